using Congener.Calibration.Standards;
using Congener.Calibration.V1;
using Congener.Sdk;
using CsCheck;
using Google.Protobuf;

namespace Congener.Calibration.Tests.Standards;

public class PlannerTests
{
    private const string Forty = "spirit: {abv: 40, densityGPerMl: 0.94805, blank: {methanol: 5}}";

    [Fact]
    public void A_stock_and_its_dilution_get_the_masses_that_the_mass_balance_asks_for()
    {
        var plan = Plan("spirits", Forty + """
            , reagents: [{compound: MeOH, purity: 0.995}], targets: [
              {name: Low, madeFrom: Stock, totalG: 50, contents: {methanol: 105}},
              {name: Stock, contents: {methanol: 4005}}]
            """);

        // 4000 mg for each litre of alcohol, of which a gram of the spirit has 0.4 / 948.05.
        var ratio = 4000 * 0.4 / 948.05 / 1000 / 0.995;
        var stock = 50_000 / (1 + (39 / (1 + ratio)));
        Assert.Equal(["Stock", "Low"], plan.Solutions.Select(solution => solution.Name));
        Assert.Equal(["WES", "methanol", "WES", "Stock"], Portions(plan).Select(portion => portion.Component));
        Assert.All(
            Portions(plan).Zip([1e5 / (1 + ratio), 1e5 * ratio / (1 + ratio), 50_000 - stock, stock]),
            pair => Close(pair.Second, pair.First.Amount, 1e-4));
        Close(105, plan.Solutions[1].Expected.Content().Value, 1e-4);
    }

    [Theory]
    [InlineData("mi-001-2023", 40, 0)]
    [InlineData("mi-001-2023", 39.2, 7.9)]
    [InlineData("ea-036994", 40, 20)]
    [InlineData("gost-r-51822-combined", 96, -1)]
    public void Any_amounts_within_the_sheets_bounds_pass_the_check(string method, double abv, double blank)
    {
        var plan = Plan(method, Text($"spirit: {{abv: {abv}, blank: {{{(blank < 0 ? "" : Text($"methanol: {blank}"))}}}}}"));
        Gen.Int[0, 2].Array[plan.Rows.Count].Sample(
            corners =>
            {
                // A dilution's bounds hold for the stock as planned, so only solutions that are no stock go to their corners.
                var rows = plan.Rows.Select(row => row.Clone()).ToList();
                foreach (var (row, portion, corner) in rows.Skip(1).Zip(Portions(plan), corners))
                {
                    var free = portion.HasMin && !rows.Exists(other => other.Component == row.Name);
                    row.Amount = free ? new[] { portion.Min, portion.Amount, portion.Max }[corner] : portion.Amount;
                }

                var request = new CheckWeighingsRequest { Rows = { rows }, Blank = { plan.Spirit.Blank } };
                request.Blank.Add(blank == 0 ? new Dictionary<string, double> { ["methanol"] = 0 } : []);
                var checks = Certificates.Check(request, BenchFor(method)).Certificates.SelectMany(one => one.Checks)
                    .Where(check => check.Kind is WindowKind.Content or WindowKind.Mass).ToList();
                Assert.True(checks.Count >= 9);
                Assert.All(checks, check => Assert.Equal(Placement.Within, check.Placement));
            },
            seed: "0000000012023",
            iter: 8,
            threads: 1);
    }

    [Fact]
    public void Solution_A_keeps_to_the_methods_masses_and_is_planned_for_whatever_needs_it()
    {
        var plan = Plan("mi-001-2023", Forty + ", targets: [{name: d}], prepared: '2026-01-15'");

        Assert.Equal([("A", "2027-01-15"), ("D", "2026-07-15")], plan.Solutions.Select(one => (one.Name, one.Expected.Expires)));
        var (spirit, methanol) = (plan.Solutions[0].Portions[0], plan.Solutions[0].Portions[1]);
        Assert.True(
            spirit is { Min: >= 90_000, Max: <= 91_000 } && methanol is { Min: 155, Max: <= 170 }, $"{spirit} {methanol}");
        Assert.Empty(plan.Notes);
    }

    [Fact]
    public void The_wine_mixtures_come_out_as_the_standard_prints_them()
    {
        var plan = Plan("gost-r-51822-combined", "spirit: {abv: 96}, targets: [{name: M5}]");

        Assert.Equal(
            [
                "WES 104 mL", "acetonitrile 50 mL", "acetic acid 0.6 mL", "propionic acid 0.3 mL", "water 1000 mL total",
                "M10 50 mL", "water 100 mL total",
            ],
            Portions(plan).Select(portion => Text($"{portion.Component} {portion.Amount:0.#} {portion.Unit}")));
    }

    [Fact]
    public void A_target_with_a_strength_of_its_own_is_made_up_with_water()
    {
        var plan = Plan(
            "spirits", "spirit: {abv: 96, blank: {methanol: 9}}, targets: [{name: S, contents: {ethanol: 40, methanol: 200}}]");

        var made = plan.Solutions[0];
        Assert.Equal(["water", "WES", "methanol"], made.Portions.Select(portion => portion.Component));
        Close(40, made.Expected.Abv, 1e-4);
        Close(200, made.Expected.Content().Value, 1e-4);
    }

