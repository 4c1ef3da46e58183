namespace Congener.Integration.Peaks;

/// <summary>A peak's top, with the points at about half its height where the search for its limits begins.</summary>
internal sealed record Apex(int At, int Left, int Right, double Width, bool IsShoulder);

/// <summary>Finds the peaks: the maxima, and the bumps on a slope that have no maximum.</summary>
internal static class Apexes
{
    // In typical widths. A fused peak shows only its tip, and is taken to be at least this wide.
    private const double Narrowest = 0.6;

    /// <summary>The smallest height of a peak. Five deviations of the readings are a signal to noise of 1.7.</summary>
    public static double LeastHeight(Trace trace) => Math.Max(10 * trace.Noise, 5 * trace.ReadingNoise);

    public static List<Apex> Find(Trace trace)
    {
        var maxima = Maxima(trace);
        var all = new List<Apex>();
        for (int i = 0; i <= maxima.Count; i++)
        {
            AddShoulders(trace, i > 0 ? maxima[i - 1] : null, i < maxima.Count ? maxima[i] : null, all);
            if (i < maxima.Count)
            {
                all.Add(maxima[i]);
            }
        }

        return all;
    }

    private static List<Apex> Maxima(Trace trace)
    {
        var smooth = trace.Smooth.AsSpan(0, trace.Count);
        double least = LeastHeight(trace);
        var (floor, ceiling) = Extremes.Range(smooth);
        var turns = WithoutRipples(smooth, Extremes.Alternating(smooth, least), floor);
        var maxima = new List<Apex>();
        for (int i = 1; i < turns.Count; i += 2)
        {
            int top = turns[i];
            double height = smooth[top] - Math.Max(smooth[turns[i - 1]], smooth[turns[i + 1]]);
            double left = Extremes.Crossing(smooth, top, turns[i - 1], smooth[top] - (height / 2));
            double right = Extremes.Crossing(smooth, top, turns[i + 1], smooth[top] - (height / 2));

            // A baseline wanders further the longer it has, and a very broad low hump is the baseline itself.
            double widths = (right - left) / trace.Width;
            if (height > least * Math.Sqrt(widths) && (widths < 20 || height > 0.3 * (ceiling - floor)))
            {
                double width = Math.Max(right - left, Narrowest * trace.Width);
                maxima.Add(new Apex(top, (int)left, (int)Math.Ceiling(right), width, IsShoulder: false));
            }
        }

        return maxima;
    }

    /// <summary>A flame's noise grows with its signal, so high on a peak a dip must be deeper to part two maxima.</summary>
    private static List<int> WithoutRipples(ReadOnlySpan<double> smooth, List<int> turns, double floor)
    {
        var kept = new List<int> { turns[0] };
        for (int i = 1; i < turns.Count; i += 2)
        {
            int top = turns[i], after = turns[i + 1];
            if (kept.Count > 1 && Math.Min(smooth[top], smooth[kept[^2]]) - smooth[kept[^1]] < 0.01 * (smooth[kept[^1]] - floor))
            {
                kept[^2] = smooth[top] > smooth[kept[^2]] ? top : kept[^2];
                kept[^1] = after;
            }
            else
            {
                kept.Add(top);
                kept.Add(after);
            }
        }

        return kept;
    }

    private static void AddShoulders(Trace trace, Apex? before, Apex? after, List<Apex> found)
    {
        double[] smooth = trace.Smooth;
        int lag = Math.Max(1, (int)Math.Round(trace.Width / 3));
        int from = Math.Max(lag, before?.At ?? 0), to = Math.Min(trace.Count - 1 - lag, after?.At ?? trace.Count);
        double least = LeastHeight(trace), widest = Math.Max(trace.Width, Math.Min(before?.Width ?? 0, after?.Width ?? 0));
        for (int i = from; i <= to; i++)
        {
            if (Bulge(smooth, i, lag) <= 0.4 * least)
            {
                continue;
            }

            int first = i, last = i, top = i;
            while (first > from && Bulge(smooth, first - 1, lag) > 0)
            {
                first--;
            }

            for (; last < to && Bulge(smooth, last + 1, lag) > 0; last++)
            {
                top = Bulge(smooth, last + 1, lag) > Bulge(smooth, top, lag) ? last + 1 : top;
            }

            i = last;
            bool onRamp = IsOnRamp(trace, top, Math.Max(trace.Width, last - first), lag);
            bool peakWide = last - first >= 0.3 * trace.Width && last - first < (onRamp ? 2.5 : 1.3) * widest;

            // At a steep foot a peak's bulge ends short of its own maximum, and is no second peak.
            bool apart = !(top - before?.At <= trace.Width / 2 || after?.At - top <= trace.Width / 2);
            if (first > from && last < to && apart && peakWide && IsPeak(trace, first, top, last, lag, onRamp))
            {
                double width = Math.Max(last - first + 1, Narrowest * trace.Width);
                found.Add(new Apex(top, first - 1, last + 1, width, IsShoulder: true));
            }
        }
    }

    /// <summary>Tells a peak from the other things that bulge: a step, the end of a shelf, a ripple on a large flank.</summary>
    private static bool IsPeak(Trace trace, int first, int top, int last, int lag, bool onRamp)
    {
        double[] smooth = trace.Smooth;
        int reach = Math.Max(lag, (last - first + 1) / 2), from = first - (2 * reach), to = last + (2 * reach);
        if (from < lag || to + lag >= trace.Count)
        {
            return false;
        }

        // A peak has a hollow close by on both sides.
        double bulge = Bulge(smooth, top, lag), left = 0, right = 0;
        for (int j = 1; j <= reach; j++)
        {
            left = Math.Max(left, -Bulge(smooth, first - j, lag));
            right = Math.Max(right, -Bulge(smooth, last + j, lag));
        }

        int around = (int)(10 * trace.Width);
        double floor = smooth[Extremes.Lowest(smooth, Math.Max(0, top - around), Math.Min(trace.Count - 1, top + around))];
        bool ripple = bulge < (onRamp ? 0.005 : 0.04) * (smooth[top] - floor);
        if (Math.Min(left, right) < Math.Max(0.3 * bulge, 2 * trace.Noise) || ripple)
        {
            return false;
        }

        // On a peak's flank it also slows the fall, or the climb, markedly.
        double rise = smooth[first + 1] - smooth[first - 1], fall = smooth[last - 1] - smooth[last + 1];
        double before = smooth[from] - smooth[from + 2], after = smooth[to] - smooth[to - 2];
        return onRamp || (fall > rise
            ? -rise < 0.6 * Math.Min(fall, Math.Max(before, 0))
            : -fall < 0.6 * Math.Min(rise, Math.Max(after, 0)));
    }

    /// <summary>
    /// A slope that hardly bends for several widths on both sides is a drift or a slow tail, and no peak's flank.
    /// </summary>
    private static bool IsOnRamp(Trace trace, int top, double width, int lag)
    {
        int step = (int)(2 * width);
        if (top < 3 * step || top + (3 * step) >= trace.Count)
        {
            return false;
        }

        double before = Bulge(trace.Smooth, top - (2 * step), step), after = Bulge(trace.Smooth, top + (2 * step), step);
        double bulge = Bulge(trace.Smooth, top, lag);
        return Math.Max(before, after) < 0.5 * bulge && Math.Min(before, after) > -8 * bulge;
    }

    /// <summary>How far a point stands above the middle of the points a lag to either side.</summary>
    private static double Bulge(double[] smooth, int at, int lag) => smooth[at] - ((smooth[at - lag] + smooth[at + lag]) / 2);
}
