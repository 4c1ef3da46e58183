using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

public class TimedEventTests
{
    private static readonly Signal Spirit = SyntheticTrace.Spirit(20).ToSignal();
    private static readonly IReadOnlyList<Peak> Plain = Integrator.Integrate(Spirit).Peaks;

    [Fact]
    public void An_ignored_window_loses_its_peaks_and_changes_no_other_area()
    {
        var peaks = Integrator.Integrate(Spirit, [Event(TimedAction.Ignore, 4.6, 4.8), Event(TimedAction.Ignore, 8)]).Peaks;

        Assert.Equal(Plain.Where((_, i) => i is not (3 or 8 or 9)).Select(peak => peak.Area), peaks.Select(peak => peak.Area));
    }

    [Fact]
    public void A_smallest_area_applies_in_its_window_and_the_last_one_listed_wins()
    {
        TimedEvent[] events =
        [
            new() { Action = TimedAction.SmallestArea, Area = 100 },
            new() { Action = TimedAction.SmallestArea, Area = 1, FromMin = 8 },
        ];

        Assert.Equal([5, 9, 10], Integrator.Integrate(Spirit, events).Peaks.Select(peak => Math.Round(peak.RetentionMin)));
    }

    [Fact]
    public void A_forced_baseline_joins_the_signal_at_its_ends()
    {
        var peaks = Integrator.Integrate(Spirit, [Event(TimedAction.Baseline, 6.2, 7)]).Peaks;

        Assert.Equal(Plain.Count, peaks.Count);
        Assert.Equal(6.2, peaks[6].StartMin, 0.003);
        Assert.Equal(7, peaks[6].EndMin, 0.003);
        Assert.Equal(PeakMeasure.Between(Spirit, 6.2, 7, null, 0).Area, peaks[6].Area, 0.1);
        Assert.Single(peaks, peak => peak.Type == PeakType.Solvent);
        Assert.Equal(1, peaks[5].Area / Plain[5].Area, 1e-4);
    }

    [Fact]
    public void A_drop_gives_a_rider_the_tail_beneath_it()
    {
        var peaks = Integrator.Integrate(Spirit, [Event(TimedAction.Drop, 6, 7)]).Peaks;

        Assert.Equal(PeakType.Fused, peaks[6].Type);
        Assert.InRange(peaks[6].Area - Plain[6].Area, 0.5, 3);
        Assert.Equal(Plain.Sum(peak => peak.Area), peaks.Sum(peak => peak.Area), 1e-6);
    }

    [Fact]
    public void A_skim_gives_the_larger_peak_what_lies_under_the_smaller()
    {
        var signal = new SyntheticTrace([new(5, 100), new(5.09, 30)]).ToSignal();

        var peaks = Integrator.Integrate(signal, [Event(TimedAction.Skim, 5.05, 5.2)]).Peaks;

        Assert.Equal(PeakType.Rider, peaks[1].Type);
        Assert.InRange(peaks[1].Area, 10, 28);
        Assert.Equal(130, peaks.Sum(peak => peak.Area), 0.1);
    }

    [Fact]
    public void Events_that_cannot_be_followed_are_refused_with_the_cause()
    {
        Assert.Contains("no action", Refusal(Event(TimedAction.Unspecified, 1)), StringComparison.Ordinal);
        Assert.Contains("end after", Refusal(Event(TimedAction.Ignore, 2, 1)), StringComparison.Ordinal);
        Assert.Contains(
            "another", Refusal(Event(TimedAction.Baseline, 1, 3), Event(TimedAction.Baseline, 2)), StringComparison.Ordinal);

        static string Refusal(params TimedEvent[] events) =>
            Assert.Throws<BadInputException>(() => Integrator.Integrate(Spirit, events)).Message;
    }

    private static TimedEvent Event(TimedAction action, double fromMin) => new() { Action = action, FromMin = fromMin };

    private static TimedEvent Event(TimedAction action, double fromMin, double toMin) =>
        new() { Action = action, FromMin = fromMin, ToMin = toMin };
}