    [Fact]
    public void Dilutions_are_planned_from_what_a_stock_really_holds()
    {
        var plan = Plan("mi-001-2023", Forty + """
            , targets: [{name: A}, {name: D}],
            made: [{name: A, component: WES, amount: 90, unit: g}, {name: A, component: methanol, amount: 100, unit: mg}]
            """);

        var dilution = Assert.Single(plan.Solutions);
        Close(410, dilution.Expected.Content().Value, 1e-4);
        Close(90_000 * 405 / (100 / (90 * 0.4 / 948.05)), dilution.Portions[1].Amount, 2e-3);
        Assert.Contains(plan.Notes, note => note.StartsWith("In 'A' the content of methanol is 2638", StringComparison.Ordinal));
    }

    [Fact]
    public void A_spirit_and_a_stock_on_record_bring_their_own_figures()
    {
        var monday = (Example("methanol", "mi-001-2023") with { Id = "monday" }).Calibrate();

        var plan = Plan("mi-001-2023", "spirit: {name: WES@monday}, targets: [{name: G, madeFrom: A@monday}]", monday);

        Close(39.94, plan.Spirit.Abv);
        Close(monday.Held("WES"), plan.Spirit.Blank["methanol"]);
        Close(8.625, Assert.Single(plan.Solutions).Expected.Content().Value, 1e-4);
    }

    [Fact]
    public void The_sheet_to_fill_in_has_no_planned_amount_and_no_blank_that_could_pass_for_measured()
    {
        var plan = Plan(
            "spirits",
            Forty + ", reagents: [{compound: methanol, lot: '=1+1'}], targets: [{name: S, contents: {methanol: 250}}]");

        Assert.Equal(
            ["WES,ethanol,40,%vol,,0.94805", "S,WES,,mg,,,,2026-03-04", "S,methanol,,mg,,,'=1+1", ""],
            plan.SolutionsCsv.Split('\n').Skip(1).Select(line => line.TrimEnd(',')));
    }

    [Theory]
    [InlineData("spirit: {abv: 40}, targets: [{name: S, contents: {methanol: 2000}}]", "is from OIML R 22")]
    [InlineData("spirit: {abv: 40}, targets: [{name: S, contents: {methanol: 2000}}]", "No blank is given")]
    [InlineData(Forty + ", targets: [{name: S, contents: {methanol: 250}}]", "is too little to measure to 1 %")]
    [InlineData(Forty + ", targets: [{name: S, contents: {methanol: 20}}]", "The blank is 25 % of the methanol in 'S'")]
    public void A_weak_point_of_a_plan_is_remarked_on(string request, string note) =>
        Assert.Contains(note, string.Join('\n', Plan("spirits", request).Notes));

    [Theory]
    [InlineData("spirits", Forty, "prescribes no solutions")]
    [InlineData("mi-001-2023", "spirit: {}", "abv: The spirit's strength is missing")]
    [InlineData("mi-001-2023", "spirit: {abv: 140}", "abv: 140 is impossible")]
    [InlineData("mi-001-2023", "spirit: {abv: 40, densityGPerMl: 948}", "density: 948 is impossible")]
    [InlineData("mi-001-2023", "spirit: {abv: 40, blank: {methanol: 11}}", "'G' cannot be made. The spirit alone holds 11")]
    [InlineData("mi-001-2023", "spirit: {abv: 40, blank: {acetone: 1}}", "does not list acetone")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: H}]", "has no solution 'H'")]
    [InlineData("mi-001-2023", Forty + ", reagents: [{compound: methanol, purity: 99.9}]", "purity: 99.9 is impossible")]
    [InlineData("mi-001-2023", Forty + ", prepared: tomorrow", "'tomorrow' is not a date")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: S, madeFrom: D, contents: {methanol: 900}}]", "No dilution of 'D'")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: A, madeFrom: B}]", "made from itself")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: B, madeFrom: Z}]", "neither planned nor made")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: WES, contents: {methanol: 90}}]", "is the spirit")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: S, contents: {methanol: 0}}]", "needs a min, and a max")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: S, contents: {methanol: 'NaN'}}]", "is impossible")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: A, totalG: -1}]", "total_g: -1 is impossible")]
    [InlineData("mi-001-2023", Forty + ", targets: [{name: S, contents: {ethanol: 60}}]", "more ethanol than the spirit has")]
    [InlineData("gost-r-51822-combined", "spirit: {abv: 96}, targets: [{name: M10, totalG: 500}]", "Plan it by volume")]
    [InlineData("ea-036994", Forty + ", targets: [{name: S, madeFrom: C, contents: {methanol: 100, 1-butanol: 20}}]",
        "cannot meet both")]
    public void What_cannot_be_planned_is_refused_with_the_cause(string method, string request, string cause) =>
        Assert.Contains(cause, Assert.Throws<RefusedException>(() => Plan(method, request)).Message);

    internal static Bench BenchFor(string method, params CalibrationRecord[] onRecord) =>
        new(MethodOf(method), onRecord.ToDictionary(record => record.BatchId), Today);

    /// <param name="request">The request's fields in YAML's flow style.</param>
    internal static PlanStandardsResponse Plan(string method, string request, params CalibrationRecord[] onRecord)
    {
        var fields = new YamlDotNet.Serialization.Deserializer().Deserialize<object>($"{{{request.ReplaceLineEndings(" ")}}}");
        var json = System.Text.Json.JsonSerializer.Serialize(fields);
        return Planner.Plan(JsonParser.Default.Parse<PlanStandardsRequest>(json), BenchFor(method, onRecord));
    }

    private static IEnumerable<Portion> Portions(PlanStandardsResponse plan) => plan.Solutions.SelectMany(one => one.Portions);
}
