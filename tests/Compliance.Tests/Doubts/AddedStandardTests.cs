using Congener.Calibration.Tests;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>2 mg of pentan-3-ol in 10 mL of a whisky that has 80 mg/L AA of methanol.</summary>
public class AddedStandardTests
{
    private const string Solutions = """
        C,ethanol,40,%vol / C,methanol,200,mg/L,,,1 / C,pentan-3-ol,200,mg/L,,,0
        WES,ethanol,40,%vol / E,WES,99800,mg / E,pentan-3-ol,200,mg
        """;

    private const string AsSolution = "istd_solution,istd_solution_g,sample_g,density", Portions = "E,1,9.48,0.948";

    [Fact]
    public void Weighed_by_itself_its_budget_is_far_too_wide()
    {
        var result = new LabDay(Whisky("istd_mass_g,volume_ml", "0.002,10")).Result("W");

        Assert.Equal(41, 100 * result.Budget.Expanded / result.Value, 0.5);
        Assert.Equal(("budget_wide", "80 ± 33"), (Assert.Single(result.Doubts).Code, result.Reported));
    }

    [Theory]
    [InlineData(AsSolution, Portions)]
    [InlineData("istd_solution,istd_solution_g,volume_ml", "e,1,10")]
    public void As_a_weighed_portion_of_a_solution_it_is_good_to_under_two_percent(string columns, string cells)
    {
        var result = new LabDay(Whisky(columns, cells)).Result("W");

        TypedBatch.Close(80, result.Value);
        Assert.InRange(100 * result.Uncertainty / result.Value, 1, 2);
        Assert.Equal((UncertaintyBasis.Budget, 0), (result.UncertaintyBasis, result.Doubts.Count));
    }

    [Fact]
    public void What_the_solution_brings_of_a_compound_is_taken_off()
    {
        // 1 g of it brings 0.1 mg of methanol into 10 mL, which is 25 mg/L AA.
        var batch =
            Whisky(AsSolution, Portions) with { Solutions = Solutions.Replace("99800,mg", "99790,mg / E,methanol,10,mg") };

        TypedBatch.Close(55, new LabDay(batch).Result("W").Value);
    }

    [Fact]
    public void The_solution_can_be_one_on_record_and_keeps_its_uncertainty()
    {
        var monday = new LabDay(Whisky(AsSolution, Portions) with { Id = "monday" });
        var batch = Whisky(AsSolution, Portions.Replace("E", "E@monday")) with { OnRecord = [monday.Calibration] };

        var result = new LabDay(batch).Result("W");

        TypedBatch.Close(80, result.Value, 1e-6);
        TypedBatch.Close(monday.Result("W").Budget.Standard, result.Budget.Standard, 0.02);
    }

    [Fact]
    public void A_dose_that_was_added_twice_is_in_doubt() =>
        Assert.Equal("internal_standard_off", new LabDay(Whisky(AsSolution, Portions, standard: 2000)).Doubts("W"));

    [Theory]
    [InlineData(AsSolution, "X,1,9.48,0.948", "'X' is not on the solutions sheet")]
    [InlineData(AsSolution, "WES,1,9.48,0.948", "'WES' holds no pentan-3-ol")]
    [InlineData(AsSolution, "E,,9.48,0.948", "needs both the solution's name and the mass")]
    [InlineData(AsSolution, "E,1,9.48,", "needs its density")]
    [InlineData(AsSolution, "E,1,9.48,948", "It is in g/mL")]
    [InlineData(AsSolution, "E,1,,", "needs the volume of 'W'")]
    [InlineData(AsSolution + ",istd_mass_g", Portions + ",0.002", "both by its own mass and as a solution")]
    [InlineData(AsSolution + ",volume_ml", Portions + ",10", "both by volume and by mass")]
    public void A_dose_that_cannot_be_followed_is_refused(string columns, string cells, string cause) =>
        Assert.Contains(cause, Whisky(columns, cells).Refusal());

    private static TypedBatch Whisky(string columns, string cells, int standard = 1000)
    {
        var (calibrant, whisky) =
            ($"C,standard,,1000,500{new string(',', columns.Count(',') + 1)}", $"W,sample,40,{standard},80,{cells}");
        string[] rows =
            [$"name,role,abv,pentan-3-ol,methanol,{columns}", calibrant, calibrant, calibrant, whisky, whisky, whisky];
        return new TypedBatch("internal-standard", string.Join('\n', rows), Solutions);
    }
}
