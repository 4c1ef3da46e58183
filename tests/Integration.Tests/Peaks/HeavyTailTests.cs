using Congener.Integration.Peaks;

namespace Congener.Integration.Tests.Peaks;

public class HeavyTailTests
{
    [Theory]
    [InlineData(1.8, 3.6, 0.22)]
    [InlineData(1.2, 4, 0.2)]
    [InlineData(1.5, 2, 0.15)]
    public void Fused_peaks_that_tail_heavily_get_their_own_areas(double sigmaS, double tailS, double apartMin) =>
        Truth.Recovered(Cluster(sigmaS, tailS, apartMin, 100, 60, 120, 30, 80), 0.02);

    [Fact]
    public void Where_no_drop_line_can_give_a_peak_its_tail_both_peaks_say_so()
    {
        var peaks = Integrator.Integrate(Cluster(1, 4, 0.11, 130, 40, 80).ToSignal()).Peaks;

        Assert.Equal([true, true, false], peaks.Select(peak => peak.Defect.StartsWith("tailing", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData(8, 0.24)]
    [InlineData(12, 0.23)]
    [InlineData(20, 0.3)]
    public void Riders_close_behind_the_solvent_keep_their_areas(double slowS, double behindMin) => Truth.Recovered(
        Faults.Vodka with
        {
            Peaks =
            [
                new(4.73, 10), new(5.12, 100_000) { SlowShare = 0.02, SlowS = slowS },
                new(5.12 + behindMin, 20), new(5.32 + behindMin, 10), new(5.9, 5), new(8, 5),
            ],
        },
        0.1);

    private static SyntheticTrace Cluster(double sigmaS, double tailS, double apartMin, params double[] areas) =>
        new([.. areas.Select((area, i) => new SyntheticPeak(3 + (i * apartMin), area) { SigmaS = sigmaS, TailS = tailS })]);
}
