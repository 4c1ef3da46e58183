using Congener.Acquisition.V1;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Acquisition.Batches;

public static class BatchRecords
{
    /// <summary>In order of submission.</summary>
    public static ReadModel<BatchSummary> Summaries { get; } = new("batches", stored => stored.Event switch
    {
        BatchSubmitted submitted =>
        [
            new(submitted.BatchId, new BatchSummary(Summary(submitted.Batch))
            {
                BatchId = submitted.BatchId,
                Method = submitted.Method.Name,
                SubmittedBy = stored.User,
                SubmitTime = stored.Time.ToTimestamp(),
            })
            { FoundBy = Names(submitted.BatchId, submitted.Batch) },
        ],
        BatchRevised revised =>
        [
            new(revised.BatchId, Summary(revised.Batch))
            {
                Amends = true,
                Replaces = [BatchSummary.NameFieldNumber, BatchSummary.InstrumentFieldNumber],
                FoundBy = Names(revised.BatchId, revised.Batch),
            },
        ],
        _ => [],
    })
    { Version = 2 };

    private static IEnumerable<string> Names(string id, Batch batch) =>
        batch.Injections.SelectMany(row => (string[])[row.Name, row.SampleId, row.Customer, row.Instrument])
            .Concat([id, batch.Name, batch.Instrument]);

    private static BatchSummary Summary(Batch batch) =>
        new() { Name = batch.Name, Instrument = batch.Instrument, Injections = batch.Injections.Count };
}
