using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Compliance.Checks;

/// <summary>R² about the mean, of the line through the origin of response on level.</summary>
internal static class Linearity
{
    public static IEnumerable<Check> Of(AssessmentInput input)
    {
        var rule = input.Rules.Linearity;
        foreach (var factor in input.Calibration.Factors)
        {
            var points = Points(input, factor.Compound).ToList();
            var injected = points.Count > 0;
            if (!injected && input.Calibration.BatchId == input.BatchId)
            {
                points.AddRange(factor.Points.Select(point => (point.Level, point.Response)));
            }

            var check = Judging.Open(CheckKind.Linearity, rule?.Clause, "R²", factor.Compound);
            if (Levels.Of(points, point => point.Level).Count >= Levels.FewestForLinearity)
            {
                var line = LineFit.Fit(
                    points.Select(point => point.Level), points.Select(point => point.Response), intercept: false);
                yield return check.Judge(line.RSquared, rule).Noting(injected ? "" : "Of the standards.");
            }
            else if (injected || rule is not null)
            {
                yield return check.Judge(null, rule).Unassessed("It takes three levels or more with the role linearity.");
            }
        }
    }

    private static IEnumerable<(double Level, double Response)> Points(AssessmentInput input, string compound)
    {
        foreach (var (row, injection) in input.Batch.Injections.Zip(input.Injections))
        {
            if (row is { Role: Role.Linearity, Exclude: "" } && injection is { Blocked: "", Waiting: false }
                && injection.Find(compound) is { Blocked: "" } peak
                && input.Assigned(row.Name, compound) is { HasLevel: true } content)
            {
                // Dilution moves an area, and no ratio of areas.
                var dilution = input.Method.Reference == Reference.None ? row.DilutionFactor : 1;
                yield return (content.Level / dilution, injection.Response(peak, input.Method));
            }
        }
    }
}
