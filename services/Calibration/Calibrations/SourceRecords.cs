using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Store;
using Congener.Sdk;

namespace Congener.Calibration.Calibrations;

/// <summary>The calibration streams of the batches that one batch rests on, as they were read.</summary>
internal sealed class SourceRecords(
    EventStore store, string lab, BatchHistory history, Dictionary<string, IReadOnlyList<Recorded>> streams)
{
    public static async Task<SourceRecords> ReadAsync(
        EventStore store, string lab, BatchHistory history, CancellationToken cancel)
    {
        var ids = CalibrationStep.Sources(history);
        var read = await store.ReadAsync(lab, [.. ids.Select(BatchStreams.Calibration)], cancel);
        return new SourceRecords(store, lab, history, ids.Zip(read).ToDictionary());
    }

    /// <summary>The record that stands at the end of a calibration stream, if any does.</summary>
    public static CalibrationRecord? Standing(IReadOnlyList<Recorded> events) => events is [.., { Event: CalibrationApplied }]
        ? events.Select(stored => stored.Event).OfType<CalibrationEstablished>().Last().Calibration
        : null;

    /// <summary>
    /// A batch is not yet among a source's dependents while it is first calibrated, so nothing else would tell it of a
    /// change in between.
    /// </summary>
    public Changes Expect(Changes changes) => streams.Aggregate(
        changes, (expecting, source) => expecting.Expect(BatchStreams.Calibration(source.Key), source.Value.Count));

    /// <summary>The calibrations that stand, by batch.</summary>
    /// <exception cref="RefusedException">Today's engine cannot make the calibration that an earlier one made.</exception>
    public Task<Dictionary<string, CalibrationRecord>> NowAsync(CancellationToken cancel) => TakeAsync(_ => true, cancel);

    /// <summary>Those that stood when the batch was last calibrated, or their later records of the same evidence.</summary>
    /// <inheritdoc cref="NowAsync" path="/exception"/>
    public Task<Dictionary<string, CalibrationRecord>> ThenAsync(CancellationToken cancel) => TakeAsync(
        stored => stored.Sequence < history.Events(Stage.Calibration)[^1].Sequence
            || stored.Event is CalibrationApplied or CalibrationEstablished { SameEvidence: true },
        cancel);

    private async Task<Dictionary<string, CalibrationRecord>> TakeAsync(Func<Recorded, bool> counts, CancellationToken cancel)
    {
        var onRecord = new Dictionary<string, CalibrationRecord>();
        foreach (var (id, stream) in streams)
        {
            List<Recorded> events = [.. stream.TakeWhile(counts)];
            if (Standing(events) is { } record)
            {
                onRecord[id] = id == history.Plan.CalibrationBatchId && record.EngineRevision != Engine.Revision
                    ? await ReworkAsync(record, events[^1].Sequence, cancel)
                    : record;
            }
        }

        return onRecord;
    }

    // New results get today's safeguards and budget, whichever engine first worked their standards. The source stays as it is.
    private async Task<CalibrationRecord> ReworkAsync(CalibrationRecord stored, long sequence, CancellationToken cancel)
    {
        var source = (await BatchHistory.ReadAsync(store, lab, stored.BatchId, Stage.Calibration, cancel)).AsOf(sequence);
        var itsSources = await (await ReadAsync(store, lab, source, cancel)).ThenAsync(cancel);
        try
        {
            return new(Calibrator.Calibrate(CalibrationStep.Input(source, itsSources))) { Revision = stored.Revision };
        }
        catch (RefusedException refused)
        {
            throw new RefusedException(
                [Fault.Of($"The calibration of batch {stored.BatchId} no longer stands."), .. refused.Faults]);
        }
    }
}
