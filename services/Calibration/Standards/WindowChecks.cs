using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Calibration.Standards;

/// <summary>Holds solutions, as they were made, against their method's windows or their targets'.</summary>
/// <param name="blanks">The solutions whose impurities were measured.</param>
public sealed class WindowChecks(MethodDefinition method, IReadOnlyList<Solution> solutions, IEnumerable<string> blanks)
{
    private readonly HashSet<string> names = [.. solutions.Select(solution => solution.Name)];

    /// <summary>Bounds are included, and a value that is on one but for the last bits of a double is on it.</summary>
    public static Placement Place(double value, Window window) =>
        window.HasMin && value < window.Min * (1 - 1e-12) ? Placement.Below
        : window.HasMax && value > window.Max * (1 + 1e-12) ? Placement.Above
        : Placement.Within;

    /// <summary>Puts each solution's checks on record with it.</summary>
    /// <param name="standards">The solutions that the factors were measured on.</param>
    public void Record(IReadOnlySet<string> standards)
    {
        var wanted = method.Solutions.FirstOrDefault(one => one.Calibrates);
        foreach (var solution in solutions)
        {
            solution.Checks.Clear();
            solution.Checks.AddRange(Of(solution, []));
            if (wanted is not null && standards.Contains(solution.Name) && method.Prescribed(solution.Name)?.Calibrates != true)
            {
                solution.Checks.AddRange(OfContents(solution, wanted, method.Checks.SolutionWindow?.Clause ?? "")
                    .Select(check => new WindowCheck(check) { StandsInFor = wanted.Name }));
            }
        }
    }

    internal IEnumerable<WindowCheck> Of(Solution solution, IReadOnlyList<Goal> goals)
    {
        var goal = goals.FirstOrDefault(one => one.Name.Equals(solution.Name, StringComparison.OrdinalIgnoreCase));
        var isSpirit = IsSpirit(solution);
        var windows = goal?.Windows ?? method.Prescribed(solution.Name)
            ?? (isSpirit || solution.Certified ? null : method.Prescribed(SolutionWindow.AnyName)) ?? new SolutionWindow();
        var clause = goal?.Aims is null ? method.Checks.SolutionWindow?.Clause ?? "" : "";
        return OfContents(solution, windows, clause).Concat(OfMasses(solution, windows, clause))
            .Concat(OfReagents(solution)).Concat(isSpirit ? OfSpirit(solution) : []);
    }

    private static Measure? MeasureOf(SolutionComponent row) => AmountUnits.Find(row.Unit)?.Measure;

    private static WindowCheck Check(
        WindowKind kind, string component, double? observed, string unit, Window? window, string clause)
    {
        var check = new WindowCheck { Kind = kind, Component = component, Unit = unit, Window = window, Clause = clause };
        if (observed is { } known)
        {
            check.Observed = known;
        }

        check.Placement = check.HasObserved && window is not null ? Place(check.Observed, window) : Placement.NotAssessed;
        return check;
    }

    private static Window? WindowOf(Rule? rule) => rule switch
    {
        { HasMin: true, HasMax: true } => new() { Min = rule.Min, Max = rule.Max },
        { HasMin: true } => new() { Min = rule.Min },
        { HasMax: true } => new() { Max = rule.Max },
        _ => null,
    };

    private IEnumerable<WindowCheck> OfContents(Solution solution, SolutionWindow windows, string clause)
    {
        foreach (var compound in method.Compounds.Select(one => one.Name).Where(windows.Contents.ContainsKey))
        {
            var unit = Goal.UnitOf(method, compound);
            var check = Check(
                WindowKind.Content, compound, Held(solution, compound, unit), unit.Name, windows.Contents[compound], clause);

            // An unknown blank only adds. The verdict stands if the largest blank that the method allows leaves it as it is.
            var most = method.Checks.BlankContent is { HasMax: true } rule ? rule.Max : double.PositiveInfinity;
            if (solution.UnknownSpirits.Count > 0 && compound != Compound.Ethanol
                && Place(check.Observed + most, check.Window) != check.Placement)
            {
                check.Placement = Placement.NotAssessed;
            }

            yield return check;
        }
    }

