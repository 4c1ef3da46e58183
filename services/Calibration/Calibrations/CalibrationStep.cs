using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using Congener.Sdk;

namespace Congener.Calibration.Calibrations;

/// <summary>Brings a batch's calibration up to date with its peaks, its sheets and the batches that it names.</summary>
public sealed class CalibrationStep(EventStore store) : Step
{
    /// <summary>The earlier batches whose calibration or solutions a batch uses.</summary>
    public static IReadOnlyList<string> Sources(BatchHistory history) =>
        [.. SolutionsOnRecord.NamedBatches(history.Batch).Append(history.Plan.CalibrationBatchId)
            .Where(id => id.Length > 0).Distinct()];

    public static CalibrationInput Input(BatchHistory history, IReadOnlyDictionary<string, CalibrationRecord> onRecord) =>
        new(history.Id, history.Batch, history.Method, history.Injections, history.SubmittedOn)
        {
            CalibrationBatchId = history.Plan.CalibrationBatchId,
            OnRecord = onRecord,
        };

    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Calibration, cancel);
        if (history.CaughtUp(Stage.Identification))
        {
            var sources = await SourceRecords.ReadAsync(store, work.Lab, history, cancel);
            await store.AppendAsync(work.Caller, sources.Expect(await DecideAsync(history, sources, cancel)), cancel);
        }
    }

    public override async Task FailAsync(Work work, string cause, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Calibration, cancel);
        await store.AppendAsync(work.Caller, Fail(history, [Fault.Of(cause)]), cancel);
    }

    private static async Task<Changes> DecideAsync(BatchHistory history, SourceRecords sources, CancellationToken cancel)
    {
        if (history.Batch.Injections.Zip(history.Injections)
            .Any(pair => pair.Second.Waiting && Observations.Needs(history.Method, pair.First)))
        {
            return history.Conclude(Stage.Calibration, [], new CalibrationDeferred { BatchId = history.Id });
        }

        try
        {
            var input = Input(history, await sources.NowAsync(cancel));
            var record = Calibrator.Calibrate(input);
            var earlier = history.Events(Stage.Calibration).Count(stored => stored.Event is CalibrationEstablished);
            var own = record.BatchId == history.Id;
            record.Revision = own ? earlier : record.Revision;
            var (standing, applied) = (history.StandingCalibration, new CalibrationApplied { BatchId = history.Id });
            var sameEvidence = standing is { EngineRevision: not Engine.Revision }
                && await SameEvidenceAsync(history, sources, input, record, cancel);
            if (Restatement.SaysTheSame(standing, record) || (sameEvidence && history.CaughtUp(Stage.Calibration)))
            {
                return history.Conclude(Stage.Calibration, [], applied);
            }

            record.Revision += own ? 1 : 0;
            var established = new CalibrationEstablished
            {
                BatchId = history.Id,
                Calibration = record,
                DependsOn = { Sources(history) },
                SameEvidence = sameEvidence,
            };
            return history.Conclude(Stage.Calibration, [established], applied);
        }
        catch (RefusedException refused)
        {
            return Fail(history, refused.Faults);
        }
    }

    // Whether today's engine would have made this very record before the batch or its sources last changed.
    private static async Task<bool> SameEvidenceAsync(
        BatchHistory history, SourceRecords sources, CalibrationInput now, CalibrationRecord record, CancellationToken cancel)
    {
        try
        {
            var then = Input(history.AsOf(history.Events(Stage.Calibration)[^1].Sequence), await sources.ThenAsync(cancel));
            var before = Calibrator.Calibrate(then with { Injections = Restatement.Injections(then, now) });
            before.Revision = record.Revision;
            return Restatement.SaysTheSame(before, record);
        }
        catch (RefusedException)
        {
            return false;
        }
    }

    private static Changes Fail(BatchHistory history, IEnumerable<Fault> faults) => history.Conclude(
        Stage.Calibration,
        [],
        new CalibrationFailed { BatchId = history.Id, Faults = { faults }, DependsOn = { Sources(history) } });
}

/// <summary>When a calibration changes, the later batches that rest on it are worked again.</summary>
public sealed class DependentsStep(ReadModels readModels, Backlog queue) : Step
{
    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        if (await readModels.AllAsync(CalibrationUse.Dependents, work.Lab, work.Key, cancel) is { Count: > 0 } dependents)
        {
            await queue.AddAsync<CalibrationStep>(work.Lab, dependents.Select(dependent => dependent.BatchId), cancel);
        }
    }

    // This work must not be dropped, so a failure is only ever tried again.
    public override Task FailAsync(Work work, string cause, CancellationToken cancel) => RunAsync(work, cancel);
}
