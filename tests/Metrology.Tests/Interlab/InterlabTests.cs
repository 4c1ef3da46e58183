using Congener.Metrology.Interlab;

namespace Congener.Metrology.Tests.Interlab;

public class InterlabTests
{
    [Fact]
    public void Critical_values_agree_with_those_from_F_and_t() =>
        Assert.All(ReferenceRow.Read("outlier_critical_values_computed"), row =>
        {
            var (labs, results, level) = ((int)row["p"], (int)row["n"], row["alpha"]);
            Assert.Equal(row["cochran"], CriticalValues.Cochran(labs, results, level), 5.1e-5);
            Assert.Equal(row["grubbs_single"], CriticalValues.Grubbs(labs, level), 5.1e-5);
            Assert.Equal(row["mandel_h"], CriticalValues.MandelH(labs, level), 5.1e-5);
            Assert.Equal(row["mandel_k"], CriticalValues.MandelK(labs, results, level), 5.1e-5);
        });

    [Fact]
    public void The_limits_for_two_outliers_agree_with_a_simulation() =>
        Assert.All(ReferenceRow.Read("grubbs_double_critical_montecarlo"), row =>
        {
            Assert.Equal(row["crit_5pct"], GrubbsPairDistribution.Critical((int)row["p"], 0.05), 0.001);
            Assert.Equal(row["crit_1pct"], GrubbsPairDistribution.Critical((int)row["p"], 0.01), 0.001);
        });

    [Theory]
    [InlineData(4)]
    [InlineData(GrubbsPairDistribution.MostLabs)]
    public void Of_normal_rounds_one_in_forty_has_its_two_highest_labs_flagged(int labs)
    {
        const int Rounds = 10_000;
        var normal = new MathNet.Numerics.Distributions.Normal(new Random(5725));
        var limit = GrubbsPairDistribution.Critical(labs, 0.05);

        var flagged = Enumerable.Range(0, Rounds).Count(_ =>
            OutlierTests.GrubbsPair(
                [.. normal.Samples().Take(labs).Select(mean => new LabCell(1, mean, null))], high: true)?.Statistic < limit);

        Assert.InRange(flagged, 200, 300);
    }

    [Fact]
    public void Algorithm_A_clamps_a_far_value_wherever_it_lies()
    {
        var (near, far) =
            (AlgorithmA.Of([9.8, 9.9, 10, 10.1, 10.2, 10.3, 20]), AlgorithmA.Of([9.8, 9.9, 10, 10.1, 10.2, 10.3, 2e9]));

        Assert.Equal(near, far);
        Assert.InRange(near.Mean, 10.05, 10.2);
    }

    [Fact]
    public void Algorithm_A_starts_from_the_standard_deviation_where_the_mad_is_zero()
    {
        var spread = AlgorithmA.Of([5, 5, 5, 4, 6]);
        var collapsed = AlgorithmA.Of([5, 5, 5, 5, 5, 5, 5, 9]);

        Assert.True(spread.StartedFromSd);
        Assert.Equal(1.134 * Math.Sqrt(0.5), spread.Sd, 1e-12);
        Assert.Equal((5, 0), (collapsed.Mean, collapsed.Sd));
    }

    [Fact]
    public void Means_that_differ_only_in_their_last_bit_flag_nobody()
    {
        LabCell[] cells = [new(2, 0.1 + 0.2, 0), new(2, 0.3, 0), new(2, 0.3, 0), new(2, 0.3, 0)];

        Assert.Null(OutlierTests.Grubbs(cells, high: true));
        Assert.Null(OutlierTests.Cochran(cells));
        Assert.All(Mandel.H(cells).Concat(Mandel.K(cells)), statistic => Assert.Null(statistic));
        Assert.Equal(0, AlgorithmA.Of(cells.Select(cell => cell.Mean)).Sd);
    }
}
