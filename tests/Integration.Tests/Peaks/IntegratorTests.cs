using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

public class IntegratorTests
{
    [Theory]
    [InlineData(1, 20)]
    [InlineData(10, 5)]
    [InlineData(10, 200)]
    [InlineData(250, 10)]
    [InlineData(4000, 50)]
    public void A_spirit_is_recovered_at_any_level_and_sampling_rate(double mgPerLAa, double rateHz)
    {
        var peaks = Truth.Recovered(SyntheticTrace.Spirit(mgPerLAa) with { RateHz = rateHz }, 0.01);

        var ethanol = Assert.Single(peaks, peak => peak.Type == PeakType.Solvent);
        Assert.Equal(300_000, ethanol.Area, 30.0);
        Assert.Equal(PeakType.Rider, peaks[6].Type);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(10)]
    [InlineData(100)]
    [InlineData(1000)]
    [InlineData(10_000)]
    public void Every_area_ratio_to_ethanol_stays_within_a_tenth_on_dilution(double dilution)
    {
        // The published series: 4000 mg/L AA of each compound and 42 000 of methanol, diluted with water down to 1:9999.
        var amounts = SyntheticTrace.WaxColumn.Keys.Where(name => name != "ethanol")
            .ToDictionary(name => name, name => name == "methanol" ? 42_000.0 : 4000);
        for (int seed = 0; seed < 25; seed++)
        {
            var trace = SyntheticTrace.Spirit(amounts, 300_000 / dilution) with { Seed = seed, Noise = 0.001 };

            var peaks = Integrator.Integrate(trace.ToSignal()).Peaks;

            Assert.Equal(trace.Peaks.Count, peaks.Count);
            Assert.All(peaks, peak => Assert.Empty(peak.Defect));
            Assert.All(trace.Peaks.Zip(peaks), pair =>
                Assert.Equal(1, pair.Second.Area / peaks[5].Area / (pair.First.Area / trace.Peaks[5].Area), 0.1));
        }
    }

    [Theory]
    [InlineData(0.55, 1)]
    [InlineData(0.8, 1)]
    [InlineData(1.2, 1)]
    [InlineData(0.55, -1)]
    [InlineData(0.8, -1)]
    [InlineData(1.2, -1)]
    public void A_rider_is_skimmed_off_either_side_of_the_solvent(double apartMin, int side)
    {
        var solvent = new SyntheticPeak(5, 200_000) { SlowShare = 0.002, SlowS = 15 * side, OverloadS = 8 * side };
        var rider = new SyntheticPeak(5 + (side * apartMin), 5);

        var peaks = Truth.Recovered(new SyntheticTrace(side > 0 ? [solvent, rider] : [rider, solvent]), 0.02);

        Assert.Equal(PeakType.Rider, peaks[side > 0 ? 1 : 0].Type);
        Assert.Equal(solvent.Area, peaks[side > 0 ? 0 : 1].Area, 20.0);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(10)]
    [InlineData(40)]
    [InlineData(300)]
    public void A_rider_on_a_steep_tail_keeps_its_area(double area)
    {
        var solvent = new SyntheticPeak(5, 200_000) { SlowShare = 0.01, SlowS = 6 };

        Truth.Recovered(new SyntheticTrace([solvent, new(5.5, area)]), 0.03);
    }

    [Theory]
    [InlineData(1, 0.4)]
    [InlineData(30, 0.4)]
    [InlineData(30, 1.4)]
    [InlineData(100, 1.4)]
    public void A_peak_half_buried_in_the_solvents_front_gets_its_hidden_side(double area, double tailS)
    {
        var solvent = new SyntheticPeak(5, 300_000) { TailS = tailS, SlowShare = 5e-4 };

        Truth.Recovered(new SyntheticTrace([new(4.86, area) { TailS = tailS }, solvent, new(8, 30)]), 0.05);
    }

    [Fact]
    public void A_bump_with_no_maximum_on_a_slow_tail_is_found() =>
        Truth.Recovered(new SyntheticTrace([new(5, 300_000) { SlowShare = 0.005, SlowS = 25 }, new(6.5, 0.4), new(9, 5)]), 0.05);

    [Theory]
    [InlineData(1, 5)]
    [InlineData(0.1, 6)]
    [InlineData(10, 6)]
    [InlineData(0.01, 7)]
    [InlineData(100, 7)]
    public void Fused_peaks_get_their_own_areas(double ratio, double apartS)
    {
        var peaks = Truth.Recovered(new SyntheticTrace([new(5, 100), new(5 + (apartS / 60), 100 * ratio)]), 0.02);

        Assert.Equal(peaks[0].EndMin, peaks[1].StartMin);
    }

    [Theory]
    [InlineData(3.5, 30)]
    [InlineData(-3.5, 25)]
    [InlineData(4, 12)]
    [InlineData(-3.8, 10)]
    public void A_shoulder_is_found_and_no_area_is_lost(double apartS, double area)
    {
        var trace = new SyntheticTrace([new(3, 50), new(5, 100), new(5 + (apartS / 60), area)]);

        var peaks = Integrator.Integrate(trace.ToSignal()).Peaks;

        Assert.Equal(3, peaks.Count);
        Assert.Equal(100 + area, peaks[1].Area + peaks[2].Area, 0.2);
        Assert.Equal(5.006 + (apartS / 60), peaks[apartS > 0 ? 2 : 1].RetentionMin, 0.012);
        Assert.Equal(area, peaks[apartS > 0 ? 2 : 1].Area, 0.25 * area);
    }

