using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Platform.Batches;
using Congener.Platform.Steps;
using Congener.Platform.Store;

namespace Congener.Compliance.Renewals;

/// <summary>When a calibration's batch is rejected, or that is overruled, the batches that use it are assessed again.</summary>
public sealed class RejectionStep(EventStore store, ReadModels readModels, Backlog queue) : Step
{
    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        var signatures = await store.ReadAsync(work.Lab, BatchStreams.Signatures(work.Key), cancel);
        if (!signatures.Any(stored => stored.Event is BatchSigned { Signature.Meaning: Meaning.Rejected }))
        {
            return;
        }

        var rejected = await CalibrationUse.RejectionAsync(store, work.Lab, work.Key, cancel) is not null;
        foreach (var dependent in await readModels.AllAsync(CalibrationUse.Dependents, work.Lab, work.Key, cancel))
        {
            var history = await BatchHistory.ReadAsync(store, work.Lab, dependent.BatchId, Stage.Assessment, cancel);
            if (history.Plan.CalibrationBatchId == work.Key && await IsBehindAsync(work.Lab, history, rejected, cancel))
            {
                await queue.AddAsync<AssessmentStep>(work.Lab, [history.Id], cancel);
            }
        }
    }

    // This work must not be dropped, so a failure is only ever tried again.
    public override Task FailAsync(Work work, string cause, CancellationToken cancel) => RunAsync(work, cancel);

    private async Task<bool> IsBehindAsync(string lab, BatchHistory history, bool rejected, CancellationToken cancel)
    {
        // An assessment that is under way may have read the signatures before this one.
        if (!history.CaughtUp(Stage.Assessment))
        {
            return true;
        }

        var doubted = history.Assessed.SelectMany(assessed => assessed.Determination.Results)
            .Any(result => result.Doubts.Any(doubt => doubt.Code == DoubtCode.CalibrationRejected));
        if (rejected || !doubted)
        {
            return rejected && !doubted;
        }

        // One that was approved with the doubt justified is not reopened only to lose it.
        var states = await readModels.GetAsync(SignOffRecords.States, lab, [history.Id], cancel);
        return states.GetValueOrDefault(history.Id)?.State != SignOffState.Approved;
    }
}
