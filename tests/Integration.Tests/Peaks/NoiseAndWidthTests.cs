using Congener.Integration.Peaks;

namespace Congener.Integration.Tests.Peaks;

public class NoiseAndWidthTests
{
    [Theory]
    [InlineData(2, 0.036)]
    [InlineData(30, 0.036)]
    [InlineData(30, 0.1)]
    public void Noise_that_rises_with_the_bleed_makes_no_peaks_and_is_known_where_it_is(double riseS, double loud)
    {
        var trace = Faults.Vodka with { RunMin = 20, Peaks = [.. Faults.Vodka.Peaks, new(18, 200 * loud)] };

        var table = Integrator.Integrate(trace.ToSignal().Bleeding(13, riseS, loud));

        Truth.Holds(table.Peaks, trace, 0.06);
        Assert.Equal(0.003, table.Noise, 0.0004);
        Assert.Equal(table.Noise, table.NoiseAt(8.8));
        Assert.InRange(table.NoiseAt(17) / loud, 0.8, 1.3);
        Assert.InRange(table.Peaks[^1].SignalToNoise / (table.Peaks[^1].Height / (3 * loud)), 0.75, 1.25);
    }

    [Fact]
    public void Even_noise_has_one_figure() => Assert.Empty(Integrator.Integrate(Faults.Vodka.ToSignal()).NoiseAlong);

    [Theory]
    [InlineData(1, 1)]
    [InlineData(2, 2)]
    public void A_crowded_run_has_the_noise_of_its_empty_start_and_a_baseline_that_stays_down(int seed, double emptyMin)
    {
        var random = new Random(seed);
        var crowd = Enumerable.Range(0, 400).Select(_ =>
            new SyntheticPeak(emptyMin + ((19.7 - emptyMin) * random.NextDouble()), 0.2 + (2 * random.NextDouble())));
        var trace = Faults.Vodka with { RunMin = 20, Peaks = [.. crowd] };

        var table = Integrator.Integrate(trace.ToSignal());

        Assert.Equal(0.003, table.Noise, 0.0006);
        Assert.Equal(table.Noise, table.NoiseAt(10));

        // At one peak a width, chance leaves about a third of them a maximum of their own.
        Assert.InRange(table.Peaks.Count, 133, 400);
        Assert.InRange(table.Peaks.Sum(peak => peak.Area) / trace.Peaks.Sum(peak => peak.Area), 0.95, 1.01);
    }

    [Fact]
    public void Small_narrow_peaks_are_found_among_huge_wide_ones()
    {
        var wide = Enumerable.Range(1, 8).Select(i => new SyntheticPeak(1.5 * i, 1e5) { SigmaS = 5, TailS = 2 });
        var narrow = Enumerable.Range(0, 15).Select(i => new SyntheticPeak(13.5 + (0.2 * i), 0.3) { SigmaS = 0.6 });

        Truth.Recovered(Faults.Vodka with { RunMin = 18, Peaks = [.. wide, .. narrow] }, 0.05);
    }

    [Fact]
    public void The_flicker_on_a_broad_solvent_hides_no_peak_beside_it()
    {
        var trace = Faults.Vodka with { Peaks = [new(2, 5), new(3.9, 0.3), new(4.1, 1e6) { OverloadS = 60 }, new(8, 5)] };
        var (signal, random) = (trace.ToSignal(), new Random(1));

        var peaks = Integrator.Integrate(
            signal with { Values = [.. signal.Values.Select(y => y + ((y - 12) * 0.004 * (random.NextDouble() - 0.5)))] }).Peaks;

        Assert.Equal(0.3, Assert.Single(peaks, peak => peak.RetentionMin is > 3.8 and < 4).Area, 0.03);
    }
}
