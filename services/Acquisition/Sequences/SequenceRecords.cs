using Congener.Acquisition.V1;
using Congener.Platform.Batches;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Acquisition.Sequences;

/// <summary>Finds the batches that wait for an instrument.</summary>
public sealed class SequenceRecords(EventStore store, ReadModels readModels)
{
    /// <summary>By instrument, in the order of queueing. Each row holds an id alone.</summary>
    public static ReadModel<Sequence> Open { get; } = new("open-sequences", stored => stored.Event switch
    {
        BatchSubmitted submitted when submitted.Batch.Injections.Any(SequenceChanges.Awaits) =>
            [RowOf(submitted.BatchId, submitted.Batch)],
        BatchRevised revised => [RowOf(revised.BatchId, revised.Batch)],
        RunPlaced { CompletesSequence: true } placed => [new(placed.Arrival.BatchId, null)],
        _ => [],
    });

    /// <summary>Null for no name, which selects every instrument.</summary>
    public static string? GroupOf(string instrument) =>
        instrument.Trim() is { Length: > 0 } name ? name.ToLowerInvariant() : null;

    public static Sequence Describe(BatchHistory history) => new()
    {
        BatchId = history.Id,
        Name = history.Batch.Name,
        Instrument = history.Batch.Instrument,
        QueueTime = history.Submission.Time.ToTimestamp(),
        Injections = { history.Batch.Injections },
        Queued = history.Batch.Injections.Count(SequenceChanges.Awaits),
    };

    /// <summary>In the order in which they get runs: the one that had the last run, then the oldest.</summary>
    public static List<Sequence> InTurn(IEnumerable<BatchHistory> open) =>
        [.. open.OrderByDescending(one => LastDelivery(one).Sequence).Select(Describe).Where(sequence => sequence.Queued > 0)];

    /// <summary>The number of the injection that got the latest run; 0 before the first.</summary>
    public static int LastFilled(BatchHistory history) => LastDelivery(history).Injection;

    /// <summary>No review is needed: the rows that change were reviewed, and the plan does not depend on them.</summary>
    public static Changes Revision(BatchHistory history, Batch batch, string reason) => history.Change().Add(
        BatchStreams.Batch(history.Id),
        new BatchRevised { BatchId = history.Id, Batch = batch, Plan = history.Plan, Reason = reason });

    public Task<BatchHistory> ReadAsync(string lab, string batchId, CancellationToken cancel) =>
        BatchHistory.ReadAsync(store, lab, batchId, Stage.Submission, cancel);

    public async Task<List<BatchHistory>> OpenAsync(string lab, string instrument, CancellationToken cancel) =>
        await ReadAsync(lab, await readModels.AllAsync(Open, lab, GroupOf(instrument), cancel), cancel);

    public async Task<Page<Sequence>> ListAsync(string lab, PageRequest request, CancellationToken cancel)
    {
        var page = await readModels.ListAsync(Open, lab, request, cancel);
        return page with { Items = (await ReadAsync(lab, page.Items, cancel)).ConvertAll(Describe) };
    }

    private static Row<Sequence> RowOf(string batchId, Batch batch) =>
        new(batchId, batch.Injections.Any(SequenceChanges.Awaits) ? new Sequence { BatchId = batchId } : null)
        {
            Group = GroupOf(batch.Instrument) ?? "",
        };

    // Runs that came with the sheets do not count.
    private static (long Sequence, int Injection) LastDelivery(BatchHistory history)
    {
        var given = ((BatchSubmitted)history.Submission.Event).Batch.Injections.Select(row => row.Run?.Id).ToHashSet();
        return history.Events(Stage.Submission)
            .LastOrDefault(stored => stored.Event is InjectionAcquired acquired && !given.Contains(acquired.Run.Id))
            is { Event: InjectionAcquired last } found
            ? (found.Sequence, last.Injection)
            : default;
    }

    private async Task<List<BatchHistory>> ReadAsync(string lab, IReadOnlyList<Sequence> rows, CancellationToken cancel) =>
    [
        .. (await store.ReadAsync(lab, [.. rows.Select(row => BatchStreams.Batch(row.BatchId))], cancel))
            .Zip(rows, (events, row) => new BatchHistory(row.BatchId, [events])),
    ];
}
