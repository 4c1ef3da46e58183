using Congener.Calibration.V1;

namespace Congener.Calibration.Tests.Solutions;

public class MassBalanceTests
{
    private const string Spirit = "WES,ethanol,40,%vol,,0.94805 / WES,methanol,5,mg/L AA / ";
    private const double EthanolFraction = 0.4 * 0.78927 / 0.94805;

    [Fact]
    public void A_chain_of_dilutions_is_followed_to_any_depth_in_any_order_of_rows()
    {
        var dilutions = Enumerable.Range(1, 12).Reverse().Select(n => Text($"L{n},L{n - 1},30,g / L{n},WES,20000,mg / "));
        var record = Assign(Spirit + string.Concat(dilutions) + "L0,WES,0.09,kg / L0,methanol,900,mg,0.998", "L12");

        var (ethanol, added) = (90_000 * EthanolFraction / 90_900, 900 * 0.998 / 90_900);
        for (var n = 0; n <= 12; n++)
        {
            Close(5 + (Rho * added / ethanol), record.Held(Text($"L{n}")));
            (ethanol, added) = ((0.6 * ethanol) + (0.4 * EthanolFraction), 0.6 * added);
        }
    }

    [Fact]
    public void Two_stocks_and_a_reagent_add_up()
    {
        var record = Assign(Spirit + "A,WES,99900,mg / A,methanol,100,mg / B,WES,49800,mg / B,methanol,200,mg / "
            + "S,A,10,g / S,B,5,g / S,WES,35,g / S,methanol,7,mg");

        Close(5 + (Rho * (10 + 20 + 7) / ((9990 + 4980 + 35_000) * EthanolFraction)), record.Held("S"));
    }

    [Theory]
    [InlineData("20,mg/L", 50)]
    [InlineData("0.02,g/L", 50)]
    [InlineData("0.01,%vol", 197.95)]
    [InlineData("50,mg/L AA", 50)]
    [InlineData("0.05,g/L AA", 50)]
    [InlineData("5,g/hL AA", 50)]
    [InlineData("0.025,%vol AA", 197.95)]
    public void A_certified_content_is_converted_and_not_corrected(string stated, double mgPerLAa)
    {
        var record = Assign($"S,ethanol,40,%vol / S,methanol,{stated}");

        Close(mgPerLAa, record.Held("S"));
        Assert.True(record.Solution("S").Certified);
        Assert.Empty(record.BlankCorrections);
    }

    [Fact]
    public void Water_does_not_move_a_content_in_absolute_alcohol_even_where_the_strength_is_unknown() =>
        Close(250, Assign("CRM,methanol,250,mg/L AA / S,CRM,1,mL / S,water,100,mL total").Held("S"));

    [Fact]
    public void A_reagent_pipetted_into_a_flask_displaces_the_spirit()
    {
        var record = Assign(Spirit + "S,methanol,500,uL,99.5% / S,WES,250,mL total");

        Close(5 + (0.5 * 0.995 * 791.8 / (0.2495 * 0.4)), record.Held("S"));
        Close(40 * 249.5 / 250, record.Solution("S").Abv);
    }

    [Fact]
    public void A_density_that_was_not_measured_comes_from_OIML_R_22()
    {
        var record = Assign("WES,ethanol,40,%vol / WES,methanol,0,mg/L / S,WES,90,g / S,methanol,10,mg");

        Assert.True(record.Solution("WES").DensityComputed);
        Assert.Equal(0.948045, record.Solution("WES").DensityGPerMl, 1e-6);
        Close(10 / (90 / 0.948045 * 0.4e-3), record.Held("S"), 1e-6);
    }

    [Fact]
    public void A_density_far_from_the_tables_is_used_and_remarked_on() => Assert.Contains(
        "given as 0.984 g/mL", Assert.Single(Assign("S,ethanol,40,%vol,,0.984 / S,methanol,5,mg/L").Notes));

    [Fact]
    public void Expiry_is_the_sheets_else_the_methods_for_that_solution_else_the_methods_for_any()
    {
        var record = Assign("""
            name,component,amount,unit,prepared,expires
            WES,ethanol,40,%vol,2026-01-31,
            WES,methanol,5,mg/L AA,,
            A,WES,90,g,2026-01-31,
            A,methanol,160,mg,,
            S,A,9,g,2026-08-31,
            S,WES,81,g,,
            D,S,9,g,2026-08-31,2026-09-15
            """, method: "mi-001-2023");

        Assert.Equal(["", "2027-01-31", "2027-02-28", "2026-09-15"], record.Solutions.Select(solution => solution.Expires));
    }

    [Theory]
    [InlineData("S,B,1,g / B,S,1,g", "row 4, component: The solution 'S' is made from itself, through 'B'")]
    [InlineData("S,WES,90,g / S,methanal,1,mg", "row 5, component: 'methanal' is an unknown compound")]
    [InlineData("S,WES,90,g / S,methanol,1,drop", "row 5, unit: Unknown unit 'drop'")]
    [InlineData("S,WES,90,g / S,methanol,-1,mg", "row 5, amount: -1 is impossible")]
    [InlineData("S,WES,90,g / S,methanol,,mg", "row 5, amount: The amount is missing")]
    [InlineData("S,WES,90,g / S,methanol,1,mg,99.9", "row 5, purity: 99.9 is impossible")]
    [InlineData("S,WES,90,g,,948 / S,methanol,1,mg", "row 4, density: 948 is impossible")]
    [InlineData("S,WES,90,g / S,methanol,9,mg/L AA", "row 5, component: 'S' states its content of methanol and also")]
    [InlineData("S,ethanol,40,%vol / S,methanol,9,mg", "row 4, unit: 'S' mixes a content in %vol with amounts")]
    [InlineData("S,methanol,20,mL / S,WES,10,mL total", "row 5, amount: The components of 'S' take more room")]
    [InlineData("S,ethanol,40,%vol,,0.948 / S,methanol,900,g/L", "row 4, amount: The compounds in 'S' weigh more")]
    [InlineData("S,ethanol,40,%vol / S,methanol,80,%vol", "row 4, amount: The compounds in 'S' take more room")]
    [InlineData("C,methanol,9,mg/L AA / S,C,1,g / S,WES,9,g", "row 5, component: 'C' is taken by mass, so it needs a strength")]
    public void An_impossible_solution_is_refused_at_its_row(string rows, string fault) =>
        Assert.Contains("solutions.csv, " + fault, Batch(Spirit + rows, "S", "spirits").Refusal());

    [Fact]
    public void A_faulty_solution_does_not_hide_a_samples_fault()
    {
        var refusal = new TypedBatch(
            "external-standard", "name,role,methanol / S,standard,9 / Gin,sample,3",
            "S,methanol,20,mL / S,water,10,mL total").Refusal();

        Assert.Contains("take more room", refusal);
        Assert.Contains("needs the strength of 'Gin'", refusal);
    }

    [Fact]
    public void A_strength_that_looks_like_a_fraction_is_remarked_on() => Assert.StartsWith(
        "The strength of 'S' is taken as 0.4 %vol.", Assert.Single(Assign("S,ethanol,0.4,%vol / S,methanol,5,mg/L").Notes));

    private static TypedBatch Batch(string rows, string standard, string method) =>
        new(method, $"name,role,ethanol,methanol / {standard},standard,1e6,100", rows);

    private static CalibrationRecord Assign(string rows, string standard = "S", string method = "spirits") =>
        Batch(rows, standard, method).Calibrate();
}
