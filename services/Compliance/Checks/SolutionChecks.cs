using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Units;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>The solutions, the spirit and the reagents that they were made of, and their age.</summary>
internal static class SolutionChecks
{
    public static IEnumerable<Check> Of(AssessmentInput input) =>
    [
        .. Spirits(input), .. Reagents(input), .. input.Calibration.Solutions.SelectMany(one => Windows(input, one)),
        .. Standards(input), .. Ages(input), .. ControlAges(input),
    ];

    /// <summary>A solution may be used on the day that it expires.</summary>
    public static Check Expiry(Rule? rule, string solution, string expires, string used) =>
        Open(CheckKind.SolutionExpiry, rule?.Clause, "days left", name: solution)
            .Judge(LabDate.Parse(expires)?.DayNumber - LabDate.Parse(used)?.DayNumber, 0, null, rule?.WarnOnly ?? false)
            .Noting($"Keeps until {expires}.");

    private static bool IsAnalyte(AssessmentInput input, string name) =>
        input.Method.Analytes.Any(analyte => analyte.Name == name);

    private static bool IsReagent(AssessmentInput input, SolutionComponent row) =>
        IsAnalyte(input, row.Component) && ContentUnit.Find(row.Unit) is null;

    // The spirit is what was corrected for as a blank, or the plain ethanol and water that other solutions are made on.
    private static bool IsSpirit(AssessmentInput input, Solution solution)
    {
        var all = input.Calibration.Solutions;
        var blanks = input.Calibration.BlankCorrections.SelectMany(blank => blank.Approximations);
        return blanks.Any(step => step.Blanks.ContainsKey(solution.Name))
            || (solution is { Abv: > 0, Components.Count: > 0 }
                && all.Any(other => other.Components.Any(row => row.Component == solution.Name)
                    && other.Components.Any(row => IsReagent(input, row)))
                && !solution.Components.Any(row => IsReagent(input, row) || all.Any(other => other.Name == row.Component)));
    }

    private static IEnumerable<Check> Spirits(AssessmentInput input)
    {
        var rule = input.Rules.BlankContent;
        foreach (var spirit in input.Calibration.Solutions.Where(solution => IsSpirit(input, solution)))
        {
            var unknown = spirit.UnknownSpirits.Count > 0 || !input.Method.CorrectsBlank;
            foreach (var content in spirit.Contents.Where(content => rule is not null || content.Value > 0))
            {
                yield return Open(CheckKind.BlankContent, rule?.Clause, content.Unit, content.Compound, spirit.Name)
                    .Judge(content.HasValue ? content.Value : null, rule)
                    .NoPassIf(unknown && content.Value == 0, "Its impurities were neither measured nor stated.");
            }

            if (input.Rules.SpiritStrength is { } strength)
            {
                yield return Open(CheckKind.SpiritStrength, strength.Clause, "%vol", name: spirit.Name)
                    .Judge(spirit.HasAbv ? spirit.Abv : null, strength);
            }
        }
    }

    private static IEnumerable<Check> Reagents(AssessmentInput input) => input.Rules.ReagentPurity is { } rule
        ? input.Calibration.Solutions.SelectMany(solution => solution.Components).Where(row => IsReagent(input, row))
            .Select(row => Open(CheckKind.ReagentPurity, rule.Clause, "%", row.Component, row.Name)
                .Judge(row.HasPurity ? 100 * row.Purity : null, rule))
        : [];

    private static IEnumerable<Check> Windows(AssessmentInput input, Solution solution)
    {
        var madeUp = !solution.Certified && !IsSpirit(input, solution);
        var prescribed = input.Method.Prescribed(solution.Name)
            ?? (madeUp ? input.Method.Prescribed(SolutionWindow.AnyName) : null);
        if (input.Rules.SolutionWindow is not { } rule || prescribed is null)
        {
            yield break;
        }

        foreach (var check in Contents(input.Method, rule, solution, prescribed))
        {
            yield return check;
        }

        foreach (var (part, window) in prescribed.MassesMg.OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            var masses = solution.Components
                .Where(row =>
                    prescribed.Weighs(part, row.Component, input.Calibration.Solutions.Any(one => one.Name == row.Component)))
                .Select(Milligrams).ToList();
            yield return Open(CheckKind.SolutionWindow, rule.Clause, "mg", part, solution.Name)
                .Judge(masses.Count == 0 || masses.Contains(null) ? null : masses.Sum(), window, rule.WarnOnly);
        }
    }

