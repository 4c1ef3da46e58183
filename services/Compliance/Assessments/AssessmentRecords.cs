using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.Detectors;
using Congener.Compliance.History;
using Congener.Compliance.Specifications;
using Congener.Compliance.Uncertainties;
using Congener.Compliance.V1;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Google.Protobuf;

namespace Congener.Compliance.Assessments;

/// <summary>Assesses a batch as it stands, and stores what differs from its last assessment.</summary>
public sealed class AssessmentRecords(
    EventStore store, HistoryRecords earlier, SpecificationRecords specifications, UncertaintyRecords uncertainties,
    DetectorRecords detectors)
{
    /// <returns>Whether the assessment changed.</returns>
    public async Task<bool> AssessAsync(Caller caller, string batchId, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, caller.Lab, batchId, Stage.Assessment, cancel);
        if (!history.CaughtUp(Stage.Quantitation))
        {
            return false;
        }

        if (history.Last(Stage.Quantitation) is QuantitationFailed failed)
        {
            return await ConcludeAsync(caller, history, [], Refusal(batchId, failed.Faults), cancel);
        }

        var calibration = history.Last(Stage.Calibration) is CalibrationApplied ? history.Calibration : null;
        var input = new AssessmentInput(
            batchId, history.Batch, history.Method, history.Injections, calibration ?? new(), history.Determinations)
        {
            Submission = history.Submission.Sequence,
            Arrivals = Arrivals.Of(history),
            Specifications = await specifications.FindAsync(
                caller.Lab, history.Determinations.Select(one => one.Category), cancel),
        };
        var known = await earlier.BeforeAsync(caller.Lab, input, cancel);
        known = known with
        {
            Uncertainties = await uncertainties.BeforeAsync(caller.Lab, input, cancel),
            Detector = await detectors.ForAsync(caller.Lab, input, known.Instrument, cancel),
        };
        var assessment = Assessment.Of(input with { History = known });
        return await ConcludeAsync(caller, history, assessment.Results, assessment.Batch, cancel);
    }

    public async Task RefuseAsync(Caller caller, string batchId, string cause, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, caller.Lab, batchId, Stage.Assessment, cancel);
        await ConcludeAsync(caller, history, [], Refusal(batchId, [Fault.Of(cause)]), cancel);
    }

    private static BatchRefused Refusal(string batchId, IEnumerable<Fault> faults) =>
        new() { BatchId = batchId, Faults = { faults } };

    private async Task<bool> ConcludeAsync(
        Caller caller, BatchHistory history, IReadOnlyList<ResultAssessed> results, IMessage closing, CancellationToken cancel)
    {
        var stood = history.Assessed.Select(result => result.Determination.Id).ToHashSet();
        List<IMessage> news =
        [
            .. stood.Except(results.Select(result => result.Determination.Id))
                .Select(id => new ResultWithdrawn { BatchId = history.Id, DeterminationId = id }),
        ];
        foreach (var result in results)
        {
            var last = history.LastAssessed(result.Determination.Id);
            result.Revision = last?.Revision ?? 0;
            if (!result.Equals(last) || !stood.Contains(result.Determination.Id))
            {
                result.Revision++;
                news.Add(result);
            }
        }

        await store.AppendAsync(caller, history.Conclude(Stage.Assessment, news, closing), cancel);
        return news.Count > 0 || !closing.Equals(history.Last(Stage.Assessment));
    }
}
