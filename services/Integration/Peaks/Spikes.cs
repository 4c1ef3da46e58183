using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>Removes electrical spikes: readings that jump out of a smooth trace and straight back.</summary>
internal static class Spikes
{
    /// <summary>Replaces each spike of <paramref name="length"/> readings with the line between its neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Remove(Span<double> values, double noise, int length)
    {
        double least = 6 * noise;
        for (int i = 2; i < values.Length - length - 1; i++)
        {
            if (Math.Abs(values[i] - values[i - 1] - (values[i - 1] - values[i - 2])) > least)
            {
                RemoveAt(values.Slice(i - 2, length + 4), noise);
            }
        }
    }

    private static void RemoveAt(Span<double> around, double noise)
    {
        double before = around[1], slope = (around[^2] - before) / (around.Length - 3);

        // However narrow, a peak bends the readings beside it, and a spike does not.
        double bend = Math.Abs(before - around[0] - slope) + Math.Abs(around[^1] - around[^2] - slope);
        double least = Math.Max(6 * noise, 3 * (bend - (4 * noise)));
        double sign = around[2] > before + slope ? 1 : -1;
        for (int i = 2; i < around.Length - 2; i++)
        {
            if (sign * (around[i] - before - (slope * (i - 1))) <= least)
            {
                return;
            }
        }

        for (int i = 2; i < around.Length - 2; i++)
        {
            around[i] = before + (slope * (i - 1));
        }
    }
}
