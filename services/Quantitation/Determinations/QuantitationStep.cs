using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Platform.Batches;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using Congener.Quantitation.Repeatabilities;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Determinations;

/// <summary>Brings a batch's results up to date with its peaks and its calibration.</summary>
public sealed class QuantitationStep(EventStore store, ScatterRecords scatter) : Step
{
    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Quantitation, cancel);
        if (history.CaughtUp(Stage.Calibration))
        {
            var earlier = await scatter.BeforeAsync(work.Lab, history, Quantifier.EvidenceOf(history.Batch.Injections), cancel);
            await store.AppendAsync(work.Caller, Decide(history, earlier), cancel);
        }
    }

    public override async Task FailAsync(Work work, string cause, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Quantitation, cancel);
        await store.AppendAsync(work.Caller, Fail(history, [Fault.Of(cause)]), cancel);
    }

    private static Changes Decide(BatchHistory history, IReadOnlyList<Scatter> earlier)
    {
        if (history.Last(Stage.Calibration) is CalibrationFailed failed)
        {
            return Fail(history, failed.Faults);
        }

        var worked = history.Last(Stage.Calibration) is CalibrationApplied && history.Calibration is { } calibration
            ? new Quantifier(new(history.Batch, history.Method, history.Injections, calibration, history.SubmittedOn)
            {
                EarlierScatter = earlier,
            })
            : null;
        var determinations = worked?.Determinations ?? [];
        return history.Conclude(
            Stage.Quantitation,
            [
                .. determinations.Where(one => !one.Equals(history.LastQuantified(one.Id)))
                    .Select(one => new ResultQuantified { BatchId = history.Id, Determination = one }),
            ],
            new BatchQuantified
            {
                BatchId = history.Id,
                DeterminationIds = { determinations.Select(one => one.Id) },
                WaitingInjections = history.Batch.Injections.Zip(history.Injections)
                    .Count(pair => pair is { First.Exclude: "", Second.Waiting: true }),
                Scatter = worked?.Scatter,
            });
    }

    private static Changes Fail(BatchHistory history, IEnumerable<Fault> faults) =>
        history.Conclude(Stage.Quantitation, [], new QuantitationFailed { BatchId = history.Id, Faults = { faults } });
}
