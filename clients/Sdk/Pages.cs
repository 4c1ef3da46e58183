using System.Runtime.CompilerServices;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Sdk;

/// <summary>Reads a paged list as one.</summary>
public static class Pages
{
    /// <summary>
    /// Such as <c>Pages.AllAsync(client.Batches.ListBatchesAsync, new ListBatchesRequest(), page => page.Batches)</c>.
    /// A page is fetched when its first item is wanted, with a deadline and retries of its own.
    /// </summary>
    /// <exception cref="ArgumentException">The RPC is not paged.</exception>
    public static async IAsyncEnumerable<TItem> AllAsync<TRequest, TPage, TItem>(
        Func<TRequest, CallOptions, AsyncUnaryCall<TPage>> list,
        TRequest request,
        Func<TPage, IEnumerable<TItem>> items,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
        where TRequest : IMessage<TRequest>
        where TPage : IMessage<TPage>, new()
    {
        var token = request.Descriptor.FindFieldByName("page_token")?.Accessor;
        var nextToken = new TPage().Descriptor.FindFieldByName("next_page_token")?.Accessor;
        if (token is null || nextToken is null)
        {
            throw new ArgumentException($"{request.Descriptor.Name} does not ask for a paged list.", nameof(request));
        }

        request = request.Clone();
        do
        {
            var page = await list(request, new CallOptions(cancellationToken: cancellationToken));
            foreach (var item in items(page))
            {
                yield return item;
            }

            token.SetValue(request, nextToken.GetValue(page));
        }
        while (token.GetValue(request) is not "");
    }
}
