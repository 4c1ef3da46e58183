using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Platform.Store;

namespace Congener.Platform.Batches;

/// <summary>Which batches rest on a calibration, and whether a reviewer has rejected it.</summary>
public static class CalibrationUse
{
    /// <summary>Grouped by the batch that is depended on. Calibration writes it.</summary>
    public static ReadModel<CalibrationApplied> Dependents { get; } = new("calibration-dependents", stored => stored.Event switch
    {
        CalibrationEstablished established => Dependent(established.BatchId, established.DependsOn),
        CalibrationFailed failed => Dependent(failed.BatchId, failed.DependsOn),
        _ => [],
    });

    /// <summary>
    /// The rejection of the calibration's batch, until a reviewer overrules it or the calibration itself changes. Mending a
    /// sample's name makes the batch a draft again, and does not make its standards any better.
    /// </summary>
    public static async Task<Signature?> RejectionAsync(EventStore store, string lab, string batchId, CancellationToken cancel)
    {
        var verdict = (await store.ReadAsync(lab, BatchStreams.Signatures(batchId), cancel))
            .LastOrDefault(stored => stored.Event is BatchSigned { Signature.Meaning: not Meaning.Authored });
        if (verdict?.Event is not BatchSigned { Signature: { Meaning: Meaning.Rejected } rejection })
        {
            return null;
        }

        var since = (await store.ReadAsync(lab, BatchStreams.Calibration(batchId), cancel))
            .Where(stored => stored.Sequence > verdict.Sequence);
        return since.Any(stored => stored.Event is CalibrationEstablished { SameEvidence: false }) ? null : rejection;
    }

    private static IEnumerable<Row<CalibrationApplied>> Dependent(string batchId, IEnumerable<string> sources) =>
        sources.Select(source =>
            new Row<CalibrationApplied>($"{source} {batchId}", new() { BatchId = batchId }) { Group = source });
}