    private static IEnumerable<Check> Contents(MethodDefinition method, Rule rule, Solution solution, SolutionWindow windows) =>
        windows.Contents.OrderBy(entry => entry.Key, StringComparer.Ordinal).Select(entry =>
            Open(CheckKind.SolutionWindow, rule.Clause, method.UnitOf(entry.Key), entry.Key, solution.Name)
                .Judge(ContentOf(method, solution, entry.Key), entry.Value, rule.WarnOnly)
                .NoPassIf(solution.UnknownSpirits.Count > 0, "The blank of its spirit is unknown."));

    // Standards that stand in for the solution that the method calibrates with.
    private static IEnumerable<Check> Standards(AssessmentInput input) =>
        input.Rules.SolutionWindow is { } rule && input.Method.Solutions.FirstOrDefault(one => one.Calibrates) is { } wanted
            ? input.Calibration.Solutions
                .Where(solution => Calibrates(input, solution) && input.Method.Prescribed(solution.Name)?.Calibrates != true)
                .SelectMany(solution => Contents(input.Method, rule, solution, wanted))
                .Select(check => check.Noting($"The method calibrates with solution {wanted.Name}."))
            : [];

    private static bool Calibrates(AssessmentInput input, Solution solution) =>
        input.Calibration.Factors.Any(factor => factor.Points.Any(point => point.Solution == solution.Name));

    private static IEnumerable<Check> ControlAges(AssessmentInput input)
    {
        foreach (var solution in input.Calibration.Solutions)
        {
            var days = input.Determinations.Where(one => one.Role == Role.Control && one.Name == solution.Name)
                .Select(one => one.Date);
            if (input.Method.Prescribed(solution.Name) is { HasControlKeepsMonths: true } prescribed
                && LabDate.Parse(solution.Prepared) is { } prepared && days.Max(StringComparer.Ordinal) is { } last)
            {
                var expires = LabDate.Format(prepared.AddMonths(prescribed.ControlKeepsMonths));
                yield return Expiry(input.Rules.SolutionExpiry, solution.Name, expires, last).Noting("As a control.");
            }
        }
    }

    // The internal standard has no assigned content of its own, only its share of the mixture.
    private static double? ContentOf(MethodDefinition method, Solution solution, string compound) =>
        solution.Contents.FirstOrDefault(content => content.Compound == compound) is { } assigned
            ? assigned.HasValue ? assigned.Value : null
            : solution.MgPerL.TryGetValue(compound, out var mgPerL)
                ? new Concentration(mgPerL, Basis.Liquid).In(
                    ContentUnit.Named(method.UnitOf(compound)), method.Compound(compound)?.DensityGPerMl, solution.Abv)
                : null;

    private static double? Milligrams(SolutionComponent row) => row.Unit.ToLowerInvariant() switch
    {
        "mg" => row.Amount,
        "g" => row.Amount * 1e3,
        "kg" => row.Amount * 1e6,
        _ => null,
    };

    // A solution is used when it is injected, and when another is made from it.
    private static IEnumerable<Check> Ages(AssessmentInput input)
    {
        var own = input.Calibration.BatchId == input.BatchId;
        foreach (var solution in input.Calibration.Solutions.Where(solution => solution.Expires.Length > 0))
        {
            string[] uses =
            [
                .. input.Determinations.Where(one => one.Role != Role.Sample && one.Name == solution.Name)
                    .Select(one => one.Date),
                .. input.Calibration.Solutions.Where(other => other.Components.Any(row => row.Component == solution.Name))
                    .Select(other => other.Prepared),
                !own && Calibrates(input, solution) ? input.Calibration.Date : "",
            ];
            if (uses.Max(StringComparer.Ordinal) is { Length: > 0 } last)
            {
                yield return Expiry(input.Rules.SolutionExpiry, solution.Name, solution.Expires, last);
            }
        }

        var undated = input.Calibration.Solutions.Where(solution => solution.Expires.Length == 0
            && input.Determinations.Any(one => one.Role is not (Role.Sample or Role.Blank) && one.Name == solution.Name))
                .ToList();
        if (input.Rules.SolutionExpiry is { } rule && undated.Count > 0)
        {
            yield return Open(CheckKind.SolutionExpiry, rule.Clause)
                .Unassessed($"The batch gives no dates for {string.Join(", ", undated.Select(solution => solution.Name))}.");
        }
    }
}
