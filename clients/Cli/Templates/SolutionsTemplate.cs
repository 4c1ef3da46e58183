using Congener.Acquisition.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using static System.FormattableString;

namespace Congener.Cli.Templates;

/// <summary>
/// The solutions that a method calls for, and the role in which each is injected. Nothing that is measured is filled in.
/// </summary>
internal sealed class SolutionsTemplate
{
    private const string Spirit = "WES";

    // The fewest that can show a line to be bent.
    private const int LevelsOfALine = 3;

    private readonly MethodDefinition method;
    private readonly List<Entry[]> rows = [];
    private readonly List<SolutionWindow> solutions;
    private readonly bool certified;

    /// <param name="compounds">What the standards must hold, the reference included.</param>
    /// <param name="certified">The standards are bought, with stated contents.</param>
    public SolutionsTemplate(MethodDefinition method, IReadOnlyList<string> compounds, bool certified)
    {
        (this.method, this.certified) = (method, certified);
        var prescribed = Prescribed(method);
        var needsLine = method.Calibration.Intercept || (method.Checks.Linearity is not null && prescribed is []);
        var levels = needsLine ? LevelsOfALine : 1;
        solutions = !certified && prescribed.Count > 0
            ? prescribed
            : [.. Enumerable.Range(1, levels).Select(level =>
                new SolutionWindow { Name = levels > 1 ? Invariant($"Standard {level}") : "Standard", Calibrates = true })];
        if (UsesSpirit)
        {
            rows.Add([Spirit, Compound.Ethanol, Entry.ToFill, "%vol", "", "", "the strength of the water-ethanol solution"]);
        }

        foreach (var solution in solutions)
        {
            rows.AddRange(certified ? Stated(solution, compounds) : Made(solution, compounds));
        }
    }

    /// <summary>In the order of injection, which is from the weakest solution up within each role.</summary>
    public IEnumerable<(string Name, Role Role)> Injected
    {
        get
        {
            var standards = solutions.FindAll(one => solutions.Exists(other => other.Calibrates) ? one.Calibrates
                : method.Calibration is { MeanOfSolutions: true } or { Intercept: true } || !IsStock(one));
            var others = method.Checks.Linearity is null ? [] : solutions.Except(standards);
            return
            [
                .. UsesSpirit && method.CorrectsBlank ? [(Spirit, Role.Blank)] : Array.Empty<(string, Role)>(),
                .. standards.OrderBy(Strength).Select(one => (one.Name, Role.Standard)),
                .. others.OrderBy(Strength).Select(one => (one.Name, Role.Linearity)),
            ];
        }
    }

    private bool UsesSpirit => !certified && solutions.Exists(one => !IsAqueous(one));

    public static List<SolutionWindow> Prescribed(MethodDefinition method) =>
        [.. method.Solutions.Where(one => one.Contents.Count > 0 && one.Name != SolutionWindow.AnyName)];

    public SheetTemplate Sheet() => new(
        "solutions",
        certified
            ?
            [
                "Copy each amount and its unit from the certificate. Delete the rows of compounds that it does not list.",
                "The units are mg/L, g/L and %vol, or in absolute alcohol mg/L AA, g/L AA, g/hL AA and %vol AA.",
            ]
            :
            [
                "Type each amount as you measured it, in the row's unit. Delete the rows of what you did not use.",
                "A reagent's purity is a fraction such as 0.998, and counts as 1 if left empty.",
                "A solution's density in g/mL is optional, and may stand on any of its rows.",
            ],
        [["name", "component", "amount", "unit", "purity", "density", "note"], .. rows]);

    private static double Strength(SolutionWindow solution) => solution.Contents
        .OrderBy(content => content.Key != Compound.Ethanol).Select(content => content.Value.Min).FirstOrDefault();

    private static string Span(Window window, string unit) => window switch
    {
        { HasMin: true, HasMax: true } => $"{CsvText.Of(window.Min)} to {CsvText.Of(window.Max)} {unit}",
        { HasMin: true } => $"at least {CsvText.Of(window.Min)} {unit}",
        _ => $"at most {CsvText.Of(window.Max)} {unit}",
    };

