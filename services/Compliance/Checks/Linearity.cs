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
                points.AddRange(factor.Points.Select(point => (point.Solution, point.Level, point.Response)));
            }

            var check = Judging.Open(CheckKind.Linearity, rule?.Clause, "R²", factor.Compound);
            if (Levels.Of(points, point => point.Level).Count >= Levels.FewestForLinearity)
            {
                var line = LineFit.Fit(
                    points.Select(point => point.Level), points.Select(point => point.Response), intercept: false);
                yield return check.Judge(line.RSquared, rule).Noting(injected ? "" : "Of the standards.");

                var shown = points.Select(point => (point.Solution, input.Assigned(point.Solution, factor.Compound)?.Value ?? 0));
                if (LeftOut(input.Method, factor.Compound, [.. shown]) is { } lack)
                {
                    yield return Judging.Open(CheckKind.LinearityLevels, rule?.Clause, compound: factor.Compound)
                        .Decide(missed: true, warnOnly: true).Noting(lack);
                }
            }
            else if (injected || rule is not null)
            {
                yield return check.Judge(null, rule).Unassessed("It takes three levels or more with the role linearity.");
            }
        }
    }

    /// <summary>Says which of the method's solutions are not among those injected, by name or by content. Null if none.</summary>
    public static string? LeftOut(MethodDefinition method, string compound, IReadOnlyList<(string Name, double Content)> injected)
    {
        bool IsShown(SolutionWindow wanted) => injected.Any(solution => wanted.Equals(method.Prescribed(solution.Name))
            || (wanted.Contents.TryGetValue(compound, out var window) && Holds(window, solution.Content)));

        return method.Solutions.Where(wanted => wanted.ShowsLinearity && !IsShown(wanted)).ToList() is [_, ..] lacking
            ? $"The method's check of linearity also takes {string.Join(", ", lacking.Select(wanted => wanted.Name))}."
            : null;
    }

    private static bool Holds(Window window, double content) =>
        !Judging.Below(content, window.Min) && !(window.HasMax && Judging.Above(content, window.Max));

    private static IEnumerable<(string Solution, double Level, double Response)> Points(AssessmentInput input, string compound)
    {
        foreach (var (row, injection) in input.Batch.Injections.Zip(input.Injections))
        {
            if (row is { Role: Role.Linearity, Exclude: "" } && injection is { Blocked: "", Waiting: false }
                && injection.Find(compound) is { Blocked: "" } peak && LevelInVial(input, row, compound) is { } level)
            {
                yield return (row.Name, level, injection.Response(peak, input.Method));
            }
        }
    }

    private static double? LevelInVial(AssessmentInput input, Injection row, string compound)
    {
        if (input.Method.Reference == Reference.Added
            && row.AddedStandardMgPerL(input.Calibration.DosingMgPerG(row)) is { } added)
        {
            return input.Calibration.Solutions.FirstOrDefault(one => one.Name == row.Name) is { MgPerL: { Count: > 0 } held }
                ? (held.GetValueOrDefault(compound) + (added * input.Calibration.DosingLevel(row, compound)))
                    / (added + held.GetValueOrDefault(input.Method.ReferenceCompound))
                : null;
        }

        // Dilution moves an area, and no ratio of areas.
        var dilution = input.Method.Reference == Reference.None ? row.DilutionFactor : 1;
        return input.Assigned(row.Name, compound) is { HasLevel: true } content ? content.Level / dilution : null;
    }
}
