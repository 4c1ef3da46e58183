using Congener.Calibration.Calibrations;

namespace Congener.Calibration.Tests.Factors;

public class FactorTests
{
    private const string Sample = "name,role,abv,ethanol,methanol / Gin,sample,40,1e6,100";

    // Under an external standard the points are (area, mg/L): (10, 12), (20, 21), (40, 44).
    private const string Three = "name,role,methanol / L,standard,10 / M,standard,20 / H,standard,40";
    private const string Levels = "L,methanol,12,mg/L / M,methanol,21,mg/L / H,methanol,44,mg/L";

    [Theory]
    [InlineData("{}", (1.2 + 1.05 + 1.1) / 3, 0)]
    [InlineData("{weighting: inverse}", 77.0 / 70, 0)]
    [InlineData("{weighting: equal}", 2300.0 / 2100, 0)]
    [InlineData("{weighting: equal, intercept: true}", 151.0 / 140, 0.5)]
    [InlineData("{weighting: inverse, intercept: true}", 137.0 / 130, 14.0 / 13)]
    public void The_line_follows_the_methods_weighting_and_intercept(string model, double slope, double intercept)
    {
        var factor = new TypedBatch(External(model), Three, Levels).Calibrate().Factor();

        Close(slope, factor.Value);
        Assert.Equal(intercept, factor.Intercept, 1e-9);
        Close(100 * (((intercept + (10 * slope)) / 12) - 1), factor.Points[0].ResidualPercent);
    }

    [Theory]
    [InlineData("{}", (1.2 + 1 + 0.8 + 2) / 4)]
    [InlineData("{mean_of_solutions: true}", (1 + 2) / 2.0)]
    public void Injections_count_alike_or_else_mixtures_do_and_a_diluted_one_is_another(string model, double slope) => Close(
        slope,
        new TypedBatch(
            External(model),
            "name,role,dilution,determination,methanol / L,standard,1,a,10 / L,standard,1,a,12 / L,standard,1,a,15 / "
                + "L,standard,2,b,3",
            Levels).Calibrate().Factor().Value);

    [Theory]
    [InlineData("L,standard,1,10 / L,standard,1,11", "needs standards at two levels")]
    [InlineData("L,standard,1,10 / M,standard,1,10", "needs standards at two levels")]
    [InlineData("L,standard,1,30 / M,standard,1,10", "do not grow with their contents")]
    [InlineData("L,standard,1,0 / M,standard,1,10", "was made to hold methanol, and shows no peak")]
    public void A_line_that_the_standards_cannot_give_is_refused(string rows, string cause) => Assert.Contains(
        cause, new TypedBatch(External("{intercept: true}"), "name,role,dilution,methanol / " + rows, Levels).Refusal());

    [Fact]
    public void Water_in_the_vial_makes_no_second_level_against_ethanol() => Assert.Contains(
        "needs standards at two levels",
        new TypedBatch(
            "name: ours\nextends: spirits\ncalibration: {intercept: true}",
            "name,role,dilution,ethanol,methanol / S,standard,1,1e6,100 / S,standard,2,5e5,51",
            "S,methanol,90,mg/L AA").Refusal());

    [Fact]
    public void Mixtures_of_nearly_one_ratio_give_no_scatter_to_take_limits_from() => Assert.All(
        Example("wine-separate", "gost-r-51822-separate").Calibrate().Factors, factor => Assert.False(factor.HasLevelScatter));

    [Fact]
    public void An_excluded_injection_plays_no_part() => Close(
        1.2,
        new TypedBatch("external-standard", "name,role,exclude,methanol / L,standard,,10 / L,standard,bubble,3", Levels)
            .Calibrate().Factor().Value);

    [Fact]
    public void A_spoilt_peak_in_a_standard_blocks_that_compound_alone()
    {
        var input = Example("vodka", "spirits").Input();
        input.Injections[0].Find("methanol")!.Blocked = "it is clipped";

        var record = Calibrator.Calibrate(input);

        Assert.Equal("its peak in 'Standard' cannot be used: it is clipped", record.Factor().Blocked);
        Assert.Equal(["methanol"], record.Factors.Where(factor => !factor.HasValue).Select(factor => factor.Compound));
    }

    [Theory]
    [InlineData("spirits", "compound,rrf / MeOH,1.25", 1.25)]
    [InlineData("spirits", "compound,rf / methanol,3.5 / ethanol,2.8", 1.25)]
    [InlineData("external-standard", "compound,rf / methanol,3.5", 3.5)]
    public void A_typed_factor_stands_in_for_a_standard(string method, string factors, double value)
    {
        var factor = Assert.Single(new TypedBatch(method, Sample) { Factors = factors }.Calibrate().Factors);

        Close(value, factor.Value);
        Assert.Equal(("methanol", true), (factor.Compound, factor.Typed));
        Assert.Equal(["the typed factor"], factor.UncertaintyLacks);
    }

    [Fact]
    public void The_uncertainties_of_two_absolute_factors_combine() => Close(
        2 * 0.05,
        new TypedBatch("spirits", Sample) { Factors = "compound,rf,uncertainty / methanol,4,0.12 / ethanol,2,0.08" }
            .Calibrate().Factor().StandardUncertainty);

    [Theory]
    [InlineData("spirits", "compound,rf / methanol,3.5", "row 2, rf: Absolute factors need a row with the rf of ethanol")]
    [InlineData("spirits", "compound,rrf / methanol,1.2 / ethanol,1.7", "row 3, rrf: These factors are not relative to ethanol")]
    [InlineData("spirits", "compound,rrf / methanol,1.2 / MeOH,1.3", "row 3, compound: methanol has two factors")]
    [InlineData("spirits", "compound,rrf / methanol,0", "row 2, rrf: 0 is impossible")]
    [InlineData("external-standard", "compound,rrf / methanol,1.2", "row 2, rrf: An external standard takes absolute factors")]
    public void A_faulty_typed_factor_is_refused(string method, string factors, string fault) =>
        Assert.Contains("factors.csv, " + fault, new TypedBatch(method, Sample) { Factors = factors }.Refusal());

    [Fact]
    public void A_compound_cannot_have_both_a_standard_and_a_typed_factor() => Assert.Contains(
        "has both a standard and a typed factor",
        new TypedBatch("external-standard", Three, Levels) { Factors = "compound,rf / methanol,1" }.Refusal());

    private static string External(string model) => "name: ours\nextends: external-standard\ncalibration: " + model;
}
