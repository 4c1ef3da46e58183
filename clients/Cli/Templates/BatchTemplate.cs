using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Cli.Common;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Units;

namespace Congener.Cli.Templates;

/// <summary>The sheets of a new batch, with the rows and columns that its method's data call for.</summary>
internal sealed class BatchTemplate
{
    private const int UsualInjections = 2, MostInjections = 20;
    private const string Sample = "Sample 1";
    private const string AddedAsSolution =
        "If the standard is added as a weighed solution, use the columns istd_solution, istd_solution_g, sample_g and density.";

    private readonly MethodDefinition method;
    private readonly List<string> compounds;
    private readonly SolutionsTemplate solutions;
    private readonly bool files;

    /// <param name="asked">The compounds to measure. With none, those that the method usually does.</param>
    /// <param name="files">The rows name instrument files, in place of typed areas.</param>
    public BatchTemplate(MethodDefinition method, IReadOnlyList<string> asked, bool files, bool certified)
    {
        (this.method, this.files) = (method, files);
        var measured = asked.Count > 0 ? asked.Select(Spell) : Usual();
        var wanted = measured.Append(method.ReferenceCompound).ToHashSet();
        compounds = [.. method.Compounds.Select(compound => compound.Name).Where(wanted.Contains)];
        if (!method.Analytes.Any(analyte => wanted.Contains(analyte.Name)))
        {
            throw new BadInputException("Name a compound to measure, with --compound.");
        }

        solutions = new SolutionsTemplate(method, compounds, certified);
    }

    /// <param name="methodKey">The method's name, or its file beside the sheets.</param>
    public IReadOnlyList<SheetTemplate> Sheets(string methodKey) =>
        [Sequence(), solutions.Sheet(), .. files ? [Retention()] : Array.Empty<SheetTemplate>(), Settings(methodKey)];

    private static int Injections(Rule? rule) => (int)Math.Clamp(Math.Ceiling(rule?.Min ?? 0), UsualInjections, MostInjections);

    private string Spell(string typed)
    {
        var known = method.Analytes.Select(compound => compound.Name).ToList();
        return new CompoundNames(method).Find(typed) is { } name && (known.Contains(name) || name == method.ReferenceCompound)
            ? name
            : throw new BadInputException(
                $"The method {method.Name} does not measure '{typed}'.{Spelling.Suggest(typed, known)} "
                + $"It measures {string.Join(", ", known)}.");
    }

    // Where the method prescribes its solutions, only what they hold can be calibrated.
    private IEnumerable<string> Usual() => SolutionsTemplate.Prescribed(method) is [_, ..] prescribed
        ? prescribed.SelectMany(solution => solution.Contents.Keys)
        : method.Analytes.Where(compound => !compound.Occasional).Select(compound => compound.Name);

    private SheetTemplate Sequence()
    {
        var own = SampleColumns().ToList();
        string[] data = files ? ["file"] : [.. compounds];
        var injections = solutions.Injected.Append((Name: Sample, Role: Role.Sample)).SelectMany(one => Enumerable.Repeat(
            one, Injections(one.Role switch
            {
                Role.Standard => method.Checks.StandardInjections,
                Role.Sample => method.Checks.SampleInjections,
                _ => null,
            })));
        Entry[] Row((string Name, Role Role) one) =>
        [
            one.Name, Words.Of(one.Role), .. data.Select(_ => Entry.ToFill),
            .. own.Select(column => new Entry("", column.Needed && one.Role == Role.Sample)),
        ];

        return new SheetTemplate(
            "sequence",
            [
                $"One row for each injection. Rename {Sample}, and copy its rows for each further sample.",
                files
                    ? "Put the instrument's files beside this sheet, and type each one's name under file."
                    : "Type each peak's area under its compound. Type 0 where there is no peak. Empty means not measured.",
                .. method.Reference == Reference.Added ? [AddedAsSolution] : Array.Empty<string>(),
                .. own.Select(column => column.Needed
                    ? $"Each sample needs {column.Name}: {column.Meaning}."
                    : $"A sample may have {column.Name}: {column.Meaning}."),
            ],
            [["name", "role", .. data, .. own.Select(column => column.Name)], .. injections.Select(Row)]);
    }

    private IEnumerable<(string Name, bool Needed, string Meaning)> SampleColumns()
    {
        var measuredIn = method.Reference == Reference.Ethanol ? Basis.Alcohol : Basis.Liquid;
        if (method.Analytes.Any(analyte => ContentUnit.Named(method.UnitOf(analyte.Name)).Basis != measuredIn))
        {
            yield return ("abv", true, "its strength in %vol before any dilution");
        }

        if (method.Reference == Reference.Added)
        {
            yield return ("istd_mass_g", true, $"the grams of {method.ReferenceCompound} added to it");
            yield return ("volume_ml", true, "the millilitres that those were added to, after any dilution");
        }

        if (method.Reference != Reference.Ethanol)
        {
            yield return ("dilution", false, "the final volume over its own");
        }

        if (method.Checks.Dilution is { HasAboveSugarGPerL: true })
        {
            yield return ("sugar_g_per_l", false, "its sugar");
        }

        if (method.Checks.Distillation is not null)
        {
            yield return ("preparation", false, "distilled, clear or undistilled");
        }

        yield return ("category", false, "a name from 'congener specification list', to judge it by those limits");
    }

    // The standards' own peaks give the times, unless a compound's place in the order of elution is unknown.
    private SheetTemplate Retention()
    {
        var needed = compounds.Exists(compound => method.Compound(compound) is { Unplaced: true });
        return new SheetTemplate(
            "retention",
            [
                needed
                    ? "Type each compound's retention time in minutes."
                    : "Optional. Without rows here, the peaks are named by their order in the standards.",
            ],
            [["compound", "retention_min"], .. compounds.Where(_ => needed).Select(name => new Entry[] { name, Entry.ToFill })]);
    }

    private SheetTemplate Settings(string methodKey)
    {
        var checks = method.Checks;
        (string Key, bool Listed)[] keys =
        [
            ("instrument", true), ("operator", true), ("date", true), ("temperature_c", checks.TemperatureC is not null),
            ("pressure_kpa", checks.PressureKpa is not null), ("humidity_percent", checks.HumidityPercent is not null),
        ];
        var optional = keys.Where(key => key.Listed).Select(key => new Entry[] { key.Key, "" });
        return new SheetTemplate(
            "batch",
            ["These hold for the whole batch. All but the method may be left empty. Write a date as 2026-03-04."],
            [["key", "value"], ["method", methodKey], .. optional]);
    }
}