    [Fact]
    public void Peaks_that_broaden_tenfold_over_the_run_are_all_recovered()
    {
        var peaks = Enumerable.Range(1, 10)
            .Select(i => new SyntheticPeak(i * i * 0.25, 20) { SigmaS = 0.5 * i, TailS = 0.2 * i });

        Truth.Recovered(new SyntheticTrace([.. peaks]) { RunMin = 28, Bleed = 1 }, 0.01);
    }

    [Theory]
    [InlineData(-30)]
    [InlineData(30)]
    [InlineData(300)]
    public void A_steep_baseline_is_not_counted(double bleed) =>
        Truth.Recovered(new SyntheticTrace([new(2, 5), new(3, 5), new(8, 5), new(11, 5)]) { Bleed = bleed }, 0.01);

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Spikes_are_neither_peaks_nor_part_of_one(int length)
    {
        var signal = new SyntheticTrace([new(3, 1), new(6, 1)]).ToSignal();
        foreach (var (at, size) in new[] { (1000, 50.0), (2000, -5), (3650, 2), (9000, 0.05) })
        {
            for (int i = at; i < at + length; i++)
            {
                signal.Values[i] += size;
            }
        }

        var peaks = Integrator.Integrate(signal).Peaks;

        Assert.Equal(2, peaks.Count);
        Assert.All(peaks, peak => Assert.Equal(1, peak.Area, 0.01));
    }

    [Fact]
    public void A_peak_on_a_climb_that_eases_off_does_not_take_the_climb_for_its_tail()
    {
        var signal = new SyntheticTrace([new(2, 20), new(6, 20)]).ToSignal();
        for (int i = 0; i < signal.Values.Length; i++)
        {
            signal.Values[i] += 20 * (1 - Math.Exp(-Math.Max(0, signal.TimeS(i) - 300) / 120));
        }

        var peak = Assert.Single(Integrator.Integrate(signal).Peaks, peak => Math.Abs(peak.RetentionMin - 6) < 0.05);

        Assert.Equal(20, peak.Area, 0.4);
    }

    [Theory]
    [InlineData(0.0)]
    [InlineData(0.03)]
    public void A_peak_at_the_solvents_foot_keeps_its_area_on_a_wavy_baseline(double wave)
    {
        var trace = new SyntheticTrace([new(4.845, 30), new(5, 300_000) { SlowShare = 5e-4 }, new(8, 30)]);
        var signal = trace.ToSignal();
        for (int i = 0; i < signal.Values.Length; i++)
        {
            signal.Values[i] += wave * Math.Sin(signal.TimeS(i) / 3);
        }

        var peak = Assert.Single(Integrator.Integrate(signal).Peaks, peak => Math.Abs(peak.RetentionMin - 4.85) < 0.03);

        Assert.Equal(30, peak.Area, 1.0);
    }

    [Fact]
    public void Negative_peaks_are_passed_over()
    {
        var trace = new SyntheticTrace([new(2, -30), new(2.2, 10), new(5, -3), new(5.4, -5), new(8, 10)]);

        var peaks = Integrator.Integrate(trace.ToSignal()).Peaks;

        Assert.Equal(2, peaks.Count);
        Assert.All(peaks, peak => Assert.Equal(10, peak.Area, 0.1));
    }

    [Fact]
    public void Uneven_sampling_gives_the_same_areas()
    {
        var even = SyntheticTrace.Spirit(100).ToSignal();
        var random = new Random(3);
        int[] kept = [.. Enumerable.Range(0, even.Values.Length).Where(i => i % (i < 5000 ? 6 : 3) == 0 || random.Next(4) == 0)];
        double[] times = [.. kept.Select(even.TimeS)];
        var uneven = new Signal(0, times[^1] / (times.Length - 1), [.. kept.Select(i => even.Values[i])]) { TimesS = times };

        var (wanted, peaks) = (Integrator.Integrate(even).Peaks, Integrator.Integrate(uneven).Peaks);

        Assert.Equal(wanted.Count, peaks.Count);
        Assert.All(wanted.Zip(peaks), pair => Assert.Equal(1, pair.Second.Area / pair.First.Area, 0.005));
    }

    [Fact]
    public void Noise_is_the_standard_deviation_of_the_baseline() =>
        Assert.Equal(0.002, Integrator.Integrate((SyntheticTrace.Spirit(50) with { Noise = 0.002 }).ToSignal()).Noise, 0.0001);

    [Fact]
    public void An_area_can_be_measured_again_from_its_limits_and_baseline()
    {
        var signal = SyntheticTrace.Spirit(20).ToSignal();
        var table = Integrator.Integrate(signal);

        foreach (var peak in table.Peaks)
        {
            double riders = table.Peaks.Where(other => other.StartMin > peak.StartMin && other.EndMin <= peak.EndMin)
                .Sum(rider => rider.Area);
            var again = PeakMeasure.Between(signal, peak.StartMin, peak.EndMin, peak.Baseline, table.Noise);
            Assert.Equal(1, (again.Area - riders) / peak.Area, 1e-9);
        }
    }

    [Fact]
    public void Threads_and_pooled_buffers_change_no_bit_and_the_signal_is_left_alone()
    {
        var signals = Enumerable.Range(1, 4).Select(i => (SyntheticTrace.Spirit(i) with { RateHz = 6 + i }).ToSignal()).ToList();
        double[] before = [.. signals[0].Values];
        var first = signals.ConvertAll(signal => Integrator.Integrate(signal).Peaks);

        Parallel.For(0, 40, i => Assert.Equal(first[i % 4], Integrator.Integrate(signals[i % 4]).Peaks));

        Assert.Equal(before, signals[0].Values);
    }
}
