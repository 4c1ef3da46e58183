using Congener.Metrology.Interlab;
using Congener.Metrology.Statistics;

namespace Congener.Metrology.Tests;

public class LimitFormulaTests
{
    [Theory]
    [InlineData(1, 1, 10)]
    [InlineData(2, 2, 7.0711)]
    [InlineData(1, 4, 7.9057)]
    public void The_limit_between_two_means_narrows_with_their_counts(int first, int second, double limit) =>
        Assert.Equal(limit, CriticalRange.ForMeans(10, first, second), 4);

    [Theory]
    [InlineData(2.9, false)]
    [InlineData(3.1, true)]
    public void Z_prime_is_needed_beyond_three_tenths_of_the_deviation(double uncertainty, bool needed) =>
        Assert.Equal(needed, new Scoring(100, uncertainty, 10).NeedsZPrime);

    [Fact]
    public void En_takes_both_uncertainties_expanded() => Assert.Equal(2, new Scoring(100, 2, 10).En(110, 3) ?? 0, 9);
}
