using Congener.Calibration.Methods;
using Congener.Methods.V1;
using Congener.Sdk;

namespace Congener.Calibration.Tests.Methods;

public class MethodFileTests
{
    private const string Ours = "name: ours\nextends: spirits\n";

    [Fact]
    public void The_seven_methods_are_built_in_with_the_default_first() => Assert.Equal(
        [
            "spirits", "ea-036994", "external-standard", "gost-r-51822-combined", "gost-r-51822-separate", "internal-standard",
            "mi-001-2023",
        ],
        BuiltInMethods.Names);

    [Theory]
    [InlineData("d", "D")]
    [InlineData("А", "A")]
    [InlineData("с", "C")]
    [InlineData("Д@last", "D")]
    [InlineData("Б", null)]
    public void A_methods_solution_is_known_in_the_letters_that_the_original_prints(string typed, string? own) =>
        Assert.Equal(own, MethodOf(BuiltInMethods.Yaml("mi-001-2023")).Prescribed(typed)?.Name);

    [Theory]
    [InlineData("spirits", Reference.Ethanol, "ethanol", 32, true)]
    [InlineData("ea-036994", Reference.Ethanol, "ethanol", 9, true)]
    [InlineData("mi-001-2023", Reference.Ethanol, "ethanol", 1, true)]
    [InlineData("gost-r-51822-combined", Reference.Added, "acetonitrile", 3, false)]
    [InlineData("gost-r-51822-separate", Reference.Added, "acetonitrile", 3, false)]
    [InlineData("external-standard", Reference.None, "", 32, false)]
    [InlineData("internal-standard", Reference.Added, "pentan-3-ol", 32, false)]
    public void A_built_in_method_loads_as_a_labs_file_would(
        string name, Reference by, string against, int analytes, bool corrects)
    {
        var method = MethodOf(BuiltInMethods.Yaml(name));

        Assert.Equal(BuiltInMethods.Get(name), method);
        Assert.Equal((name, by, against), (method.Name, method.Reference, method.ReferenceCompound));
        Assert.Equal((analytes, corrects), (method.Analytes.Count(), method.CorrectsBlank));
        Assert.Equal(method, MethodFile.Complete(method, null, "pinned"));
    }

    [Fact]
    public void A_method_inherits_what_it_leaves_out_and_its_lists_replace_the_parents()
    {
        var method = MethodOf("""
            name: ours
            extends: mi-001-2023
            ranges: [{from: 5, to: 500}]
            blank_correction: {converge: true}
            checks: {linearity: {min: 0.999}}
            """);

        Assert.Equal(500, Assert.Single(method.Ranges).To);
        Assert.Equal((true, 0), (method.BlankCorrection.Converge, method.BlankCorrection.Steps));
        Assert.Equal((0.999, "8.4"), (method.Checks.Linearity.Min, method.Checks.Linearity.Clause));
        Assert.Equal(BuiltInMethods.Get("mi-001-2023").Solutions, method.Solutions);
        Assert.Equal("", method.Title);
    }

    [Fact]
    public void An_inherited_compound_is_found_by_any_of_its_names_and_keeps_its_place()
    {
        var method = MethodOf(Ours + "compounds: [{name: метиловый спирт, unit: g/hl aa}]");

        Assert.Equal(BuiltInMethods.Get("spirits").Compounds.Select(one => one.Name), method.Compounds.Select(one => one.Name));
        Assert.Equal(("g/hL AA", "mg/L AA"), (method.UnitOf("methanol"), method.UnitOf("acetone")));
    }

    [Fact]
    public void A_lab_adds_its_own_compound_and_calibrates_it_under_a_synonym()
    {
        const string Yaml = Ours + "compounds: [{name: allyl alcohol, synonyms: [2-propen-1-ol], after: isobutanol}, linalool]";
        var order = MethodOf(Yaml).Compounds.ToList();

        var record = new TypedBatch(Yaml, "name,role,ethanol,2-propen-1-ol / S,standard,1e6,200", "S,allyl alcohol,100,mg/L AA")
            .Calibrate();

        Assert.Equal("allyl alcohol", order[order.FindIndex(one => one.Name == "isobutanol") + 1].Name);
        Assert.Equal(("linalool", true), (order[^1].Name, order[^1].Unplaced));
        Close(100 / Rho / 200e-6, record.Factor("allyl alcohol").Value);
    }

    [Fact]
    public void The_revision_follows_the_figures_and_not_the_layout()
    {
        var revision = MethodOf(Ours + "checks: {linearity: {min: 0.99}}").Revision;

        Assert.Equal(revision, MethodOf(Ours + "# A remark.\nchecks:\n  linearity:\n    min: 0.990").Revision);
        Assert.NotEqual(revision, MethodOf(Ours + "checks: {linearity: {min: 0.991}}").Revision);
    }

