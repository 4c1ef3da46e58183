using Congener.Calibration.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>The standards and blanks behind the factors, whichever batch they were injected in.</summary>
internal static class CalibrationChecks
{
    public static IEnumerable<Check> Of(AssessmentInput input) =>
        [.. Scatter(input), .. Counts(input), .. input.Calibration.BlankCorrections.SelectMany(blank => Share(input, blank))];

    private static IEnumerable<(string Compound, IGrouping<string, CalibrationPoint> Points)> Standards(AssessmentInput input) =>
        input.Calibration.Factors.SelectMany(factor =>
            factor.Points.GroupBy(point => point.Solution).Select(points => (factor.Compound, points)));

    private static IEnumerable<Check> Scatter(AssessmentInput input)
    {
        var rule = input.Rules.CalibrationScatter;
        foreach (var (compound, points) in Standards(input))
        {
            var factors = points.Where(point => point is { Response: > 0, Level: > 0 })
                .Select(point => (point.Injection, Value: point.Level / point.Response)).ToList();
            if (factors.Count > 1)
            {
                var mean = factors.Average(factor => factor.Value);
                var (injection, farthest) = factors.MaxBy(factor => Math.Abs(factor.Value - mean));
                var check = Open(CheckKind.CalibrationScatter, rule?.Clause, "%", compound, points.Key)
                    .Judge(100 * Math.Abs(farthest - mean) / mean, rule);
                check.Remedy = check.Verdict == Verdict.Fail ? Remedy.Repeat : Remedy.Unspecified;
                yield return check.Noting(check.Missed() ? $"Injection {injection} is farthest from the mean." : "");
            }
        }
    }

    private static IEnumerable<Check> Counts(AssessmentInput input) => input.Rules.StandardInjections is { } rule
        ? Standards(input).GroupBy(standard => standard.Points.Key, standard => standard.Points.Count())
            .Select(counts => Open(CheckKind.InjectionCount, rule.Clause, name: counts.Key).Judge(counts.Min(), rule))
        : [];

    private static IEnumerable<Check> Share(AssessmentInput input, BlankCorrection blank) => input.Rules.BlankShare is Rule rule
        ? [Open(CheckKind.BlankShare, rule.Clause, compound: blank.Compound).Judge(blank.Share, rule)]
        : [];
}