    // The unit is left open too: a content in mg/L AA under "mg/L" would give results that are wrong and plausible.
    private static IEnumerable<Entry[]> Stated(SolutionWindow solution, IReadOnlyList<string> compounds) =>
        compounds.Prepend(Compound.Ethanol).Distinct().Select(compound => compound == Compound.Ethanol
            ? new Entry[] { solution.Name, compound, Entry.ToFill, "%vol", "", "", "the standard's strength" }
            : [solution.Name, compound, Entry.ToFill, Entry.ToFill, "", "", ""]);

    private bool IsStock(SolutionWindow solution) => solutions.Exists(other => other.MadeFrom == solution.Name);

    // A solution that is to have a strength of its own is made up with water, and so are its dilutions.
    private bool IsAqueous(SolutionWindow solution) => Lineage(solution).Any(one => one.Contents.ContainsKey(Compound.Ethanol));

    private IEnumerable<SolutionWindow> Lineage(SolutionWindow solution)
    {
        var seen = new HashSet<string>();
        for (var one = solution; one is not null && seen.Add(one.Name); one = solutions.Find(stock => stock.Name == one.MadeFrom))
        {
            yield return one;
        }
    }

    private IEnumerable<Entry[]> Made(SolutionWindow solution, IReadOnlyList<string> compounds)
    {
        var (name, filler) = (solution.Name, IsAqueous(solution) ? Compound.Water : Spirit);
        var unit = solution.HasTotalMl ? "mL" : "mg";
        if (!solution.HasTotalMl)
        {
            var total = solution.HasTotalG ? $"all of {name} is to weigh about {CsvText.Of(solution.TotalG)} g" : "";
            yield return [name, filler, Entry.ToFill, "mg", "", "", Mass(solution, SolutionWindow.Spirit) ?? total];
        }

        if (solution.MadeFrom.Length > 0)
        {
            var aims = string.Join(" and ", solution.Contents.Keys.Take(2).Select(compound => Aim(solution, compound)));
            yield return [name, solution.MadeFrom, Entry.ToFill, unit, "", "", aims];
        }

        foreach (var reagent in Reagents(solution, compounds))
        {
            // Ethanol is seldom pure, and an empty purity would count as 1.
            var isEthanol = reagent == Compound.Ethanol;
            var note = Mass(solution, reagent) ?? Aim(solution, reagent);
            yield return
            [
                name, reagent, Entry.ToFill, method.Compound(reagent) is { HasDensityGPerMl: true } ? unit : "mg",
                isEthanol ? new Entry("?", Wanted: true) : "", "", isEthanol ? $"{note}; give its purity, such as 0.96" : note,
            ];
        }

        if (solution.HasTotalMl)
        {
            yield return [name, filler, CsvText.Of(solution.TotalMl), "mL total", "", "", "made up to the mark"];
        }
    }

    // A stock takes what it is prescribed, and whatever else is measured that no solution is.
    private IEnumerable<string> Reagents(SolutionWindow solution, IReadOnlyList<string> compounds)
    {
        var inherited = Lineage(solution).Skip(1).SelectMany(stock => stock.Contents.Keys);
        var unprescribed = solution.MadeFrom.Length > 0
            ? []
            : compounds.Except(solutions.SelectMany(one => one.Contents.Keys)).Where(compound => compound != Compound.Ethanol);
        return solution.Contents.Keys.Except(inherited).Concat(unprescribed);
    }

    private static string? Mass(SolutionWindow solution, string key) =>
        solution.MassesMg.TryGetValue(key, out var window) ? Span(window, "mg") : null;

    private string Aim(SolutionWindow solution, string compound)
    {
        var unit = compound == Compound.Ethanol && method.UnitOf(compound).EndsWith("AA", StringComparison.Ordinal)
            ? "%vol"
            : method.UnitOf(compound);
        return solution.Contents.TryGetValue(compound, out var window) ? $"for {Span(window, unit)} of {compound}" : "";
    }
}
