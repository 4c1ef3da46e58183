using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>A peak's top and widths. A width or tailing is 0 where the peak does not fall far enough to show it.</summary>
internal readonly record struct PeakShape(double TopS, double Height, double WidthS, double Tailing)
{
    // In deviations of the noise. The highest reading of a lower peak is too high by 1 % or more, from noise.
    private const double Small = 300;

    // Of the peak's width, and at most of its whole length: how far a mean reaches to each side. It lowers the top by 1.5 %.
    private const double MeanReach = 0.12, LongestReach = 0.125;

    // Of the height: where the pharmacopoeias measure tailing.
    private const double TailingAt = 0.05;

    /// <param name="heights">Above the baseline. They are smoothed in place if the peak is small beside the noise.</param>
    public static PeakShape Of(
        ReadOnlySpan<double> times, Span<double> heights, double area, double fromS, double toS, double noise)
    {
        int top = Highest(times, heights, fromS, toS);
        double intervalS = (times[^1] - times[0]) / (times.Length - 1);

        if (heights[top] > 0 && heights[top] < Small * noise)
        {
            Average(heights, (int)Math.Clamp(MeanReach * area / heights[top] / intervalS, 0, LongestReach * times.Length));
            top = Highest(times, heights, fromS, toS);
        }

        var (topS, height) = Vertex(times, heights, top);
        if (height <= 0)
        {
            return new PeakShape(topS, height, 0, 0);
        }

        // Where a neighbour hides one side at half height, the other side counts twice.
        double front = topS - Crossing(times, heights, top, 0, height / 2);
        double back = Crossing(times, heights, top, times.Length - 1, height / 2) - topS;
        double width = double.IsNaN(front) ? 2 * back : double.IsNaN(back) ? 2 * front : front + back;
        front = topS - Crossing(times, heights, top, 0, TailingAt * height);
        back = Crossing(times, heights, top, times.Length - 1, TailingAt * height) - topS;
        return new PeakShape(topS, height, width > 0 ? width : 0, front > 0 && back > 0 ? (front + back) / (2 * front) : 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int Highest(ReadOnlySpan<double> times, ReadOnlySpan<double> heights, double fromS, double toS)
    {
        int top = 0;
        while (top < times.Length - 1 && times[top] < fromS)
        {
            top++;
        }

        for (int i = top + 1; i < times.Length && times[i] <= toS; i++)
        {
            top = heights[i] > heights[top] ? i : top;
        }

        return top;
    }

    /// <summary>The top of the parabola through the highest reading and its neighbours.</summary>
    private static (double TimeS, double Height) Vertex(ReadOnlySpan<double> times, ReadOnlySpan<double> heights, int top)
    {
        if (top < 2 || top > times.Length - 3 || heights[top] < heights[top - 1] || heights[top] < heights[top + 1])
        {
            return (times[top], heights[top]);
        }

        double before = times[top] - times[top - 1], after = times[top + 1] - times[top];
        double rise = (heights[top] - heights[top - 1]) / before, fall = (heights[top] - heights[top + 1]) / after;
        double bend = (rise + fall) / (before + after), slope = rise - (bend * before);
        double shift = bend > 0 ? slope / (2 * bend) : 0;
        return (times[top] + shift, heights[top] + (slope * shift / 2));
    }

    private static double Crossing(ReadOnlySpan<double> times, ReadOnlySpan<double> heights, int top, int bound, double level)
    {
        double at = Extremes.Crossing(heights, top, bound, level);
        if (at == bound && heights[bound] > level)
        {
            return double.NaN;
        }

        int before = Math.Min((int)at, times.Length - 2);
        return times[before] + ((times[before + 1] - times[before]) * (at - before));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Average(Span<double> heights, int reach)
    {
        double[] sums = new double[heights.Length + 1];
        for (int i = 0; i < heights.Length; i++)
        {
            sums[i + 1] = sums[i] + heights[i];
        }

        for (int i = 0; i < heights.Length; i++)
        {
            int from = Math.Max(0, i - reach), end = Math.Min(heights.Length, i + reach + 1);
            heights[i] = (sums[end] - sums[from]) / (end - from);
        }
    }
}
