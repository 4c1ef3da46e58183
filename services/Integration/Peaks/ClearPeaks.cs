namespace Congener.Integration.Peaks;

/// <summary>A peak that shows what the column does. Its position and lengths are in readings.</summary>
/// <param name="Width">At half height.</param>
/// <param name="EdgeWidth">Of a Gaussian as steep as its steeper side. Overload widens a peak, and leaves one side steep.</param>
/// <param name="FootWidth">Of a Gaussian as wide at a quarter of its height, which a spike on its top hardly changes.</param>
internal sealed record ClearPeak(int Top, double Height, double Width, double EdgeWidth, double FootWidth);

/// <summary>Surveys the readings for the peaks that stand clear of the noise and of each other.</summary>
internal static class ClearPeaks
{
    // In deviations of the noise from one reading to the next: noise alone hardly rises and falls by this much.
    private const double LeastRise = 9;

    // In median bends of the trace around it, at its own width. The tallest bump of noise reaches about 10.
    private const double Clear = 25;

    // In its own widths. A peak with higher ground this close shows only its tip, which is narrower than the peak.
    private const double Elbow = 2;

    // Of a peak's height: a maximum on it that is less prominent is the flame's flicker.
    private const double OwnTop = 0.05;

    // A Gaussian's side climbs from a quarter to three quarters of its height in this share of its width.
    private const double GaussianClimb = 0.385;

    /// <summary>In order of time. The most prominent maximum is always among them, since a short trace shows no noise.</summary>
    public static List<ClearPeak> In(ReadOnlySpan<double> values, double pointNoise)
    {
        var turns = Extremes.Alternating(values, LeastRise * pointNoise);
        double[] prominences = Prominences(values, turns);
        double greatest = prominences.Length > 0 ? Extremes.Range(prominences).High : 0;
        var peaks = new List<ClearPeak>();
        for (int i = 0; i < prominences.Length; i++)
        {
            int top = turns[(2 * i) + 1], last = values.Length - 1;
            double height = prominences[i], width = Across(values, top, height / 2);
            if (height == greatest || (StandsClear(values, top, height, width) && !IsTip(values, top, width)))
            {
                double climb = Math.Min(Climb(values, top, 0, height), Climb(values, top, last, height));
                double foot = Across(values, top, 0.75 * height) / Math.Sqrt(2);
                width /= Fused(values, turns, prominences, i);
                peaks.Add(new ClearPeak(top, height, width, Math.Min(width, climb / GaussianClimb), foot));
            }
        }

        return peaks;
    }

    /// <summary>How many peaks share a maximum's width: itself, and those that it reaches above half height.</summary>
    private static int Fused(ReadOnlySpan<double> values, List<int> turns, double[] prominences, int peak)
    {
        double half = values[turns[(2 * peak) + 1]] - (prominences[peak] / 2);
        int count = 1;
        for (int direction = -1; direction <= 1; direction += 2)
        {
            for (int i = peak + direction; (uint)i < prominences.Length && values[turns[(2 * i) + 1 - direction]] > half;)
            {
                int top = turns[(2 * i) + 1];
                double height = prominences[i];
                bool own = height > OwnTop * prominences[peak]
                    && StandsClear(values, top, height, Across(values, top, height / 2));
                count += own ? 1 : 0;
                i += direction;
            }
        }

        return count;
    }

    /// <summary>The width where the trace has fallen by a depth.</summary>
    private static double Across(ReadOnlySpan<double> values, int top, double depth) =>
        Extremes.Crossing(values, top, values.Length - 1, values[top] - depth)
        - Extremes.Crossing(values, top, 0, values[top] - depth);

    private static double Climb(ReadOnlySpan<double> values, int top, int bound, double height) => Math.Abs(
        Extremes.Crossing(values, top, bound, values[top] - (0.75 * height))
        - Extremes.Crossing(values, top, bound, values[top] - (0.25 * height)));

    private static bool IsTip(ReadOnlySpan<double> values, int top, double width)
    {
        int reach = (int)(Elbow * width) + 1;
        return Extremes.Range(values[Math.Max(0, top - reach)..Math.Min(values.Length, top + reach + 1)]).High > values[top];
    }

    // Bends are taken at the peak's own scale, because a detector's filter makes bumps of its noise.
    private static bool StandsClear(ReadOnlySpan<double> values, int top, double height, double width)
    {
        int lag = Math.Max(2, (int)Math.Ceiling(width / 2));
        return BaselineNoise.ShareBentMore(values, top, lag, 2 * lag, height / Clear) < 0.5;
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
