using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>Finds the peaks on a slope that have no maximum, by where the trace bulges.</summary>
internal static class Shoulders
{
    // Of the least height of a peak, and in deviations of the trace's roughness there, which is more on a tall flank.
    private const double LeastBulge = 0.4, OverRoughness = 4;

    // In peak widths: the length of a bulge, which is 0.85 for a peak alone. On a ramp it is safe to allow more.
    private const double Shortest = 0.3, Longest = 1.3, LongestOnRamp = 2.5;

    // In peak widths: at a steep foot a peak's bulge ends short of its own maximum, and is no second peak.
    private const double Apart = 0.5;

    // Of the bulge, and in deviations of the noise: the hollow that a peak has on each side, where a Gaussian has 0.45.
    private const double HollowShare = 0.3, LeastHollow = 2;

    // Of the trace's height: a fainter bulge is a flaw in a large peak's shape. A tail is smoother.
    private const double Faintest = 0.04, FaintestOnTail = 0.005;

    // Of a peak's height: its tail begins below this.
    private const double TailBelow = 0.1;

    // In peak widths: how far off the ground is sought that heights are taken from.
    private const double Around = 10;

    // Of the slope on both sides of it: a shoulder on a peak's flank slows the fall, or the climb, at least to this.
    private const double Slowed = 0.6;

    // A ramp is a drift or a slow tail: this many widths to either side, its slopes differ less than this many times.
    private const double RampReach = 1.7, RampRatio = 4;

    /// <summary>Adds those between two maxima, or a maximum and an end of the run.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void AddBetween(Trace trace, Apex? before, Apex? after, List<Apex> found)
    {
        double width = trace.WidthAt(((before?.At ?? 0) + (after?.At ?? (trace.Count - 1))) / 2);
        int lag = Apexes.TipLag(width);
        int from = Math.Max(lag, before?.At ?? 0), to = Math.Min(trace.Count - 1 - lag, after?.At ?? trace.Count);
        double widest = Math.Max(width, Math.Min(before?.Width ?? 0, after?.Width ?? 0));
        double summit = Math.Max(trace.Smooth[before?.At ?? 0], trace.Smooth[after?.At ?? 0]);
        double least = LeastBulge * Apexes.LeastReported * trace.ReadingNoise;
        for (int i = from; i <= to; i++)
        {
            if (trace.Bulge(i, lag) is var bulge && (bulge <= least || bulge <= LeastBulge * Apexes.LeastHeight(trace, i)))
            {
                continue;
            }

            int first = i, last = i, top = i;
            while (first > from && trace.Bulge(first - 1, lag) > 0)
            {
                first--;
            }

            for (; last < to && trace.Bulge(last + 1, lag) > 0; last++)
            {
                top = trace.Bulge(last + 1, lag) > trace.Bulge(top, lag) ? last + 1 : top;
            }

            i = last;
            bool onRamp = IsOnRamp(trace, top, Math.Max(width, last - first), lag);
            bool peakWide = last - first >= Shortest * width && last - first < (onRamp ? LongestOnRamp : Longest) * widest;
            bool apart = !(top - before?.At <= Apart * width || after?.At - top <= Apart * width);
            if (first > from && last < to && apart && peakWide && HasPeakShape(trace, first, top, last, lag, onRamp)
                && !IsFaint(trace, top, lag, onRamp, summit))
            {
                double own = Math.Max(last - first + 1, Apexes.Narrowest * width);
                found.Add(new Apex(top, first - 1, last + 1, own, IsShoulder: true));
            }
        }
    }

    /// <summary>Tells a peak from the other things that bulge: a step, the end of a shelf, the flicker of the flame.</summary>
    private static bool HasPeakShape(Trace trace, int first, int top, int last, int lag, bool onRamp)
    {
        double[] smooth = trace.Smooth;
        int reach = Math.Max(lag, (last - first + 1) / 2), from = first - (2 * reach), to = last + (2 * reach);
        if (from < lag || to + lag >= trace.Count)
        {
            return false;
        }

        double bulge = trace.Bulge(top, lag), left = 0, right = 0;
        for (int j = 1; j <= reach; j++)
        {
            (left, right) = (Math.Max(left, -trace.Bulge(first - j, lag)), Math.Max(right, -trace.Bulge(last + j, lag)));
        }

        double roughness = Math.Sqrt(BaselineNoise.RoughVariance(trace.Bunched.AsSpan(from..(to + 1)), 1));
        if (Math.Min(left, right) < Math.Max(HollowShare * bulge, LeastHollow * trace.NoiseAt(top))
            || bulge < OverRoughness * roughness)
        {
            return false;
        }

        double rise = smooth[first + 1] - smooth[first - 1], fall = smooth[last - 1] - smooth[last + 1];
        double before = smooth[from] - smooth[from + 2], after = smooth[to] - smooth[to - 2];
        return onRamp || (fall > rise
            ? -rise < Slowed * Math.Min(fall, Math.Max(before, 0))
            : -fall < Slowed * Math.Min(rise, Math.Max(after, 0)));
    }

    /// <param name="summit">The higher of the maxima on either side.</param>
    private static bool IsFaint(Trace trace, int top, int lag, bool onRamp, double summit)
    {
        int around = (int)(Around * trace.WidthAt(top));
        double ground = trace.Lowest(top - around, top + around), height = trace.Smooth[top] - ground;
        bool highOnPeak = summit > trace.Smooth[top] && height >= TailBelow * (summit - ground);
        return trace.Bulge(top, lag) < (onRamp && !highOnPeak ? FaintestOnTail : Faintest) * height;
    }

    private static bool IsOnRamp(Trace trace, int top, double width, int lag)
    {
        int far = (int)(RampReach * width), near = far - lag;
        if (top < far || top + far >= trace.Count)
        {
            return false;
        }

        double[] smooth = trace.Smooth;
        double ratio = (smooth[top - near] - smooth[top - far]) / (smooth[top + far] - smooth[top + near]);
        return ratio is > 1 / RampRatio and < RampRatio;
    }
}
