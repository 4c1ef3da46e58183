using Congener.Calibration.Tests;
using Congener.Calibration.V1;
using Congener.Metrology.Statistics;
using Congener.Metrology.Uncertainty;
using Congener.Quantitation.V1;
using MathNet.Numerics.Distributions;
using static Congener.Calibration.Tests.TypedBatch;

namespace Congener.Compliance.Tests.Doubts;

/// <summary>Days on which nothing went wrong: they are silent, and their U holds the truth.</summary>
public class SoundDayTests
{
    private static readonly (string Name, double Factor)[] Compounds =
        [("acetaldehyde", 1.34), ("ethyl acetate", 1.1), ("methanol", 1.22), ("isoamyl alcohol", 0.56)];

    [Theory]
    [InlineData(1, 2)]
    [InlineData(2, 1)]
    public void Of_2000_results_with_2_percent_scatter_at_most_1_percent_are_in_doubt_and_U_holds(int seed, int injections)
    {
        var random = new Random(seed);
        var results = Enumerable.Range(0, 50).SelectMany(_ => Day(random, injections)).ToList();

        var doubted = 100.0 * results.Count(one => one.Result.Doubts.Count > 0) / results.Count;
        var covered = 100.0 * results.Count(one => Math.Abs(one.Result.Value - one.Truth) <= one.Result.Budget.Expanded)
            / results.Count;
        var width = Descriptive.Median(results.Select(one => 100 * one.Result.Budget.Expanded / one.Result.Value));
        TestContext.Current.TestOutputHelper?.WriteLine(
            Text($"{doubted} % in doubt; U covers {covered} % and is {width:F1} % wide"));
        Assert.Equal(2000, results.Count);
        Assert.InRange(doubted, 0, 1);
        Assert.InRange(covered, 94, 99);
        Assert.InRange(width, 3, 7);
    }

    [Theory]
    [InlineData(1, 12.71)]
    [InlineData(16.76, 2.12)] // The GUM's example H.1, at 95 %.
    [InlineData(200, 2)]
    [InlineData(double.PositiveInfinity, 2)]
    public void K_is_Students_t(double freedom, double k) => Assert.Equal(k, Coverage.Factor(freedom));

    [Fact]
    public void Replicates_that_agree_by_luck_take_the_scatter_of_the_batch()
    {
        var day = new LabDay(LabDay.Vodkas("D standard 392 408 / A sample 98 102 / B sample 196 204 / V sample 60 60"));

        // Three pairs with 2.83 % and one with none, in the sample; the standard keeps its own.
        var budget = day.Result("V").Budget;
        Close(60 * 0.02 * Math.Sqrt(0.75), budget.Shares.Single(share => share.Source == UncertaintySource.Repeatability)
            .Standard, 0.001);
        Assert.Equal((4, 2.78), ((int)budget.DegreesOfFreedom, budget.CoverageFactor));
    }

    [Fact]
    public void One_slip_does_not_widen_the_other_results()
    {
        const string Sound = "D standard 399 401 / A sample 100 101 / V sample 60 60.3";

        Assert.Equal(
            new LabDay(LabDay.Vodkas(Sound)).Result("V").Budget,
            new LabDay(LabDay.Vodkas(Sound + " / X sample 100 300")).Result("V").Budget);
    }

    [Fact]
    public void The_certificates_of_one_set_do_not_average_out()
    {
        var factor = new LabDay(LabDay.Vodkas("D standard 400 400 / E standard 100 100 / F standard 10 10")).Calibration.Factor();

        Close(0.005, factor.StandardUncertainty / factor.Value, 1e-4);
    }

    [Fact]
    public void The_limit_of_quantitation_does_not_follow_the_top_standards_scatter()
    {
        static double Limit(string top) =>
            new LabDay(LabDay.Vodkas($"D standard {top} / E standard 99 101 / F standard 9.8 10.2 / V sample 5")).Result("V")
                .QuantitationLimit;

        Close(10 * 10 * double.Hypot(0.01, 0.02), Limit("400 400"), 1e-6);
        Close(Limit("400 400"), Limit("388 412"), 1e-6);
    }

    // Standards and a control at both ends, and ten samples.
    private static IEnumerable<(Result Result, double Truth)> Day(Random random, int injections)
    {
        double[] Certified(double content) => [.. Compounds.Select(_ => content * Normal.Sample(random, 1, 0.005))];

        var samples = Enumerable.Range(0, 10)
            .ToDictionary(i => Text($"S{i}"), _ => Compounds.Select(_ => 20 + (380 * random.NextDouble())).ToArray());
        var (standard, control) = (("D", "standard", Certified(400), 2), ("QC", "control", Certified(100), 2));
        (string Name, string Role, double[] Contents, int Times)[] vials =
            [standard, control, .. samples.Select(sample => (sample.Key, "sample", sample.Value, injections)), control, standard];
        var rows = vials.SelectMany(vial =>
            Enumerable.Range(0, vial.Times).Select(_ => $"{vial.Name},{vial.Role},789270," + string.Join(
            ',', Compounds.Zip(vial.Contents, (compound, content) =>
                Text($"{content / compound.Factor * Normal.Sample(random, 1, 0.02)}")))));
        var batch = new TypedBatch(
            "spirits",
            string.Join('\n', rows.Prepend($"name,role,ethanol,{string.Join(',', Compounds.Select(compound => compound.Name))}")),
            string.Join(
                '\n', Compounds.Select(compound => $"D,{compound.Name},400,mg/L AA,,,2 / QC,{compound.Name},100,mg/L AA,,,0.5")));
        var day = new LabDay(batch);
        return samples.SelectMany(sample =>
            Compounds.Zip(sample.Value, (compound, truth) => (day.Result(sample.Key, compound.Name), truth)));
    }
}
