using System.Numerics;
using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>Readings, both ends included, that do not show the true signal.</summary>
internal sealed record Overload(int First, int Last, string Reason);

/// <summary>
/// Finds where the signal went past the range of the detector or its converter. A detector has one ceiling, so only the top
/// of the trace is judged: a blunt smaller peak is two compounds, not an overload.
/// </summary>
internal static class Overloads
{
    private const string Flat = "clipped: the top is flat, so the signal went past the detector's range";
    private const string Blunt = "clipped: the top is flattened, as when the detector saturates";
    private const string Broken = "clipped: the signal jumps at the top, as when the converter overflows";
    private const string Folded = "clipped: the signal folds back at the top of the detector's range";
    private const string Marked = "clipped: the file holds overload marks in place of readings";

    // In deviations of the noise: the shape of a lower peak's top is mostly chance.
    private const double Clear = 100;

    /// <summary>Finds marks, overflows and folds, and levels each, so that the peak is still one peak.</summary>
    public static List<Overload> Mend(Span<double> values)
    {
        var found = new List<Overload>();
        var (low, high) = Extremes.Range(values);
        if (MendMarks(values, high, found) | MendMarks(values, low, found))
        {
            high = Extremes.Range(values).High;
        }

        double floor = Floor(values);
        if (high - floor > Clear * BaselineNoise.PointToPoint(values))
        {
            MendJumps(values, floor, high, found);
            MendFolds(values, floor, high, found);
        }

        return found;
    }

    /// <summary>Adds the tops that are flatter than a column can make them.</summary>
    public static void AddFlatTops(ReadOnlySpan<double> values, double noise, List<Overload> found)
    {
        double floor = Floor(values), height = Extremes.Range(values).High - floor;
        if (height <= Clear * noise)
        {
            return;
        }

        for (int i = NextAbove(values, 0, floor + (0.9 * height)); i < values.Length;)
        {
            int top = i;
            for (; i < values.Length && values[i] > floor + (0.8 * height); i++)
            {
                top = values[i] > values[top] ? i : top;
            }

            if (JudgeTop(values, top, floor, noise) is { } overload)
            {
                found.Add(overload);
            }

            i = NextAbove(values, i + 1, floor + (0.9 * height));
        }
    }

    private static Overload? JudgeTop(ReadOnlySpan<double> values, int top, double floor, double noise)
    {
        double height = values[top] - floor;
        double from = Extremes.Crossing(values, top, 0, floor + (0.8 * height));
        double to = Extremes.Crossing(values, top, values.Length - 1, floor + (0.8 * height));
        if (from == 0 || to == values.Length - 1)
        {
            return null;
        }

        // At 99.9 % and 99 % of its height a Gaussian has 0.07 and 0.21 of its width at 80 %.
        ReadOnlySpan<double> depths = [0.001, 0.01], shares = [0.22, 0.4];
        for (int i = 0; i < depths.Length; i++)
        {
            var (first, last) = Outermost(values, from, to, values[top] - (depths[i] * height));

            // Rounding flattens a small peak's top by one step, which is 3.5 deviations of its noise.
            double share = Math.Max(shares[i], 1.2 * Math.Sqrt((depths[i] + (4 * noise / height)) / 0.22));
            if (last - first >= 2 && last - first > share * (to - from))
            {
                return new Overload(first, last, Flat);
            }
        }

        // At 95 % a Gaussian has 0.27 of its width at half height, and a column's overload makes that less, not more.
        double half = floor + (0.5 * height), level = floor + (0.95 * height);
        double width = Extremes.Crossing(values, top, values.Length - 1, half) - Extremes.Crossing(values, top, 0, half);
        var (start, end) = Outermost(values, from, to, level);
        double topWidth = Extremes.Crossing(values, end, end + 1, level) - Extremes.Crossing(values, start, start - 1, level);
        double allowed = 0.35 + (10 * noise / height) + (0.3 / width);
        return end - start >= 2 && topWidth > allowed * width ? new Overload(start, end, Blunt) : null;
    }

    private static (int First, int Last) Outermost(ReadOnlySpan<double> values, double from, double to, double level)
    {
        int first = (int)from, last = (int)Math.Ceiling(to);
        while (values[first] < level)
        {
            first++;
        }

        while (values[last] < level)
        {
            last--;
        }

        return (first, last);
    }