    // The internal standard has no assigned content, so it is read from the whole composition.
    private double? Held(Solution solution, string compound, ContentUnit unit) =>
        solution.Contents.FirstOrDefault(content => content.Compound == compound && content.Unit == unit.Name) is { } assigned
            ? assigned.HasValue ? assigned.Value : null
        : solution.HasAbv
            ? new Concentration(solution.MgPerL.GetValueOrDefault(compound), Basis.Liquid)
                .In(unit, method.DensityOf(compound), solution.Abv)
        : null;

    private IEnumerable<WindowCheck> OfMasses(Solution solution, SolutionWindow windows, string clause)
    {
        foreach (var (key, window) in windows.MassesMg.Where(_ => solution.FromBatchId.Length == 0)
            .OrderBy(entry => entry.Key, StringComparer.Ordinal))
        {
            var rows = solution.Components.Where(row => windows.Weighs(key, row.Component, names.Contains(row.Component)))
                .ToList();
            double? mg = rows.Count > 0 && rows.TrueForAll(row => MeasureOf(row) == Measure.Weighed)
                ? rows.Sum(row => row.Amount * AmountUnits.Find(row.Unit)?.Scale)
                : null;
            yield return Check(WindowKind.Mass, key, mg, "mg", window, clause);
        }
    }

    private IEnumerable<WindowCheck> OfReagents(Solution solution) => WindowOf(method.Checks.ReagentPurity) is { } window
        ? solution.Components.Where(IsReagent).Select(row => Check(
            WindowKind.Purity, row.Component, row.HasPurity ? 100 * row.Purity : null, "%", window,
            method.Checks.ReagentPurity.Clause))
        : [];

    private IEnumerable<WindowCheck> OfSpirit(Solution spirit)
    {
        var rules = method.Checks;
        if (WindowOf(rules.SpiritStrength) is { } strength)
        {
            yield return Check(
                WindowKind.Strength, Compound.Ethanol, spirit.HasAbv ? spirit.Abv : null, "%vol", strength,
                rules.SpiritStrength.Clause);
        }

        // Without a limit, what the spirit holds is still worth showing.
        var limit = WindowOf(rules.BlankContent);
        var impurities = spirit.Contents.Where(content => content.Compound != Compound.Ethanol);
        foreach (var held in impurities.Where(content => limit is not null || content.Value > 0))
        {
            var known = blanks.Contains(spirit.Name) || held.Value > 0
                || spirit.Components.Any(row => row.Component == held.Compound);
            double? observed = held.HasValue && known && !spirit.Uncorrected ? held.Value : null;
            yield return Check(WindowKind.Blank, held.Compound, observed, held.Unit, limit, rules.BlankContent?.Clause ?? "");
        }
    }

    private bool IsReagent(SolutionComponent row) => MeasureOf(row) != Measure.Stated
        && row.Component is not (Compound.Ethanol or Compound.Water) && !names.Contains(row.Component);

    // A certified standard is stated as a spirit is. What tells the spirit is that it is measured, that reagents go into it,
    // or that nothing is known of it. Strong alcohol that is only watered down is not the spirit: its dilution is.
    private bool IsSpirit(Solution solution)
    {
        var users = solutions.Where(other => other.Components.Any(row => row.Component == solution.Name)).ToList();
        return blanks.Contains(solution.Name)
            || (HoldsOnlySpirit(solution)
                && (users.Exists(user => user.Components.Any(IsReagent))
                    || (solution.Uncorrected && !users.Exists(HoldsOnlySpirit))));
    }

    private bool HoldsOnlySpirit(Solution solution)
    {
        var lineage = SolutionsOnRecord.Lineage(solutions, [solution.Name]);
        var undiluted = lineage.FindAll(one => one.Components.Count == 0
            || !one.Components.All(row => row.Component == Compound.Water || names.Contains(row.Component)));
        return undiluted is [var alcohol] && alcohol.Components.Any(row => row.Component == Compound.Ethanol)
            && !alcohol.Components.Any(IsReagent);
    }
}
