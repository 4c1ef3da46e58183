using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

public class PeakMeasureTests
{
    // Rises over 2 s to 12, and falls over 6 s.
    private static readonly Signal Triangle = new(0, 1, [0, 0, 6, 12, 10, 8, 6, 4, 2, 0, 0]);

    [Fact]
    public void A_gaussian_has_its_textbook_figures()
    {
        var signal = new SyntheticTrace([new(5, 100) { SigmaS = 2, TailS = 0 }, new(5.5, 10) { SigmaS = 2, TailS = 0 }])
            .ToSignal();
        Peak[] peaks = [PeakMeasure.Between(signal, 4.8, 5.2, null, 0.001), PeakMeasure.Between(signal, 5.3, 5.7, null, 0.001)];

        PeakMeasure.RefreshResolution(peaks);

        Assert.Equal(5, peaks[0].RetentionMin, 0.0005);
        Assert.Equal(100, peaks[0].Area, 0.05);
        Assert.Equal(19.947, peaks[0].Height, 0.005);
        Assert.Equal(4.7096, peaks[0].WidthS, 0.005);
        Assert.Equal(1, peaks[0].Tailing, 0.01);
        Assert.Equal(22_479, peaks[0].Plates, 30.0);
        Assert.Equal(2 * 19.947 / 0.006, peaks[0].SignalToNoise, 2.0);
        Assert.False(peaks[0].HasResolution);
        Assert.Equal(1.18 * 30 / (2 * 4.7096), peaks[1].Resolution, 0.01);
    }

    [Fact]
    public void Tailing_is_the_width_at_a_twentieth_over_twice_its_front()
    {
        double[] values = [.. Enumerable.Range(0, 1000).Select(i => Math.Max(0, Math.Min((i - 100) / 100.0, (500 - i) / 300.0)))];

        Assert.Equal(2, PeakMeasure.Between(new Signal(0, 1, values), 1, 10, null, 0).Tailing, 0.01);
    }

    [Fact]
    public void Limits_between_readings_split_an_area_without_loss()
    {
        BaselinePoint[] zero = [new() { TimeMin = 0 }, new() { TimeMin = 1 }];

        Assert.Equal(6.75, PeakMeasure.Between(Triangle, 0, 2.5 / 60, zero, 0).Area, 1e-9);
        Assert.Equal(41.25, PeakMeasure.Between(Triangle, 2.5 / 60, 10.0 / 60, zero, 0).Area, 1e-9);
    }

    [Fact]
    public void Without_a_baseline_the_signal_at_the_limits_is_joined()
    {
        var peak = PeakMeasure.Between(Triangle, 2.0 / 60, 6.0 / 60, null, 0);

        Assert.Equal(12, peak.Area, 1e-9);
        Assert.Equal([6, 6], peak.Baseline.Select(point => Math.Round(point.Signal, 9)));
        Assert.False(peak.HasSignalToNoise);
    }

    [Fact]
    public void The_height_of_a_peak_near_the_noise_is_not_its_highest_reading()
    {
        double mean = Enumerable.Range(0, 20).Average(seed =>
        {
            var trace = new SyntheticTrace([new(1, 0.03 * 1.1 * Math.Sqrt(Math.Tau)) { TailS = 0 }]) { Seed = seed, RunMin = 2 };
            return Assert.Single(Integrator.Integrate(trace.ToSignal()).Peaks).SignalToNoise;
        });

        Assert.Equal(10, mean, 0.3);
    }

    [Theory]
    [InlineData(0.1, 0.05)]
    [InlineData(0.1, 0.1)]
    [InlineData(-1, 0.1)]
    [InlineData(0.1, 5)]
    [InlineData(double.NaN, 0.1)]
    public void Limits_outside_the_run_or_out_of_order_are_refused(double startMin, double endMin) =>
        Assert.Throws<BadInputException>(() => PeakMeasure.Between(Triangle, startMin, endMin, null, 0));
}
