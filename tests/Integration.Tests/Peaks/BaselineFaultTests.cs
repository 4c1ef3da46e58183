using Congener.Integration.Peaks;
using Congener.Integration.V1;

namespace Congener.Integration.Tests.Peaks;

public class BaselineFaultTests
{
    [Theory]
    [InlineData(-10, 0.4, 27)]
    [InlineData(0, 0.4, 27)]
    [InlineData(2, 8, 27)]
    [InlineData(12, 3, 20)]
    [InlineData(-25, 3, 45)]
    public void A_narrow_peak_is_skimmed_off_a_hump_that_keeps_its_own_area(double humpAfterS, double height, double widthS)
    {
        double humpMin = 6.6 + (humpAfterS / 60);
        var signal = Faults.Vodka.ToSignal().Plus(timeS => height * Faults.Bell(timeS, humpMin, widthS));

        var peaks = Integrator.Integrate(signal).Peaks;

        var hump = Assert.Single(peaks, peak => peak.WidthS > 10);
        Assert.Equal(1, hump.Area / (1.0645 * height * widthS), 0.05);
        Assert.Equal(humpMin, hump.RetentionMin, 0.05);
        Truth.Holds([.. peaks.Where(peak => peak != hump)], Faults.Vodka, 0.03);
    }

    [Theory]
    [InlineData(0.08, 6, 50)]
    [InlineData(0.3, 100, 50)]
    [InlineData(0.2, -3, 100)]
    [InlineData(0.3, 2, 10)]
    public void What_is_narrower_than_the_column_allows_is_no_peak_and_no_part_of_one(double widthS, double height, double rateHz)
    {
        var trace = Faults.Vodka with { RateHz = rateHz };
        var signal = trace.ToSignal().Plus(timeS => height * (Faults.Bell(timeS, 2, widthS) + Faults.Bell(timeS, 6.62, widthS)));

        Truth.Holds(Integrator.Integrate(signal).Peaks, trace, 0.03);
    }

    [Theory]
    [InlineData(0.3, 20)]
    [InlineData(0.12, 1)]
    public void A_narrow_peak_beside_a_wide_solvent_is_no_spike(double sigmaS, double overloadS) => Truth.Recovered(
        new SyntheticTrace(
        [
            new(1, 1) { SigmaS = sigmaS, TailS = 0.02 },
            new(2, 1e5) { SigmaS = 2 * sigmaS, TailS = 0.02, OverloadS = overloadS },
        ])
        { RunMin = 4, RateHz = 100 },
        0.01);

    [Theory]
    [InlineData(12, 0.025, 0, 0)]
    [InlineData(5, 0.08, 0, 0)]
    [InlineData(30, 0.05, 0, 0)]
    [InlineData(15, 0.04, 0.4, 0)]
    [InlineData(9, 0.03, 0, 1)]
    public void A_ripple_stays_out_of_the_peaks_and_shows_in_their_baselines(
        double periodS, double size, double overtone, double wander)
    {
        var signal = Faults.Vodka.ToSignal().Plus(timeS =>
        {
            double phase = (Math.Tau * timeS / periodS) + (wander * Math.Sin(timeS / 100));
            return size * (Math.Sin(phase) + (overtone * Math.Sin(2 * phase)));
        });

        var peaks = Integrator.Integrate(signal).Peaks;

        Truth.Holds(peaks, Faults.Vodka, 0.05);
        var again = PeakMeasure.Between(signal, peaks[1].StartMin, peaks[1].EndMin, peaks[1].Baseline, 0);
        Assert.Equal(peaks[1].Area, again.Area, 1e-6);
    }

    [Fact]
    public void A_long_row_of_evenly_spaced_peaks_is_no_ripple() => Truth.Recovered(
        Faults.Vodka with { Peaks = [.. Enumerable.Range(0, 80).Select(i => new SyntheticPeak(1.5 + (0.125 * i), 2))] }, 0.05);

    [Theory]
    [InlineData(0.05, 2.5)]
    [InlineData(-0.05, 0)]
    public void A_floor_is_seen_and_is_not_taken_for_a_quiet_baseline(double start, double sunkMin)
    {
        var sinking = (Faults.Vodka with { Offset = start }).ToSignal().Plus(timeS => -timeS / 3000);

        var table = Integrator.Integrate(sinking.Floored());

        Assert.Equal(Faults.Vodka.Peaks.Count, table.Peaks.Count);
        Assert.InRange(table.Noise, 0.002, 0.005);
        Assert.Equal(sunkMin, table.Floors[0].FromMin, 0.4);
        Assert.Equal(12, table.Floors[^1].ToMin, 0.01);
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(0.0001, 3)]
    [InlineData(0.003, 2)]
    public void A_baseline_that_rounding_has_made_silent_is_no_floor(double noise, int places)
    {
        var signal = (Faults.Vodka with { Offset = 0, Noise = noise }).ToSignal();
        double[] values = noise > 0 ? [.. signal.Values.Select(value => Math.Round(value, places))] : signal.Values;

        Assert.Empty(Integrator.Integrate(signal with { Values = values }).Floors);
    }

    [Fact]
    public void A_method_that_asks_for_drop_lines_has_no_peak_skimmed_off_a_hump()
    {
        var signal = Faults.Vodka.ToSignal().Plus(timeS => Faults.Bell(timeS, 6.4, 27));

        var peaks = Integrator.Integrate(signal, [new TimedEvent { Action = TimedAction.Drop }]).Peaks;

        Assert.Equal(PeakType.Fused, Assert.Single(peaks, peak => Math.Abs(peak.RetentionMin - 6.6) < 0.03).Type);
    }
}
