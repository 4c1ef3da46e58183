using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>Fills dips below the baseline, which would otherwise pull baselines down and make peaks of their rims.</summary>
internal static class NegativePeaks
{
    // In peak widths: the stretch on each side of a dip that shows the baseline.
    private const double Around = 15;

    // A dip is this many times deeper than the baseline beside it varies, and than its two sides differ.
    private const double OverSpread = 8, OverStep = 2;

    // Beside a dip, no more than this share of the trace lies lower than this share of its depth.
    private const double Seldom = 0.1, DepthShare = 1.0 / 3;

    // The baseline is the closest-packed such share of a stretch's levels, within this lower share. The rest may be peaks.
    private const double Packed = 0.25, Lower = 0.7;

    /// <returns>The first and last point of each dip, in order.</returns>
    public static List<Range> Fill(Trace trace)
    {
        var dips = new List<Range>();
        var smooth = trace.Smooth.AsSpan(0, trace.Count);
        var turns = Apexes.Turns(trace);
        for (int i = 0; i < turns.Count; i += 2)
        {
            int bottom = turns[i], reach = (int)(Around * trace.WidthAt(bottom)), rim = (int)trace.WidthAt(bottom) + 1;
            double least = Apexes.LeastHeight(trace, bottom);
            int from = Math.Max(0, bottom - reach), to = Math.Min(trace.Count - 1, bottom + reach);
            if (bottom - from < 2 * rim || to - bottom < 2 * rim || Extremes.Lowest(smooth, from, to) != bottom)
            {
                continue;
            }

            // A valley between peaks is also a minimum, but has no level stretch far above it on either side.
            var (left, leftSpread) = Level(smooth[from..bottom]);
            var (right, rightSpread) = Level(smooth[bottom..to]);
            double level = Math.Min(left, right), depth = level - smooth[bottom];
            if (depth > least && depth > OverSpread * Math.Min(leftSpread, rightSpread)
                && depth > OverStep * Math.Abs(left - right))
            {
                int first = bottom, last = bottom;
                while (first > from && smooth[first - 1] < level)
                {
                    first--;
                }

                while (last < to && smooth[last + 1] < level)
                {
                    last++;
                }

                double low = level - (DepthShare * depth);
                if (IsSeldomBelow(smooth[from..first], low) && IsSeldomBelow(smooth[last..to], low))
                {
                    smooth[first..(last + 1)].Fill(level);
                    trace.Bunched.AsSpan(first..(last + 1)).Fill(level);
                    dips.Add(first..last);
                }
            }
        }

        return dips;
    }

    /// <summary>Ends a peak at the rim of a dip beside it, whose area would otherwise count against it.</summary>
    public static void KeepOut(Outline outline, List<Range> dips)
    {
        double start = outline.Start, end = outline.End;
        foreach (var dip in dips)
        {
            start = dip.End.Value < outline.Apex.At ? Math.Max(start, dip.End.Value) : start;
            end = dip.Start.Value > outline.Apex.At && outline.Type != PeakType.Solvent ? Math.Min(end, dip.Start.Value) : end;
        }

        outline.Baseline = outline.Baseline.Between(start, end);
    }

    private static bool IsSeldomBelow(ReadOnlySpan<double> values, double level)
    {
        double[] sorted = Extremes.SortedSample(values);
        return sorted.Length > 0 && sorted[(int)(Seldom * sorted.Length)] > level;
    }

    /// <summary>The level that the lower part of a stretch keeps to most closely, and how closely.</summary>
    private static (double Level, double Spread) Level(ReadOnlySpan<double> values)
    {
        double[] sorted = Extremes.SortedSample(values);
        int span = (int)(Packed * sorted.Length), best = 0;
        for (int i = 1; i + span < Lower * sorted.Length; i++)
        {
            best = sorted[i + span] - sorted[i] < sorted[best + span] - sorted[best] ? i : best;
        }

        return (sorted[best + (span / 2)], sorted[best + span] - sorted[best]);
    }
}
