using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>The solutions, the spirit and the reagents that they were made of, and their age.</summary>
internal static class SolutionChecks
{
    public static IEnumerable<Check> Of(AssessmentInput input) =>
    [
        .. Windows(input.Rules, input.Calibration.Solutions),
        .. Ages(input.Rules, input.Calibration.Solutions, name => InjectedOn(input, name)),
        .. Undated(input.Rules, input.Calibration.Solutions.Where(solution => input.Determinations.Any(
            one => one.Role is not (Role.Sample or Role.Blank or Role.Wash) && one.Name == solution.Name))),
        .. ControlAges(input),
        .. OfEarlierStandards(input).Select(check => check.Noting($"In batch {input.Calibration.BatchId}.")),
    ];

    /// <summary>A solution may be used on the day that it expires.</summary>
    public static Check Expiry(Rule? rule, string solution, string expires, string used) =>
        Open(CheckKind.SolutionExpiry, rule?.Clause, "days left", name: solution)
            .Judge(LabDate.Parse(expires)?.DayNumber - LabDate.Parse(used)?.DayNumber, 0, null, rule?.WarnOnly ?? false)
            .Noting($"Keeps until {expires}.");

    // Factors from another batch are no better than the standards that they were measured on.
    private static IEnumerable<Check> OfEarlierStandards(AssessmentInput input)
    {
        var (rules, made) = (input.Rules, input.Calibration);
        var injected = made.Factors.SelectMany(factor => factor.Points, (_, point) => point.Solution).ToHashSet();
        return
        [
            .. Windows(rules, made.EarlierStandards),
            .. Ages(rules, made.EarlierStandards, name => injected.Contains(name) ? [made.Date] : []),
            .. Undated(rules, made.EarlierStandards.Where(solution => injected.Contains(solution.Name))),
        ];
    }

    // Calibration has placed each figure in its window. The method's rule says what a miss means for a batch.
    private static IEnumerable<Check> Windows(CheckRules rules, IEnumerable<Solution> solutions)
    {
        foreach (var (name, placed) in solutions.SelectMany(one => one.Checks, (one, placed) => (one.Name, placed)))
        {
            var (kind, rule, compound) = placed.Kind switch
            {
                WindowKind.Purity => (CheckKind.ReagentPurity, rules.ReagentPurity, placed.Component),
                WindowKind.Strength => (CheckKind.SpiritStrength, rules.SpiritStrength, ""),
                WindowKind.Blank => (CheckKind.BlankContent, rules.BlankContent ?? new Rule(), placed.Component),
                _ => (CheckKind.SolutionWindow, rules.SolutionWindow, placed.Component),
            };
            if (rule is not null)
            {
                yield return Open(kind, rule.Clause, placed.Unit, compound, name)
                    .Judge(placed.HasObserved ? placed.Observed : null, placed.Window, rule.WarnOnly)
                    .Unless(
                        placed is { Kind: WindowKind.Content, HasObserved: true, Placement: Placement.NotAssessed },
                        "The blank of its spirit is unknown.")
                    .Unless(
                        placed is { Kind: WindowKind.Blank, HasObserved: false },
                        "Its impurities were neither measured nor stated.")
                    .Noting(placed.StandsInFor.Length > 0 ? $"The method calibrates with solution {placed.StandsInFor}." : "");
            }
        }
    }

    private static IEnumerable<string> InjectedOn(AssessmentInput input, string solution) =>
        input.Determinations.Where(one => one.Injections.Select(number => input.Batch.Injections[number - 1])
            .Any(row => (row.NamesSolution && row.Name == solution) || row.IstdSolution == solution)).Select(one => one.Date);

    // A solution is used when it is injected, and when another is made from it.
    private static IEnumerable<Check> Ages(
        CheckRules rules, IEnumerable<Solution> solutions, Func<string, IEnumerable<string>> injectedOn) =>
        from solution in solutions
        where solution.Expires.Length > 0
        let dilutions = solutions.Where(other => other.Components.Any(row => row.Component == solution.Name))
        let last = injectedOn(solution.Name).Concat(dilutions.Select(other => other.Prepared)).Max(StringComparer.Ordinal) ?? ""
        where last.Length > 0
        select Expiry(rules.SolutionExpiry, solution.Name, solution.Expires, last);

    private static IEnumerable<Check> Undated(CheckRules rules, IEnumerable<Solution> injected) =>
        rules.SolutionExpiry is { } rule
        && injected.Where(solution => solution.Expires.Length == 0).Select(solution => solution.Name).ToList() is [_, ..] names
            ?
            [
                Open(CheckKind.SolutionExpiry, rule.Clause)
                    .Unassessed($"The batch gives no dates for {string.Join(", ", names)}."),
            ]
            : [];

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
}
