using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Doubts;

/// <summary>Two determinations of one sample must agree, whether or not the method sets a limit for that.</summary>
internal static class RepeatDoubts
{
    /// <param name="earlier">Determinations of the same material, oldest first.</param>
    public static void Apply(
        AssessmentInput input, Subject sample, IReadOnlyList<ResultAssessed> earlier, IReadOnlyList<Subject> batch)
    {
        foreach (var result in sample.Values.Where(result => IsSound(result) && !HasOwnLimit(sample, result)))
        {
            var others = earlier.Where(other => other.Determination.Role == Role.Sample)
                .SelectMany(other => other.Determination.Results)
                .Where(theirs => theirs.Compound == result.Compound && theirs.Unit == result.Unit).ToList();

            // A result that was in doubt is why the sample was measured again, and a third that agrees with either settles it.
            if (others.FindLast(IsSound) is not { } latest
                || others.Exists(theirs => Agree(result, theirs, input.Method.SafeguardsInForce.ControlPercent)))
            {
                continue;
            }

            var doubt = Doubt.Raise(DoubtCode.DeterminationsDisagree).With("name", sample.Determination.Name)
                .With("compound", result.Compound).With("first", latest.Value).With("second", result.Value)
                .With("unit", result.Unit);
            result.Doubt([doubt]);
            if (batch.Any(subject => subject.Values.Any(one => ReferenceEquals(one, latest))))
            {
                latest.Doubt([doubt]);
            }
        }
    }

    private static bool IsSound(Result result) =>
        result is { Doubts.Count: 0, Standing: Standing.Quantified or Standing.NotDetected or Standing.BelowQuantitation };

    private static bool HasOwnLimit(Subject sample, Result result) => sample.Assessed.Checks.Any(check =>
        check is { Kind: CheckKind.IntermediatePrecision or CheckKind.Reproducibility, HasMax: true }
            && check.Compound == result.Compound);

    // Both are taken to be as uncertain as this one, and no surer than a control has to be.
    private static bool Agree(Result ours, Result theirs, double leastPercent)
    {
        var relative = Math.Max(leastPercent / 100, ours.Value > 0 ? ours.Uncertainty / ours.Value : 0);
        return Math.Abs(ours.Value - theirs.Value) <= (relative * double.Hypot(ours.Value, theirs.Value)) + ours.SlightDifference;
    }
}
