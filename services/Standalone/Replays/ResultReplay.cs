using Congener.Compliance.Assessments;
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

    // So does whether a failure is the first or the second, and what is noted of that.
    private static readonly string[] Omitted = ["out_of_control", "remedy", "note"];

    public static void Run(
        Comparison comparison, AssessmentInput input, IReadOnlyList<Determination> quantified, Assessment recorded)
    {
        foreach (var (was, now) in Pairs(quantified, input.Determinations, one => one.Id))
        {
            comparison.Compare("results", (was ?? now)?.Name ?? "", was, now);
        }

        var assessment = Assessment.Of(input);
        foreach (var (was, now) in Pairs(recorded.Results, assessment.Results, one => one.Determination.Id))
        {
            comparison.Compare("report", (was ?? now)?.Determination.Name ?? "", OwnPart(was), OwnPart(now), Omitted);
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

    private static ResultAssessed? OwnPart(ResultAssessed? result) =>
        result is null ? null : new() { Determination = result.Determination, Checks = { result.Checks.Where(IsOwn) } };

    private static BatchAssessed OwnPart(BatchAssessed batch) => new() { Checks = { batch.Checks.Where(IsOwn) } };

    private static bool IsOwn(Check check) => !BeyondTheBatch.Contains(check.Kind);
}
