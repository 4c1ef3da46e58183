using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Congener.Integration.Peaks;

/// <summary>Estimates noise from second differences, which a straight drift does not disturb.</summary>
internal static class BaselineNoise
{
    /// <summary>The standard deviation from one reading to the next.</summary>
    public static double PointToPoint(ReadOnlySpan<double> values) => Of(values, 1, 64);

    /// <summary>The standard deviation of the quiet blocks, from readings <paramref name="lag"/> apart.</summary>
    public static double Of(ReadOnlySpan<double> values, int lag, int block)
    {
        double[] variances = Variances(values, lag, ref block);
        Array.Sort(variances);

        // A few silent blocks are a clipped top or a gap. Where most are silent, so is the baseline.
        int silent = 0;
        while (silent < variances.Length && variances[silent] == 0)
        {
            silent++;
        }

        if (2 * silent >= variances.Length)
        {
            return 0;
        }

        // The quietest blocks are quiet partly by chance, so all that resemble them are averaged.
        double limit = 3 * variances[silent + ((variances.Length - silent) / 8)], sum = 0;
        int end = silent;
        while (end < variances.Length && variances[end] <= limit)
        {
            sum += variances[end++];
        }

        return Math.Sqrt(sum / (end - silent));
    }

    /// <summary>Each block's variance. The block is shortened where the trace would hold fewer than 16.</summary>
    public static double[] Variances(ReadOnlySpan<double> values, int lag, ref int block)
    {
        int count = Math.Max(0, values.Length - (2 * lag));
        block = Math.Max(4, Math.Min(block, count / 16));
        double[] variances = new double[count / block];
        for (int i = 0; i < variances.Length; i++)
        {
            variances[i] = SquaredBends(values.Slice(i * block, block + (2 * lag)), lag) / (6.0 * block);
        }

        return variances;
    }

    /// <summary>The digitiser's step: the smallest change between neighbours, or 0 for a constant signal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Step(ReadOnlySpan<double> values)
    {
        double smallest = double.MaxValue;
        for (int i = 1; i < values.Length; i++)
        {
            double change = Math.Abs(values[i] - values[i - 1]);
            if (change < smallest && change > 0)
            {
                smallest = change;
            }
        }

        return smallest == double.MaxValue ? 0 : smallest;
    }

    // Always two lanes, added in one order: wider registers on another machine must not change the sum.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double SquaredBends(ReadOnlySpan<double> values, int lag)
    {
        int count = values.Length - (2 * lag), i = 0;
        var sums = Vector128<double>.Zero;
        for (; i + 2 <= count; i += 2)
        {
            var middle = Vector128.Create(values[(i + lag)..]);
            var bend = Vector128.Create(values[i..]) - middle + (Vector128.Create(values[(i + lag + lag)..]) - middle);
            sums += bend * bend;
        }

        double last = i < count ? values[i] - values[i + lag] + (values[i + lag + lag] - values[i + lag]) : 0;
        return sums[0] + sums[1] + (last * last);
    }
}
