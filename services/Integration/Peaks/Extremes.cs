using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Congener.Integration.Peaks;

/// <summary>The maxima and minima of a trace that stand out of its noise.</summary>
public static class Extremes
{
    /// <summary>Values that give a median to about a tenth of their spread.</summary>
    internal const int SampleSize = 200;

    /// <summary>Positions of a minimum, a maximum, a minimum and so on, ending with a minimum.</summary>
    /// <param name="least">The smallest rise and fall that make a maximum.</param>
    /// <param name="noises">The same, in deviations of the noise of <paramref name="trace"/> at that place.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal static List<int> Alternating(ReadOnlySpan<double> values, double least, Trace? trace = null, double noises = 0)
    {
        var turns = new List<int>();
        int best = 0;
        double sign = -1, extreme = -values[0];
        for (int i = 1; i < values.Length; i++)
        {
            double value = sign * values[i];
            if (value > extreme)
            {
                (best, extreme) = (i, value);
            }
            else if (extreme - value > least && (trace is null || extreme - value > noises * trace.NoiseAt(best)))
            {
                turns.Add(best);
                (best, extreme, sign) = (i, -value, -sign);
            }
        }

        if (sign < 0)
        {
            turns.Add(best);
        }

        return turns;
    }

    /// <summary>Where the trace first falls to a level, going from a top towards a bound; the bound if it never does.</summary>
    internal static double Crossing(ReadOnlySpan<double> values, int top, int bound, double level)
    {
        int direction = bound > top ? 1 : -1;
        for (int i = top; i != bound; i += direction)
        {
            if (values[i + direction] <= level)
            {
                return values[i] <= level ? i : i + (direction * (values[i] - level) / (values[i] - values[i + direction]));
            }
        }

        return bound;
    }

    internal static int Lowest(ReadOnlySpan<double> values, int from, int to)
    {
        int lowest = from;
        for (int i = from + 1; i <= to; i++)
        {
            lowest = values[i] < values[lowest] ? i : lowest;
        }

        return lowest;
    }

    /// <summary>Evenly spaced values in rising order, from which to read percentiles.</summary>
    internal static double[] SortedSample(ReadOnlySpan<double> values)
    {
        int stride = 1 + (values.Length / SampleSize);
        double[] sample = new double[(values.Length + stride - 1) / stride];
        for (int i = 0; i < sample.Length; i++)
        {
            sample[i] = values[i * stride];
        }

        Array.Sort(sample);
        return sample;
    }

    /// <summary>The lowest and the highest value. The highest is NaN if any value is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Low, double High) Range(ReadOnlySpan<double> values)
    {
        Vector<double> lows = new(values[0]), highs = lows;
        var blocks = MemoryMarshal.Cast<double, Vector<double>>(values);
        foreach (var block in blocks)
        {
            (lows, highs) = (Vector.MinNative(lows, block), Vector.Max(highs, block));
        }

        double low = lows[0], high = highs[0];
        for (int lane = 1; lane < Vector<double>.Count; lane++)
        {
            (low, high) = (Math.Min(low, lows[lane]), Math.Max(high, highs[lane]));
        }

        foreach (double value in values[(blocks.Length * Vector<double>.Count)..])
        {
            (low, high) = (Math.Min(low, value), Math.Max(high, value));
        }

        return (low, high);
    }
}
