using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.Standalone.Replays;

/// <summary>Sets results that were worked out again, and their wording and checks, against those on record.</summary>
internal static class ResultReplay
{
    // These follow from the lab's history, instruments and specifications on the day, and not from the batch's bytes.
    private static readonly CheckKind[] BeyondTheBatch =
    [
        CheckKind.IntermediatePrecision, CheckKind.Reproducibility, CheckKind.BaselineNoise, CheckKind.BaselineDrift,
        CheckKind.ControlChart, CheckKind.FactorDrift, CheckKind.CalibrationDue, CheckKind.LinearityDue,
        CheckKind.IntermediatePrecisionDue, CheckKind.SpikeDue, CheckKind.Conformity,
    ];

    // So does whether a failure is the first or the second.
    private static readonly string[] Omitted = ["out_of_control", "remedy"];

    // The lab's own uncertainty, an earlier result for the sample or an earlier control can make these needless.
    private static readonly string[] ClearedByHistory =
        [DoubtCode.BudgetWide, DoubtCode.DeterminationsDisagree, DoubtCode.CalibrationOutdated];

    public static void Run(
        Comparison comparison, AssessmentInput input, IReadOnlyList<Determination> quantified, Assessment recorded)
    {
        var assessment = Assessment.Of(input with { History = LabHistory.Recorded(recorded.Batch) });
        if (comparison.Maker == Maker.OtherEngine)
        {
            ResultMoves.Run(
                comparison, input.Method, recorded.Results.Select(one => one.Determination),
                assessment.Results.Select(one => one.Determination));
            return;
        }

        foreach (var (was, now) in Pairs(quantified, input.Determinations, one => one.Id))
        {
            comparison.Compare("results", (was ?? now)?.Name ?? "", was, now);
        }

        foreach (var (was, now) in Pairs(recorded.Results, assessment.Results, one => one.Determination.Id))
        {
            var (old, fresh) = (OwnPart(was), OwnPart(now));
            foreach (var (kept, made) in Pairs(Values(old), Values(fresh), result => result.Compound))
            {
                PassOverHistory(kept ?? new(), made ?? new());
            }

            comparison.Compare("report", (was ?? now)?.Determination.Name ?? "", old, fresh, Omitted);
        }

        comparison.Compare("report", "batch", OwnPart(recorded.Batch), OwnPart(assessment.Batch), Omitted);
    }

    private static IEnumerable<(T? Was, T? Now)> Pairs<T>(
        IReadOnlyList<T> recorded, IReadOnlyList<T> recomputed, Func<T, string> id)
        where T : class
    {
        var (was, now) = (recorded.ToLookup(id), recomputed.ToLookup(id));
        return recorded.Concat(recomputed).Select(id).Distinct()
            .Select(key => (was[key].FirstOrDefault(), now[key].FirstOrDefault()));
    }

    private static List<Result> Values(ResultAssessed? result) =>
        result is null ? [] : [.. result.Determination.Results, .. result.Determination.Sums];

    // The lab's history adds doubts. Every doubt that follows from the bytes must still be on record.
    private static void PassOverHistory(Result recorded, Result recomputed)
    {
        List<Doubt> kinds =
            [.. recomputed.Doubts.Select(doubt => doubt.Code).Except(ClearedByHistory).Select(code => Doubt.Raise(code))];
        var known = recorded.Doubts.Select(doubt => doubt.Code).ToHashSet();
        recorded.Doubts.Clear();
        recorded.Doubts.AddRange(kinds.Where(doubt => known.Contains(doubt.Code)));
        recomputed.Doubts.Clear();
        recomputed.Doubts.AddRange(kinds);
    }

    private static ResultAssessed? OwnPart(ResultAssessed? result) =>
        result is null ? null : new() { Determination = result.Determination.Clone(), Checks = { result.Checks.Where(IsOwn) } };

    private static BatchAssessed OwnPart(BatchAssessed batch) => new() { Checks = { batch.Checks.Where(IsOwn) } };

    private static bool IsOwn(Check check) => !BeyondTheBatch.Contains(check.Kind);
}
