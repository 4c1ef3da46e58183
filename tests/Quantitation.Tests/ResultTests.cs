using System.Globalization;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Tests;

public class ResultTests
{
    private const string Certified = "S,ethanol,40,%vol / S,methanol,100,mg/L";

    [Theory]
    [InlineData("tabulated")]
    [InlineData("experimental")]
    public void The_authors_whisky_comes_out_as_they_published_it(string kind)
    {
        var rows = File.ReadLines(Repository.Shared("reference", "ethanol_is_whisky_example.csv")).Select(line => line.Split(','))
            .Where(row => row[1] == kind).ToList();
        var whisky = new TypedBatch(
            "name: theirs\nextends: spirits\ncompounds: [{name: ethanol, density_g_per_ml: 0.7893}]",
            $"name,role,ethanol,{string.Join(',', rows.Select(row => row[0]))} / "
                + $"Whisky,sample,{rows[0][4]},{string.Join(',', rows.Select(row => row[3]))}")
        {
            Factors = "compound,rrf / " + string.Join('\n', rows.Select(row => $"{row[0]},{row[2]}")),
        };

        Assert.Equal(5, rows.Count);
        Assert.All(rows, row => Assert.Equal(
            double.Parse(row[6], CultureInfo.InvariantCulture), whisky.Result("Whisky", row[0]).Value, 5e-4));
    }

    [Fact]
    public void Against_ethanol_neither_dilution_nor_injected_volume_nor_strength_moves_a_result()
    {
        var result = Gin(
            "name,role,abv,dilution,ethanol,methanol / S,standard,,,1e6,200 / Gin,sample,66,1,1e6,80 / Gin,sample,66,50,2e4,1.6");

        Assert.All(result.Replicates, value => Close(100, value));
    }

    [Fact]
    public void A_result_is_the_mean_of_its_replicates_and_a_measured_zero_is_one_of_them()
    {
        var result = Gin(
            "name,role,ethanol,methanol / S,standard,1e6,200 / Gin,sample,1e6,80 / Gin,sample,1e6,0 / Gin,sample,1e6,");

        Assert.Equal([100, 0], result.Replicates.Select(value => Math.Round(value, 9)));
        Close(50, result.Value);
        Close(100 * Math.Sqrt(2), result.RsdPercent);
    }

    [Theory]
    [InlineData("mg/L AA", 100)]
    [InlineData("g/L AA", 0.1)]
    [InlineData("g/hL AA", 10)]
    [InlineData("%vol AA", 100 / 7918.0)]
    [InlineData("mg/L", 45)]
    [InlineData("g/L", 0.045)]
    [InlineData("%vol", 45 / 7918.0)]
    public void A_result_has_its_equivalent_in_every_unit_and_a_method_may_report_in_any(string unit, double value)
    {
        const string Sequence = "name,role,abv,ethanol,methanol / S,standard,,1e6,200 / Gin,sample,45,1e6,80";

        var own = Gin(Sequence, $"name: ours\nextends: spirits\nunit: '{unit}'");

        Close(value, Gin(Sequence).Equivalents[unit]);
        Close(value, own.Value);
        Assert.Equal(unit, own.Unit);
    }

    [Fact]
    public void Without_the_strength_there_is_nothing_per_litre_of_the_drink() => Assert.Equal(
        ["mg/L AA", "g/L AA", "g/hL AA", "%vol AA"],
        Gin("name,role,ethanol,methanol / S,standard,1e6,200 / Gin,sample,1e6,80").Equivalents.Keys);

    [Fact]
    public void An_external_standard_takes_the_dilution_and_the_strength() => Close(
        100.0 / 200 * 80 * 2.5 * 100 / 45,
        Gin("name,role,abv,dilution,methanol / S,standard,,,200 / Gin,sample,45,2.5,80", "external-standard").Value);

    [Theory]
    [InlineData(" / S,pentan-3-ol,250,mg/L", ",")]
    [InlineData("", "0.025,100")]
    public void An_added_standard_may_be_in_the_solution_or_dosed_into_it(string held, string dose) => Close(
        100.0 / 250 * (900.0 / 200) * 300 * (80.0 / 1000) * 100 / 45,
        new TypedBatch(
            "internal-standard",
            $"name,role,abv,istd_mass_g,volume_ml,pentan-3-ol,methanol / S,standard,,{dose},900,200 / "
                + "Gin,sample,45,0.015,50,1000,80",
            Certified + held).Result("Gin").Value);

    [Fact]
    public void GOST_formula_9_keeps_its_printed_constant_for_the_density_of_ethanol()
    {
        var wine = Example("wine", "gost-r-51822-combined");

        Close(
            wine.Calibrate().Factor("ethanol").Value * 0.777 * 9681.62 * 100 / (9512.4 * 20 * 0.786) * 2,
            wine.Result("Dessert", "ethanol").Replicates[0]);
    }

