using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Congener.Integration.Peaks;

/// <summary>Estimates noise from differences that a straight drift does not disturb.</summary>
internal static class BaselineNoise
{
    /// <summary>The median size of <see cref="Roughness"/> in normal noise of deviation 1: 0.6745 √70.</summary>
    public const double MedianRoughness = 5.643;

    /// <summary>Blocks are shortened so that a run has this many, down to this length.</summary>
    public const int FewestBlocks = 16, ShortestBlock = 4;

    // In readings: enough to give a deviation to about a tenth.
    private const int BlockLength = 64;

    // Points on each side of a peak or spike: those that it bends itself, and then those that show the noise around it.
    private const int Own = 2, Around = 12;

    // Of the quiet blocks' mean variance: chance alone hardly makes a block louder.
    private const double Alike = 3;

    // Blocks that are passed over: the very quietest may be partly padding.
    private const int Odd = 1;

    /// <summary>The standard deviation from one reading to the next, where the trace is quietest.</summary>
    public static double PointToPoint(ReadOnlySpan<double> values)
    {
        int count = Math.Max(0, values.Length - 2), block = Math.Clamp(count / FewestBlocks, ShortestBlock, BlockLength);
        double[] variances = new double[count / block];
        int heard = 0;
        for (int i = 0; i < variances.Length; i++)
        {
            variances[heard] = Variance(values.Slice(i * block, block + 2), 1);
            heard += variances[heard] > 0 ? 1 : 0;
        }

        // A few silent blocks are a clipped top or a gap. Where most are silent, so is the baseline.
        return 2 * heard <= variances.Length ? 0 : Math.Sqrt(Quiet(variances[..heard]));
    }

    /// <summary>The mean variance of the quiet blocks.</summary>
    public static double Quiet(double[] variances) => QuietLimit(variances) / Alike;

    /// <summary>
    /// The variance up to which a block counts as quiet. The quietest are quiet partly by chance, so all that resemble them
    /// join them, and then all that resemble those.
    /// </summary>
    /// <param name="variances">They are sorted in place.</param>
    public static double QuietLimit(double[] variances)
    {
        Array.Sort(variances);
        int first = variances.Length > FewestBlocks ? Odd : 0, end = first;
        double sum = 0;
        while (end < variances.Length && (end <= first + 1 || variances[end] * (end - first) <= Alike * sum))
        {
            sum += variances[end++];
        }

        return end > first ? Alike * sum / (end - first) : 0;
    }

    /// <summary>From second differences of values <paramref name="lag"/> apart.</summary>
    // Always two lanes, added in one order: wider registers on another machine must not change the sum.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Variance(ReadOnlySpan<double> values, int lag)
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
        return (sums[0] + sums[1] + (last * last)) / (6.0 * count);
    }

    /// <summary>From fourth differences, which a peak hardly disturbs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double RoughVariance(ReadOnlySpan<double> values, int lag)
    {
        double sum = 0;
        for (int i = 2 * lag; i < values.Length - (2 * lag); i++)
        {
            double roughness = Roughness(values, i, lag);
            sum += roughness * roughness;
        }

        return sum / (70.0 * (values.Length - (4 * lag)));
    }

    /// <summary>The fourth difference.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Roughness(ReadOnlySpan<double> values, int at, int lag) =>
        values[at - (2 * lag)] - values[at] + (values[at + (2 * lag)] - values[at])
        - (4 * (values[at - lag] - values[at] + (values[at + lag] - values[at])));

    /// <summary>Of some points around a position, the share at which the trace bulges or sags by more than a limit.</summary>
    /// <param name="apart">From one point to the next.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double ShareBentMore(ReadOnlySpan<double> values, int at, int lag, int apart, double limit)
    {
        int seen = 0, bent = 0;
        for (int step = -Own - Around; step <= Own + Around; step++)
        {
            int i = at + (step * apart);
            if (Math.Abs(step) > Own && i >= lag && i + lag < values.Length)
            {
                seen++;
                bent += Math.Abs(values[i] - ((values[i - lag] + values[i + lag]) / 2)) > limit ? 1 : 0;
            }
        }

        return seen > 0 ? (double)bent / seen : 0;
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
}
