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
            }),
        ],
        BatchRevised revised => [new(revised.BatchId, Summary(revised.Batch)) { Amends = true }],
        _ => [],
    });

    private static BatchSummary Summary(Batch batch) =>
        new() { Name = batch.Name, Instrument = batch.Instrument, Injections = batch.Injections.Count };
}