    [Theory]
    [InlineData("rangez: []", "row 3, rangez: Unknown key 'rangez'. Did you mean 'ranges'?")]
    [InlineData("ranges:\n  - from: 8,5", "row 4, from: '8,5' is not a number with a decimal point")]
    [InlineData("reference: water", "row 3, reference: 'water' is not one of ethanol, added, none")]
    [InlineData("unit: g/L\nunit: mg/L", "row 4, unit: This key is given twice")]
    [InlineData("compounds:\n\t- methanol", "row 4: The line is indented with a tab")]
    [InlineData("unit:\u00A0g/L\ntitle: a", "row 3: A no-break space follows the colon")]
    [InlineData("title_ru: a\ntitle-ru: b", "row 4, title-ru: This key is given twice")]
    [InlineData("compounds: [\"a\\0\"]", "row 3, compounds: 'a\\0' is not a text without a NUL")]
    [InlineData("compounds: methanol", "row 3, compounds: Expected a list")]
    [InlineData("blank_correction: {steps: 1, converge: true}", "row 3, converge: Give either steps or converge")]
    [InlineData("blank_correction: {steps: 101}", "steps: For more than 100 steps")]
    [InlineData("unit: ppm", "unit: Unknown unit 'ppm'")]
    [InlineData("reference: added\nreference_compound: tracer", "reference_compound: Name the internal standard")]
    [InlineData("compounds: [2-propanol, isopropanol]", "compounds: '2-propanol' is listed twice")]
    [InlineData("compounds: [{name: linalool, after: myrcene}]", "after: linalool is to follow 'myrcene'")]
    [InlineData("compounds: [{name: methanol, density_g_per_ml: 791.8}]", "density_g_per_ml: The density of methanol")]
    [InlineData("compounds: [{name: linalool, unit: '%vol AA'}]", "density_g_per_ml: linalool needs a density")]
    [InlineData("ranges: [{from: 1, to: 10}, {from: 20}]", "ranges: Ranges must rise")]
    [InlineData("ranges: [{repeatability_sd_percent: 3, intermediate_sd_percent: 2}]", "ranges: The intermediate deviation")]
    [InlineData("sums: [{name: terpenes, compounds: [linalool]}]", "sums: 'linalool' in terpenes")]
    [InlineData("sums: [{name: methanol, compounds: [acetone]}]", "sums: A sum needs compounds, and a name")]
    [InlineData("solutions: [{name: B, made_from: A}]", "solutions: B is made from 'A', which is not listed before it")]
    [InlineData("solutions: [{name: A, masses_mg: {spirt: {min: 1}}}]", "solutions: 'spirt' in A is not one of")]
    [InlineData("solutions: [A, A]", "solutions: Each solution needs a name of its own")]
    [InlineData("solutions: [{name: A, total_g: 1, total_ml: 1}]", "solutions: Give A either total_g or total_ml")]
    [InlineData("solutions: [{name: A, keeps_months: 200000}]", "keeps_months: A solution cannot keep")]
    [InlineData("checks: {plates: {min: 9, max: 1}}", "plates: min is above max")]
    [InlineData("uncertainty: {weighing_mg: -1}", "weighing_mg: This cannot be negative")]
    [InlineData("reporting: {significant_digits: 0}", "reporting: Results are rounded to between 1 and 10 digits")]
    [InlineData("integration: [{from_min: 2}]", "integration: A timed event needs an action")]
    public void A_faulty_file_is_refused_with_the_place_and_the_cause(string lines, string fault)
    {
        var refused = Assert.Throws<RefusedException>(() => MethodOf(Ours + lines));

        Assert.StartsWith("lab.yaml, " + fault, Assert.Single(refused.Faults).Describe());
    }

    [Theory]
    [InlineData("title: No name\nreference: ethanol\ncompounds: [methanol]", "name: The method needs a name")]
    [InlineData("name: ours\ncompounds: [methanol]", "reference: Say what areas are divided by")]
    [InlineData("name: ours\nreference: ethanol", "compounds: The method reports no compound")]
    [InlineData("name: ours\nreference: ethanol\ncompounds: [{name: methanol, after: ethanol}]",
        "after: This method extends none")]
    [InlineData("name: ours\ncompounds: [methanol", "This is not valid YAML")]
    [InlineData("- name: ours", "The file should hold lines of the form")]
    public void A_file_that_stands_alone_must_be_whole(string yaml, string fault) =>
        Assert.Contains(fault, Assert.Throws<RefusedException>(() => MethodOf(yaml)).Message);

    [Fact]
    public void All_faults_of_meaning_are_listed_at_once() => Assert.Equal(
        ["unit", "ranges", "plates"],
        Assert.Throws<RefusedException>(() =>
            MethodOf(Ours + "unit: ppm\nranges: [{from: 2, to: 1}]\nchecks: {plates: {min: -1}}"))
            .Faults.Select(fault => fault.Source.Column));
}
