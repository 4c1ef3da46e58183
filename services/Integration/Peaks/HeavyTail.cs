namespace Congener.Integration.Peaks;

/// <summary>
/// Parts fused peaks that tail heavily, as from a dead volume or an active inlet. Such a tail is a lag, the same for close
/// neighbours. Adding the lag times the slope to the trace undoes it and keeps every area, so the peaks come apart.
/// </summary>
/// <param name="lag">The tails' time constant, in points.</param>
internal sealed class HeavyTail(Trace trace, Polyline baseline, double lag)
{
    public const string Buried = "tailing: one peak's tail lies under the next, and no drop line can part them";

    // The lag is timed on the last peak: from this share of its height, over two falls by this factor.
    private const double TimedFrom = 0.4, Fall = 3;

    // The time of the second fall over that of the first. A lag gives 1, a Gaussian 0.76, and a slow foot far more.
    private const double LeastLike = 0.85, MostLike = 1.25;

    // Of the first peak's front at half height: a shorter lag is an ordinary tail.
    private const double Heavy = 0.8;

    // In deviations of the noise: the lowest level that can be timed.
    private const double Timable = 10;

    // Of the trace's height there: where undoing the lag digs deeper under the baseline, the peak has a shorter one.
    private const double Overshoot = 0.1;

    /// <summary>Null unless the peaks on a baseline tail heavily.</summary>
    public static HeavyTail? Of(Trace trace, List<Apex> apexes, Polyline baseline)
    {
        int first = apexes[0].At, last = apexes[^1].At;
        int start = (int)Math.Ceiling(baseline.Positions[0]), end = (int)baseline.Positions[^1];
        double level = TimedFrom * trace.Above(baseline, last);
        if (apexes.Count < 2 || level < Fall * Fall * Timable * trace.NoiseAt(last))
        {
            return null;
        }

        double high = Crossing(trace, baseline, last, end, level), middle = Crossing(trace, baseline, last, end, level / Fall);
        double low = Crossing(trace, baseline, last, end, level / (Fall * Fall));
        double like = (low - middle) / (middle - high), lag = (low - high) / (2 * PortableMath.Log(Fall));
        double front = first - Crossing(trace, baseline, first, start, trace.Above(baseline, first) / 2);
        return like is > LeastLike and < MostLike && lag > Heavy * front ? new HeavyTail(trace, baseline, lag) : null;
    }

    /// <summary>The drop line that gives the left peak its tail; null where that peak has a shorter one.</summary>
    /// <returns>It falls short where the tail holds more than the right peak's front.</returns>
    public (double At, bool FallsShort)? Between(Apex left, Apex right)
    {
        int valley = 0;
        double lowest = double.MaxValue;
        for (int i = Math.Min(DropLine.Valley(trace, left, right), right.At - 1); i > left.At; i--)
        {
            double slope = (trace.Above(baseline, i + 1) - trace.Above(baseline, i - 1)) / 2;
            double undone = trace.Above(baseline, i) + (lag * slope);
            (valley, lowest) = undone < lowest ? (i, undone) : (valley, lowest);
        }

        double height = trace.Above(baseline, valley);
        if (valley == 0 || height <= 0 || lowest < -Overshoot * height)
        {
            return null;
        }

        // All that is still to come of a lagging peak is its height times the lag.
        return DropLine.Shift(trace, baseline, valley, right.At, lag * height) is { } at ? (at, false) : (right.At - 1, true);
    }

    /// <summary>Not a number where the trace stays above the level.</summary>
    private static double Crossing(Trace trace, Polyline baseline, int top, int bound, double level)
    {
        for (int i = top, direction = Math.Sign(bound - top); i != bound; i += direction)
        {
            double here = trace.Above(baseline, i), next = trace.Above(baseline, i + direction);
            if (next <= level)
            {
                return i + (direction * (here - level) / (here - next));
            }
        }

        return double.NaN;
    }
}
