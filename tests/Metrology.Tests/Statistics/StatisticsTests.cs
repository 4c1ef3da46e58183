using Congener.Metrology.Statistics;

namespace Congener.Metrology.Tests.Statistics;

public class StatisticsTests
{
    [Fact]
    public void Replicates_are_summarised()
    {
        double[] values = [9, 2, 4, 5];

        Assert.Equal(5, Descriptive.Mean(values));
        Assert.Equal(4.5, Descriptive.Median(values));
        Assert.Equal(4, Descriptive.Median([9, 2, 4]));
        Assert.Equal(7, Descriptive.Range(values));
        Assert.Equal(Math.Sqrt(26.0 / 3), Descriptive.Sd(values), 1e-14);
        Assert.Equal(20 * Math.Sqrt(26.0 / 3), Descriptive.Rsd(values), 1e-12);
        Assert.Equal([9, 2, 4, 5], values);
        Assert.Equal(0, Descriptive.Sd([0.1, 0.1, 0.1]));
    }

    [Fact]
    public void What_cannot_be_computed_is_refused()
    {
        Action[] attempts =
        [
            () => Descriptive.Mean([]),
            () => Descriptive.Median([1, double.NaN]),
            () => Descriptive.Sd([1]),
            () => Descriptive.Rsd([-1, 1]),
            () => LineFit.Fit([1, 1, 1], [1, 2, 3]),
            () => LineFit.Fit([0, 0], [1, 2], intercept: false),
            () => LineFit.Fit([1, 2, 3], [1, 2]),
            () => LineFit.Fit([1, 2], [1, 2], [1, 0]),
            () => LineFit.Fit([1, 2], [1, 2], [1, double.PositiveInfinity]),
            () => MandelLinearity.Test([1, 2, 3], [1, 2, 3]),
            () => Anova.OneWay([[1, 2], []]),
            () => Anova.OneWay([[1], [2]]),
            () => CriticalRange.Factor(1),
        ];

        Assert.All(attempts, attempt => Assert.Throws<BadInputException>(attempt));
    }

    [Fact]
    public void A_weighted_line_matches_the_closed_form()
    {
        // Σw = 4, mean x = 1.25, mean y = 2, Sxx = 2.75, Sxy = 3, Syy = 4.
        var line = LineFit.Fit([0, 1, 2], [1, 1, 3], [1, 1, 2]);
        var variance = 4 - (9 / 2.75);

        Assert.Equal(3 / 2.75, line.Slope, 1e-13);
        Assert.Equal(2 - (1.25 * 3 / 2.75), line.Intercept, 1e-13);
        Assert.Equal(-1.25 * variance / 2.75, line.Covariance!.Value, 1e-13);
        Assert.Equal(1 - (variance / 4), line.RSquared!.Value, 1e-13);
        Assert.Equal(1 - line.Intercept, line.Residuals[0], 1e-13);
    }

    [Fact]
    public void R_squared_about_the_mean_exposes_a_line_that_should_not_pass_through_the_origin()
    {
        var line = LineFit.Fit([4, 5, 6], [3, 4, 4], intercept: false);

        Assert.Equal(1 - (3.0 / 11 / (2.0 / 3)), line.RSquared!.Value, 1e-13);
        Assert.True(line.UncentredRSquared > 0.99);
    }

    [Fact]
    public void A_line_with_no_spare_point_has_no_scatter_to_report()
    {
        var line = LineFit.Fit([2], [5], intercept: false);

        Assert.Equal(2.5, line.Slope, 1e-14);
        Assert.All([line.ResidualSd, line.SlopeStandardError, line.RSquared], Assert.Null);
    }

    [Fact]
    public void Mandels_test_tells_curvature_from_scatter_and_from_rounding()
    {
        double[] x = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10];
        var scattered = MandelLinearity.Test(x, [.. x.Select(at => at + (at % 2 * 0.1))]);

        Assert.True(scattered.IsLinear);
        Assert.Equal(12.25, scattered.CriticalF, 0.005);
        Assert.True(MandelLinearity.Test(x, [.. x.Select(at => at * 0.1)]).IsLinear);
        Assert.False(MandelLinearity.Test(x, [.. x.Select(at => at * at)]).IsLinear);
    }

    [Fact]
    public void Unequal_groups_use_the_effective_group_size()
    {
        // Mean 5; between 2·9 + 3·1 + 1·9 = 30 on 2; within 2 + 8 = 10 on 3; size (6 − 14/6) / 2 = 11/6.
        var anova = Anova.OneWay([[1, 3], [4, 6, 8], [8]]);

        Assert.Equal(Math.Sqrt(10.0 / 3), anova.RepeatabilitySd, 1e-13);
        Assert.Equal(Math.Sqrt(70.0 / 11), anova.BetweenGroupSd, 1e-13);
        Assert.Equal(Math.Sqrt((10.0 / 3) + (70.0 / 11)), anova.IntermediateSd, 1e-13);
        Assert.Equal(0, Anova.OneWay([[1, 3], [1, 3]]).BetweenGroupSd);
    }

    [Fact]
    public void Critical_range_factors_are_the_standards() =>
        Assert.Equal([2.8, 3.3, 3.6, 3.9, 4.0], Enumerable.Range(2, 5).Select(CriticalRange.Factor));

    [Fact]
    public void Range_constants_match_the_table() => Assert.All(ReferenceRow.Read("range_constants_computed"), row =>
    {
        var count = (int)row["n"];
        Assert.Equal(row["f_n_1dp"], CriticalRange.Factor(count));
        Assert.Equal(row["d2"], NormalRange.Mean(count), 6e-6);
        Assert.Equal(row["d3"], NormalRange.Sd(count), 6e-6);
    });
}
