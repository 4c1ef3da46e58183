using Congener.Metrology.ControlCharts;
using Congener.Metrology.Statistics;

namespace Congener.Metrology.Tests.ControlCharts;

public class ControlChartTests
{
    private static double[][] PistonRings => ReferenceRow.Read("pistonrings")
        .GroupBy(row => row["sample"], row => row["diameter"]).Select(rings => rings.ToArray()).ToArray();

    [Fact]
    public void Piston_ring_limits_are_the_published_ones()
    {
        var published = ReferenceRow.Read("pistonrings_expected")
            .ToDictionary(row => row.Text("statistic"), row => row["recomputed"]);
        var means = ShewhartChart.ForMeans(PistonRings[..25]);
        var ranges = ShewhartChart.ForRanges(PistonRings[..25]);

        Assert.Equal(published["center"], means.Centre, 1e-8);
        Assert.Equal(published["sigma"], means.Sigma, 1e-11);
        Assert.Equal(published["xbar_LCL"], means.LowerAction!.Value, 1e-8);
        Assert.Equal(published["xbar_UCL"], means.UpperAction, 1e-8);
        Assert.Equal(published["R_center"], ranges.Centre, 1e-11);
        Assert.Equal(published["R_UCL"], ranges.UpperAction, 2e-7);
        Assert.Null(ranges.LowerAction);
        Assert.Equal([37, 38, 39], means.Judge(PistonRings.Select(Descriptive.Mean)).Index()
            .Where(point => point.Item.Signals.Any(signal => signal.Rule == ShewhartChart.ActionRule))
            .Select(point => point.Index + 1));
    }

    [Fact]
    public void The_piston_ring_cusum_matches_the_reference()
    {
        var chart = ShewhartChart.ForMeans(PistonRings[..25]);
        var points = Cusum.Judge(PistonRings.Select(Descriptive.Mean), chart.Centre, chart.Sigma / Math.Sqrt(5));

        Assert.All(ReferenceRow.Read("pistonrings_cusum_computed"), (row, i) =>
        {
            Assert.Equal(row["z"], points[i].Score, 1e-7);
            Assert.Equal(row["upper_k0.5"], points[i].Upper, 1e-7);
            Assert.Equal(Math.Abs(row["lower_k0.5"]), points[i].Lower, 1e-7);
            Assert.Equal(row["upper_k0.5"] > 4.79, points[i].Signals.Any(signal => signal.Rule == Cusum.UpperRule));
        });
    }

    [Fact]
    public void A_cusum_signals_a_fall_only_past_the_decision_interval() => Assert.Equal(
        ["", "", "", "", Cusum.LowerRule],
        Cusum.Judge([8.5, 8.5, 8.5, 8.5, 8.5], 10, 1, h: 4).Select(point => Rules(point.Signals)));

    [Fact]
    public void Range_chart_factors_are_those_of_ISO_5725_6() =>
        Assert.All(ReferenceRow.Read("iso5725_6_range_chart_factors_published"), row =>
        {
            var chart = ShewhartChart.ForRanges(1, (int)row["n"]);
            Assert.Equal(row["d2"], chart.Centre, 1e-12);
            Assert.Equal(row["D2_warning"], chart.UpperWarning, 1e-12);
            Assert.Equal(row["D2_action"], chart.UpperAction, 1e-12);
            Assert.Equal(row.Text("D1_warning") == "" ? -1 : row["D1_warning"], chart.LowerWarning ?? -1, 1e-12);
        });

    [Fact]
    public void A_point_on_a_limit_is_within_it() => Assert.Equal(
        ["", ShewhartChart.WarningRule, ShewhartChart.RepeatedWarningRule, ShewhartChart.WarningRule, ShewhartChart.ActionRule],
        ShewhartChart.ForMeans(10, 0.1).Judge([10.2, 10.3, 10.21, 9.7, 9.69]).Select(point => Rules(point.Signals)));

    [Fact]
    public void Single_results_take_their_sigma_from_the_moving_range() =>
        Assert.Equal(1.5 / 1.128, ShewhartChart.ForMeans([[10], [12], [11]]).Sigma, 1e-12);

    [Theory]
    [InlineData("", 10.2)]
    [InlineData("1-2s", 10.3)]
    [InlineData("1-2s 1-3s", 9.69)]
    [InlineData("1-2s 2-2s", 10.21, 10.21)]
    [InlineData("1-2s", 10.21, 10.0, 10.21)]
    [InlineData("1-2s R-4s", 10.21, 10.0, 9.79)]
    [InlineData("4-1s", 9.89, 9.89, 9.89, 9.89)]
    [InlineData("", 9.89, 9.9, 9.89, 9.89)]
    [InlineData("10x", 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01)]
    [InlineData("", 10.0, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01, 10.01)]
    public void Westgard_rules_mark_the_point_that_completes_them(string rules, params double[] values)
    {
        var last = Westgard.Judge(values.Select(value => new ControlResult(value, "one run")), 10, 0.1)[^1];

        Assert.Equal(rules, Rules(last.Signals));
        Assert.Equal(rules is not ("" or "1-2s"), last.Signals.Any(signal => signal.Severity == Severity.Rejection));
    }

    [Fact]
    public void R_4s_does_not_reach_across_runs() =>
        Assert.Equal("1-2s", Rules(Westgard.Judge([new(2.5, "Monday"), new(-2.5, "Tuesday")], 0, 1)[^1].Signals));

    [Fact]
    public void A_chart_without_scatter_or_with_ragged_subgroups_is_refused()
    {
        Assert.Throws<BadInputException>(() => ShewhartChart.ForMeans([[1, 1], [2, 2]]));
        Assert.Throws<BadInputException>(() => ShewhartChart.ForRanges([[1, 2], [1, 2, 3]]));
        Assert.Throws<BadInputException>(() => Cusum.Judge([double.NaN], 0, 1));
    }

    private static string Rules(IEnumerable<ChartSignal> signals) => string.Join(' ', signals.Select(signal => signal.Rule));
}
