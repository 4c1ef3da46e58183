using Congener.Compliance.Analyses;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Congener.Store.V1;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Compliance.Feed;

/// <summary>Makes the feed from the events themselves, so that it has no state that could fall behind them.</summary>
public sealed class FeedRecords(JournalTail tail, EventStore store, SignOffRecords signOffs)
{
    // A page stops growing here, which keeps it within the 4 MiB that most gRPC clients take by default.
    private const int FullPageBytes = 2 << 20;

    private static readonly string[] Approvals = [ResultApproved.Descriptor.FullName];
    private static readonly string[] Everything =
        [.. Approvals, BatchAssessed.Descriptor.FullName, BatchRefused.Descriptor.FullName];

    public async Task<ReadFeedResponse> ReadAsync(
        string lab, string cursor, bool includeAssessed, int size, CancellationToken cancel)
    {
        var (links, end) = await tail.ReadAsync(lab, cursor, includeAssessed ? Everything : Approvals, size + 1, cancel);
        var (page, bytes) = (new ReadFeedResponse(), 0);
        foreach (var link in links.Take(size).TakeWhile(_ => bytes < FullPageBytes))
        {
            try
            {
                var entry = Approvals.Contains(link.Type) ? await ApprovedAsync(link, cancel) : await AssessedAsync(link, cancel);
                entry.Cursor = JournalTail.CursorOf(link);
                page.Entries.Add(entry);
                bytes += entry.CalculateSize();
            }
            catch (NotAllowedException) when (page.Entries.Count > 0)
            {
                // An altered record stops the feed at its own place: the next page is refused, and names the cause.
                break;
            }
        }

        page.CaughtUp = page.Entries.Count == links.Count;
        page.NextCursor = page.CaughtUp ? end : page.Entries[^1].Cursor;
        return page;
    }

    private async Task<FeedEntry> ApprovedAsync(ChainLink link, CancellationToken cancel)
    {
        var stored = (await store.ReadAsync(link.Lab, link.Stream, cancel))[0];
        var named = (ResultApproved)stored.Event;

        // Read by way of its signature, which holds the content to the hash that was signed.
        var approved = (await signOffs.ApprovalAsync(link.Lab, named.BatchId, named.Approval.Number, cancel)).Approved;
        return new FeedEntry
        {
            Kind = approved.Approval.ReplacesNumber > 0 ? FeedEntryKind.Amended : FeedEntryKind.Approved,
            Time = stored.Time.ToTimestamp(),
            Analysis = approved.Content.Analysis,
            Approval = approved.Approval,
            FailedChecks = { approved.FailedChecks },
        };
    }

    private async Task<FeedEntry> AssessedAsync(ChainLink link, CancellationToken cancel)
    {
        var batchId = link.Stream[BatchStreams.Assessment("").Length..];
        var stages = await store.ReadAsync(link.Lab, BatchStreams.Stages(batchId), cancel);
        var then = new BatchHistory(
            batchId, [.. stages.Select(events => events.Where(stored => stored.Sequence <= link.Sequence).ToList())]);
        return new FeedEntry
        {
            Kind = FeedEntryKind.Assessed,
            Time = then.Events(Stage.Assessment)[^1].Time.ToTimestamp(),
            Analysis = AnalysisRecords.Compose(then),
        };
    }
}