    /// <summary>A mark is one value, such as 9.9e37, that dwarfs the signal and stands where a peak's top should be.</summary>
    private static bool MendMarks(Span<double> values, double mark, List<Overload> found)
    {
        int first = values.IndexOf(mark);
        if (first < 2 || Math.Abs(mark - values[first - 1]) < 20 * Math.Abs(values[first - 1] - Floor(values)))
        {
            return false;
        }

        double ceiling = double.MinValue, floor = double.MaxValue;
        foreach (double value in values)
        {
            (floor, ceiling) = value == mark ? (floor, ceiling) : (Math.Min(floor, value), Math.Max(ceiling, value));
        }

        if (Math.Abs(mark - ceiling) < 10 * (ceiling - floor))
        {
            return false;
        }

        for (int i = first; i < values.Length; i++)
        {
            int end = i;
            while (end < values.Length && values[end] == mark)
            {
                end++;
            }

            if (end > i)
            {
                double edge = end < values.Length ? Math.Max(values[i - 1], values[end]) : values[i - 1];
                values[i..end].Fill(edge);
                if (edge - floor > 0.3 * (ceiling - floor))
                {
                    found.Add(new Overload(i, end - 1, Marked));
                }

                i = end;
            }
        }

        return true;
    }

    /// <summary>A rising signal that drops by most of the range in one reading, and later jumps back, has overflowed.</summary>
    private static void MendJumps(Span<double> values, double floor, double high, List<Overload> found)
    {
        double height = high - floor, upper = floor + (0.5 * height);
        for (int i = NextAbove(values, 2, upper); i < values.Length - 3; i = NextAbove(values, i + 1, upper))
        {
            double rise = values[i] - values[i - 1], fall = values[i] - values[i + 1];
            bool climbing = rise > 0 && values[i - 1] > values[i - 2] && values[i - 1] - floor > 0.1 * height;
            if (!climbing || fall < 0.45 * height || fall < 1.5 * rise || values[i + 2] < values[i + 1])
            {
                continue;
            }

            // The signal may wrap several times; the overload ends with the last jump up, before the true flank.
            int end = 0, reach = 40 * (int)Math.Ceiling(Math.Min(height / rise, values.Length / 40.0));
            for (int j = i + 2, calm = 0; j < Math.Min(values.Length - 1, i + reach) && (end == 0 || calm < 3); j++)
            {
                end = values[j] - values[j - 1] > 0.45 * height && values[j] > upper ? j : end;
                calm = end > 0 && Math.Abs(values[j] - floor) < 0.01 * height ? calm + 1 : 0;
            }

            if (end > 0)
            {
                values[(i + 1)..end].Fill(high);
                found.Add(new Overload(i, end, Broken));
                i = end;
            }
        }
    }

    /// <summary>Two sharp corners at the very top, with a bowl between, are a peak mirrored in the ceiling.</summary>
    private static void MendFolds(Span<double> values, double floor, double high, List<Overload> found)
    {
        double upper = floor + (0.8 * (high - floor));
        int corner = -1;
        for (int i = NextAbove(values, 4, upper); i < values.Length - 4; i = NextAbove(values, i + 1, upper))
        {
            double up = values[i - 1] - values[i - 2], down = values[i + 1] - values[i + 2];

            // One and a half readings from a round top, the slope is at most 0.6 of what it is two readings further.
            bool sharp = values[i] >= values[i - 1] && values[i] > values[i + 1] && up > 0 && down > 0
                && up + down > 0.7 * (values[i - 3] - values[i - 4] + values[i + 3] - values[i + 4])
                && Math.Min(up, down) > 0.002 * (high - floor) && Math.Max(up, down) < 3 * Math.Min(up, down)
                && high - values[i] <= Math.Max(up, down) && values[i - 4] < values[i - 3] && values[i + 4] < values[i + 3]
                && Math.Min(values[i - 2], values[i + 2]) > floor + (0.6 * (high - floor));
            if (sharp && corner >= 0 && IsBowl(values[corner..(i + 1)]))
            {
                values[(corner + 1)..i].Fill(high);
                found.Add(new Overload(corner, i, Folded));
                corner = -1;
            }
            else if (sharp)
            {
                corner = i;
            }
        }
    }

    // Between two separate peaks the trace lies on the baseline; a mirrored top is round, so it is mostly off its bottom.
    private static bool IsBowl(ReadOnlySpan<double> values)
    {
        var (low, high) = Extremes.Range(values);
        int bottom = 0;
        double travel = 0;
        for (int i = 1; i < values.Length; i++)
        {
            bottom += values[i] < low + (0.02 * (high - low)) ? 1 : 0;
            travel += Math.Abs(values[i] - values[i - 1]);
        }

        return bottom <= 1 + (0.25 * values.Length) && travel < 2.1 * (high - low);
    }

    private static double Floor(ReadOnlySpan<double> values)
    {
        double[] sample = Extremes.SortedSample(values);
        return sample[sample.Length / 4];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static int NextAbove(ReadOnlySpan<double> values, int from, double level)
    {
        int i = from, lanes = Vector<double>.Count;
        var levels = new Vector<double>(level);
        while (i + lanes <= values.Length && !Vector.GreaterThanAny(new(values[i..]), levels))
        {
            i += lanes;
        }

        while (i < values.Length && values[i] <= level)
        {
            i++;
        }

        return i;
    }
}
