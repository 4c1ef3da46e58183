using System.CommandLine;
using Congener.Sdk;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Cli.Common;

/// <summary>The options of a verb that lists one page.</summary>
internal sealed class Paging(string things)
{
    public const int Largest = 1000;

    private readonly Option<int> count = new("--count")
    {
        Description = $"How many {things}, at most {Largest}.",
        DefaultValueFactory = _ => 50,
    };

    private readonly Option<string> page =
        new("--page") { Description = "Go on where an earlier list stopped.", HelpName = "TOKEN" };

    public Symbol[] Options => [count, page];

    /// <summary>Every page of a list as one response. What is not the list comes from the first page.</summary>
    public static async Task<TPage> WholeAsync<TRequest, TPage>(
        Func<TRequest, CallOptions, AsyncUnaryCall<TPage>> list, TRequest request, CancellationToken cancel)
        where TRequest : IMessage<TRequest>
        where TPage : IMessage<TPage>, new()
    {
        request.Descriptor.FindFieldByName("page_size").Accessor.SetValue(request, Largest);
        var pages = await Pages.AllAsync<TRequest, TPage, TPage>(list, request, page => [page], cancel).ToListAsync(cancel);
        var whole = pages[0];
        foreach (var page in pages.Skip(1))
        {
            foreach (var field in page.Descriptor.Fields.InDeclarationOrder().Where(field => !field.IsRepeated))
            {
                field.Accessor.Clear(page);
            }

            whole.MergeFrom(page);
        }

        whole.Descriptor.FindFieldByName("next_page_token").Accessor.Clear(whole);
        return whole;
    }

    public static ExitStatus End(Call call, string nextToken)
    {
        if (nextToken.Length > 0)
        {
            call.Say($"There are more: --page {nextToken}");
        }

        return ExitStatus.Done;
    }

    public int Size(Call call) => call.Get(count);

    public string Token(Call call) => call.Get(page) ?? "";
}
