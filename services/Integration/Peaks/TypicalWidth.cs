namespace Congener.Integration.Peaks;

/// <summary>Learns the peak width from the trace's most prominent peaks. Every other length is a multiple of it.</summary>
internal static class TypicalWidth
{
    private const int Judged = 10;

    /// <summary>Width at half height, in readings.</summary>
    public static double Of(ReadOnlySpan<double> values, double pointNoise)
    {
        var turns = Extremes.Alternating(values, 9 * pointNoise);
        double[] prominences = Prominences(values, turns);
        Span<double> heights = stackalloc double[Judged], widths = stackalloc double[Judged];
        int count = 0;
        for (int tried = 0; tried < Math.Min(prominences.Length, 3 * Judged) && count < Judged; tried++)
        {
            int best = 0;
            for (int i = 1; i < prominences.Length; i++)
            {
                best = prominences[i] > prominences[best] ? i : best;
            }

            int top = turns[(2 * best) + 1];
            double height = heights[count] = prominences[best];
            if (height == 0)
            {
                break;
            }

            var (from, to) = Across(values, top, height / 2);
            widths[count] = to - from;
            prominences[best] = 0;
            for (int i = 0; i < prominences.Length; i++)
            {
                // Ripples on a large peak's top would outnumber the small peaks.
                bool ripple = turns[(2 * i) + 1] > from && turns[(2 * i) + 1] < to && prominences[i] < 0.05 * height;
                prominences[i] = ripple && values[turns[(2 * i) + 1]] > values[top] - (0.2 * height) ? 0 : prominences[i];
            }

            // Something two or three readings wide is a spike or noise if it has no feet, or stands beside far wider peaks.
            var (start, end) = Across(values, top, 0.9 * height);
            bool spike = to - from <= 3.5 && (end - start <= to - from + 1 || widths[0] >= 20);

            // A peak with higher ground close by shows only its tip.
            int reach = (int)(2 * (to - from));
            var around = values[Math.Max(0, top - reach)..Math.Min(values.Length, top + reach + 1)];
            bool tip = count > 0 && Extremes.Range(around).High > values[top];
            count += spike || tip ? 0 : 1;
        }

        if (count == 0)
        {
            return Math.Max(3, values.Length / 200.0);
        }

        // A detector's filter makes bumps of its noise, which only differences over a longer lag tell from peaks.
        double width = LowerThird(widths[..count]);
        double noise = BaselineNoise.Of(values, (int)Math.Ceiling(width / 2), (int)(6 * width) + 32);
        while (count > 1 && heights[count - 1] < Math.Min(15 * noise, heights[0] / 4))
        {
            count--;
        }

        return Math.Max(2, LowerThird(widths[..count]));
    }

    /// <summary>Where the trace has fallen by a depth, before a top and after it.</summary>
    private static (double From, double To) Across(ReadOnlySpan<double> values, int top, double depth) => (
        Extremes.Crossing(values, top, 0, values[top] - depth),
        Extremes.Crossing(values, top, values.Length - 1, values[top] - depth));

    // Too small a width only costs some smoothing, where too large a one would blur narrow peaks.
    private static double LowerThird(ReadOnlySpan<double> widths)
    {
        double[] sorted = widths.ToArray();
        Array.Sort(sorted);
        return sorted[sorted.Length / 3];
    }

    /// <summary>How far each maximum stands above the higher of the lowest points between it and higher ground.</summary>
    private static double[] Prominences(ReadOnlySpan<double> values, List<int> turns)
    {
        int count = turns.Count / 2;
        double[] prominences = new double[count], lows = new double[count], tops = new double[count];
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            int depth = 0;
            for (int i = direction > 0 ? 0 : count - 1; i >= 0 && i < count; i += direction)
            {
                double top = values[turns[(2 * i) + 1]], low = values[turns[(2 * i) + 1 - direction]];
                while (depth > 0 && (tops[depth - 1] < top || (direction < 0 && tops[depth - 1] == top)))
                {
                    low = Math.Min(low, lows[--depth]);
                }

                (tops[depth], lows[depth]) = (top, low);
                depth++;
                prominences[i] = direction > 0 ? top - low : Math.Min(prominences[i], top - low);
            }
        }

        return prominences;
    }
}
