using System.Runtime.CompilerServices;
using Congener.Compliance.V1;
using Grpc.Core;

namespace Congener.Sdk;

/// <summary>A lab's results for a LIMS. Store each entry's cursor with its results, and start again from the last one.</summary>
public static class ResultFeed
{
    private const int WaitSeconds = 20;

    /// <summary>The entries after the cursor, until there are no more.</summary>
    /// <param name="cursor">Empty starts at the beginning.</param>
    /// <param name="includeAssessed">Also results that nobody has approved.</param>
    public static async IAsyncEnumerable<FeedEntry> ReadResultsAsync(
        this CongenerClient client,
        string cursor = "",
        bool includeAssessed = false,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var page = new ReadFeedResponse { NextCursor = cursor };
        while (!page.CaughtUp)
        {
            var request = new ReadFeedRequest { Cursor = page.NextCursor, IncludeAssessed = includeAssessed };
            page = await client.Feed.ReadFeedAsync(request, cancellationToken: cancellationToken);
            foreach (var entry in page.Entries)
            {
                yield return entry;
            }
        }
    }

    /// <summary>The entries after the cursor, and each new one as it comes. It waits out an outage of any length.</summary>
    /// <param name="onOutage">Hears of each failure that is waited out.</param>
    public static async IAsyncEnumerable<FeedEntry> FollowResultsAsync(
        this CongenerClient client,
        string cursor = "",
        bool includeAssessed = false,
        Action<RpcException>? onOutage = null,
        [EnumeratorCancellation] CancellationToken cancellationToken = default)
    {
        var failures = 0;
        while (true)
        {
            var request = new ReadFeedRequest { Cursor = cursor, IncludeAssessed = includeAssessed, WaitS = WaitSeconds };
            var deadline = client.Policy.Timeout == Timeout.InfiniteTimeSpan
                ? DateTime.MaxValue
                : DateTime.UtcNow.AddSeconds(WaitSeconds) + client.Policy.Timeout;
            ReadFeedResponse page;
            try
            {
                page = await client.Feed.ReadFeedAsync(request, deadline: deadline, cancellationToken: cancellationToken);
            }
            catch (RpcException error) when (PauseAfter(client.Policy, error, ++failures) is { } pause)
            {
                onOutage?.Invoke(error);
                await Task.Delay(pause, cancellationToken);
                continue;
            }

            (cursor, failures) = (page.NextCursor, 0);
            foreach (var entry in page.Entries)
            {
                yield return entry;
            }
        }
    }

    private static TimeSpan? PauseAfter(CallPolicy policy, RpcException error, int failures) =>
        error.StatusCode == StatusCode.DeadlineExceeded ? policy.FirstPause : policy.PauseAfter(error, failures);
}
