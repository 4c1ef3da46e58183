using Google.Protobuf;
using Grpc.Core;

namespace Congener.Cli.Central;

internal static class Pages
{
    public const int Size = 1000;

    /// <summary>Every page of a list as one response. What is not the list comes from the first page.</summary>
    public static async Task<T> AllAsync<T>(Func<string, AsyncUnaryCall<T>> ask)
        where T : IMessage<T>
    {
        var all = await ask("");
        var next = all.Descriptor.FindFieldByName("next_page_token").Accessor;
        while (next.GetValue(all) is string { Length: > 0 } token)
        {
            var page = await ask(token);
            next.Clear(all);
            all.Descriptor.FindFieldByName("scope")?.Accessor.Clear(page);
            all.MergeFrom(page);
        }

        return all;
    }
}
