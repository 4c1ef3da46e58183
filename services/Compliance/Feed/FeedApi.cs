using System.Diagnostics;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;
using Microsoft.Extensions.Hosting;

namespace Congener.Compliance.Feed;

public sealed class FeedApi(FeedRecords feed, Notifications notifications, IHostApplicationLifetime lifetime)
    : FeedService.FeedServiceBase
{
    private const int UsualPage = 20, LargestPage = 100, LongestWaitSeconds = 30;

    public override async Task<ReadFeedResponse> ReadFeed(ReadFeedRequest request, ServerCallContext context)
    {
        if (request.PageSize < 0 || request.WaitS is < 0 or > LongestWaitSeconds)
        {
            throw new BadInputException(
                request.PageSize < 0 ? "The page size is negative." : $"The wait is from 0 to {LongestWaitSeconds} s.");
        }

        var (lab, cancel, waited) = (Caller.Of(context).Lab, context.CancellationToken, Stopwatch.StartNew());
        var size = request.PageSize == 0 ? UsualPage : Math.Min(request.PageSize, LargestPage);
        using var news = notifications.WatchStreams(lab, stream => stream.StartsWith("approval/", StringComparison.Ordinal)
            || (request.IncludeAssessed && stream.StartsWith(BatchStreams.Assessment(""), StringComparison.Ordinal)));
        var page = new ReadFeedResponse { NextCursor = request.Cursor };
        while (true)
        {
            page = await feed.ReadAsync(lab, page.NextCursor, request.IncludeAssessed, size, cancel);
            if (page.Entries.Count > 0
                || waited.Elapsed.TotalSeconds >= request.WaitS)
            {
                return page;
            }

            // A host that is stopping ends the wait early, but not at once: its reader would ask again without a pause.
            await news.WaitAsync(cancel);
            if (lifetime.ApplicationStopping.IsCancellationRequested)
            {
                return page;
            }
        }
    }
}
