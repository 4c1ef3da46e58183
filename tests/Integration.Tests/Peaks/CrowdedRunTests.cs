using Congener.Integration.Peaks;

namespace Congener.Integration.Tests.Peaks;

public class CrowdedRunTests
{
    [Fact]
    public void The_baseline_stays_down_under_a_long_cluster_before_the_solvent()
    {
        double[] minutes = [3.58, 3.7, 4.1, 4.22, 4.34, 4.47, 4.6, 4.73, 4.95], areas = [500, 40, 300, 6, 400, 400, 110, 3, 350];
        var peaks = minutes.Zip(areas, (time, area) => new SyntheticPeak(time, area) { SigmaS = 1, TailS = 0.7 });
        var solvent = new SyntheticPeak(5.12, 300_000) { SigmaS = 1, TailS = 0.7, SlowShare = 5e-4 };

        Assert.All(
            Enumerable.Range(1, 6), seed => Truth.Recovered(new SyntheticTrace([.. peaks, solvent]) { Seed = seed }, 0.03));
    }

    [Theory]
    [InlineData(0.14, 60)]
    [InlineData(0.15, 150)]
    public void A_small_peak_at_the_front_of_a_large_one_keeps_its_area(double apartMin, double ratio) => Truth.Recovered(
        new SyntheticTrace(
            [new SyntheticPeak(8.8, 5) { SigmaS = 1.8 }, new SyntheticPeak(8.8 + apartMin, 5 * ratio) { SigmaS = 1.8 }]),
        0.04);

    [Theory]
    [InlineData(1, 1.65)]
    [InlineData(2, 1.7)]
    [InlineData(4, 1.75)]
    public void A_trace_at_the_foot_of_a_broad_solvent_is_one_peak_and_is_not_skimmed_away(double area, double sigmaS)
    {
        double[] minutes = [4.22, 4.6, 4.95, 7.7];
        var peaks = minutes.Select(time => new SyntheticPeak(time, area) { SigmaS = sigmaS });
        var trace = new SyntheticTrace([.. peaks, new SyntheticPeak(5.12, 300_000) { SigmaS = sigmaS }]);

        var foot = Assert.Single(Integrator.Integrate(trace.ToSignal()).Peaks, peak => peak.RetentionMin is > 4.8 and < 5.05);

        Assert.InRange(foot.Area / area, 0.85, 1.15);
    }
}
