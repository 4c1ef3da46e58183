namespace Congener.Integration.Peaks;

/// <summary>A peak's top, with the points at about half its height where the search for its limits begins.</summary>
internal sealed record Apex(int At, int Left, int Right, double Width, bool IsShoulder);

/// <summary>Finds the peaks: the maxima, and the bumps on a slope that have no maximum.</summary>
internal static class Apexes
{
    /// <summary>In deviations of the quiet readings: the least height that is reported, a signal to noise of 1.7.</summary>
    public const double LeastReported = 5;

    /// <summary>The share of a peak's height by which its top bulges at <see cref="TipLag"/>.</summary>
    public const double TipShare = 0.25;

    /// <summary>In peak widths. A fused peak shows only its tip, and is taken to be at least this wide.</summary>
    public const double Narrowest = 0.6;

    // In deviations of the smooth trace near it: twice the range that noise covers in a hundred peak widths.
    private const double LeastRise = 10;

    // In peak widths, and of the trace's range: a broader hump that is lower than this is the baseline itself.
    private const double Broadest = 20, TallHump = 0.3;

    // Of the height: a flame's noise grows with its signal, so high on a peak a dip must be this deep to part two maxima.
    private const double Flicker = 0.01;

    /// <summary>The smallest height of a peak at a place.</summary>
    public static double LeastHeight(Trace trace, int at) =>
        Math.Max(LeastRise * trace.NoiseAt(at), LeastReported * trace.ReadingNoise);

    /// <summary>The minima and maxima in turn that stand out of the noise.</summary>
    public static List<int> Turns(Trace trace) =>
        Extremes.Alternating(trace.Smooth.AsSpan(0, trace.Count), LeastReported * trace.ReadingNoise, trace, LeastRise);

    /// <summary>A third of a width: short enough to see a peak's tip apart from what it stands on.</summary>
    public static int TipLag(double width) => Math.Max(1, (int)Math.Round(width / 3));

    public static List<Apex> Find(Trace trace)
    {
        var maxima = Maxima(trace);
        var all = new List<Apex>();
        for (int i = 0; i <= maxima.Count; i++)
        {
            Shoulders.AddBetween(trace, i > 0 ? maxima[i - 1] : null, i < maxima.Count ? maxima[i] : null, all);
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
        var (floor, ceiling) = Extremes.Range(smooth);
        var turns = WithoutFlicker(smooth, Turns(trace), floor);
        var maxima = new List<Apex>();
        for (int i = 1; i < turns.Count; i += 2)
        {
            int top = turns[i];
            double height = smooth[top] - Math.Max(smooth[turns[i - 1]], smooth[turns[i + 1]]);
            double left = Extremes.Crossing(smooth, top, turns[i - 1], smooth[top] - (height / 2));
            double right = Extremes.Crossing(smooth, top, turns[i + 1], smooth[top] - (height / 2));

            // A baseline wanders further the longer it has.
            double widths = (right - left) / trace.WidthAt(top);
            bool isBaseline = widths >= Broadest && height <= TallHump * (ceiling - floor);
            if (height > LeastHeight(trace, top) * Math.Sqrt(widths) && !isBaseline)
            {
                double width = Math.Max(right - left, Narrowest * trace.WidthAt(top));
                maxima.Add(new Apex(top, (int)left, (int)Math.Ceiling(right), width, IsShoulder: false));
            }
        }

        return maxima;
    }

    private static List<int> WithoutFlicker(ReadOnlySpan<double> smooth, List<int> turns, double floor)
    {
        var kept = new List<int> { turns[0] };
        for (int i = 1; i < turns.Count; i += 2)
        {
            int top = turns[i], after = turns[i + 1];
            double dip = smooth[kept[^1]];
            if (kept.Count > 1 && Math.Min(smooth[top], smooth[kept[^2]]) - dip < Flicker * (dip - floor))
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
}