    [Fact]
    public void GOST_formulas_8_and_10_are_multiplied_by_1000_for_grams_a_litre()
    {
        var wine = Example("wine", "gost-r-51822-combined");

        var result = wine.Result("Dry red", "acetic acid");

        Close(wine.Calibrate().Factor("acetic acid").Value * 0.787 * 63.6908 * 1000 / (9490.15 * 20), result.Replicates[0]);
        Assert.Equal("g/L", result.Unit);
    }

    [Theory]
    [InlineData("0", 0)]
    [InlineData("5", 0)]
    [InlineData("60", 50)]
    public void An_intercept_never_takes_a_result_below_zero(string area, double value) => Assert.Equal(
        value,
        new TypedBatch(
            "name: ours\nextends: external-standard\nunit: mg/L\ncalibration: {intercept: true}",
            $"name,role,methanol / S,standard,110 / T,standard,210 / Gin,sample,{area}",
            Certified + " / T,methanol,200,mg/L").Result("Gin").Value,
        1e-9);

    [Fact]
    public void A_blocked_injection_leaves_its_sample_without_a_value_and_the_others_alone()
    {
        var input = Example("methanol", "mi-001-2023").Input();
        input.Injections[input.Batch.Injections.ToList().FindIndex(row => row.Name == "Vodka")].Blocked = "Ethanol is clipped.";

        var blocked = Assert.Single(input.Quantify().SelectMany(one => one.Results), result => !result.HasValue);

        Assert.Equal(("Vodka", "Ethanol is clipped."), (blocked.Name, blocked.Blocked));
    }

    [Fact]
    public void A_compound_with_no_factor_is_blocked_and_not_dropped() => Assert.StartsWith(
        "There is no factor for acetone",
        new TypedBatch("spirits", "name,role,ethanol,methanol,acetone / S,standard,1e6,200, / Gin,sample,1e6,80,9", Certified)
            .Result("Gin", "acetone").Blocked);

    [Fact]
    public void Limits_from_the_noise_are_the_contents_at_a_signal_to_noise_of_3_and_10()
    {
        var input = new TypedBatch("spirits", "name,role,ethanol,methanol / S,standard,1e6,200 / Gin,sample,5e5,0", Certified)
            .Input();
        (input.Injections[0].Noise, input.Injections[1].Noise) = (0.01, 0.03);
        input.Injections[0].Find("methanol")!.Peak.SignalToNoise = 500;

        var result = input.Result("Gin");

        // 250 mg/L AA stood 500 times above the noise; the sample has three times the noise and half the ethanol.
        Assert.Equal(LimitBasis.Noise, result.LimitBasis);
        Close(3 * 0.5 * 3 * 2, result.DetectionLimit);
        Close(10 * 0.5 * 3 * 2, result.QuantitationLimit);
    }

    [Fact]
    public void Limits_follow_the_noise_near_the_compound_in_the_standard_and_in_the_sample()
    {
        var input = new TypedBatch("spirits", "name,role,ethanol,methanol / S,standard,1e6,200 / Gin,sample,1e6,0", Certified)
            .Input();
        var (standard, sample) = (input.Injections[0].Find("methanol")!, input.Injections[1].Find("methanol")!);
        (input.Injections[0].Noise, input.Injections[1].Noise) = (0.01, 0.01);
        (standard.Noise, standard.Peak.SignalToNoise, sample.Noise) = (0.02, 500, 0.12);

        // 250 mg/L AA stood 500 times above the noise near it; the sample has six times that noise there.
        Close(3 * 0.5 * 6, input.Result("Gin").DetectionLimit);
    }

    [Fact]
    public void Limits_from_the_scatter_need_three_levels()
    {
        const string Two = "name,role,abv,methanol / Gin,sample,50,9 / L,standard,,10 / L,standard,,10.1 / M,standard,,20";
        var batch = new TypedBatch("external-standard", Two, "L,methanol,10,mg/L / M,methanol,23,mg/L / H,methanol,30,mg/L");

        var result = (batch with { Sequence = Two.Replace("L,standard,,10.1", "H,standard,,30", StringComparison.Ordinal) })
            .Result("Gin");

        // With no replicates, the line's residuals of -1/21, 2/21 and -1/21 stand for the scatter of the lowest level.
        var scatter = 10 * Math.Sqrt(6.0 / 2) / 21;
        Assert.Equal(LimitBasis.Scatter, result.LimitBasis);
        Close(3.3 * scatter * 100 / 50, result.DetectionLimit);
        Close(10 * scatter * 100 / 50, result.QuantitationLimit);
        Assert.False(batch.Result("Gin").HasDetectionLimit);
    }

    private static Result Gin(string sequence, string method = "spirits") =>
        new TypedBatch(method, sequence, Certified).Result("Gin");
}
