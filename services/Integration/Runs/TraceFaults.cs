using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Runs;

/// <summary>Faults of a trace that leave its peaks looking sound.</summary>
public static class TraceFaults
{
    // A shorter gap across the top of a peak 3 s wide takes under 0.3 % of its area.
    private const double ShortestGapS = 0.5;

    // Of the steps beside it. A change of the sampling rate is no gap.
    private const double GapInSteps = 5;

    // Below these, noise or the straight lines between readings alter the width near the top by a few percent.
    private const double LeastSignalToNoise = 1000, FewestReadings = 12;

    // A Gaussian's width at 95 % of its height over that at half: the root of ln 0.95 / ln 0.5.
    private const double GaussianTop = 0.27203;

    public static IEnumerable<SignalGap> Gaps(Signal signal)
    {
        var times = signal.TimesS ?? [];
        double Step(int to) => to > 0 && to < times.Length ? times[to] - times[to - 1] : 0;
        return Enumerable.Range(0, times.Length)
            .Where(to => Step(to) > Math.Max(ShortestGapS, GapInSteps * Math.Max(Step(to - 1), Step(to + 1))))
            .Select(to => new SignalGap { FromMin = times[to - 1] / 60, ToMin = times[to] / 60 });
    }

    /// <summary>
    /// Of the tallest peak, where a Gaussian has 1. A tail or an overloaded column makes it less, and a detector that runs out
    /// of range makes it more. Null where the shape cannot be told.
    /// </summary>
    public static double? Bluntness(Signal signal, IEnumerable<Peak> peaks)
    {
        if (peaks.MaxBy(peak => peak.Height) is not { Defect: "" } tallest || signal.TimesS is not null
            || tallest is { HasSignalToNoise: true, SignalToNoise: < LeastSignalToNoise })
        {
            return null;
        }

        var (values, top) = (signal.Values, signal.NearestIndex(60 * tallest.RetentionMin));
        double Width(double depth) =>
            Extremes.Crossing(values, top, values.Length - 1, values[top] - (depth * tallest.Height))
            - Extremes.Crossing(values, top, 0, values[top] - (depth * tallest.Height));
        return Width(0.5) is >= FewestReadings and var half ? Width(0.05) / half / GaussianTop : null;
    }
}
