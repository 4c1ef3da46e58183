using System.Numerics;
using System.Runtime.CompilerServices;
using Congener.Integration.V1;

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

    // Of the trace's height: a top is judged if it reaches the first, on its part above the second.
    private const double Ceiling = 0.9, Top = 0.8;

    // In deviations of the noise: rounding flattens a small peak's top by one step, which is 3.5 of them.
    private const double RoundedBy = 4;

    // A Gaussian's squared width at a small depth under its top, over that at Top, is the depth over this; and a margin on that.
    private const double GaussianDepth = 0.22, Margin = 1.2;

    // At this share of its height a Gaussian has 0.27 of its width at half height, and a column's overload makes that less.
    private const double BluntAt = 0.95;

    // The most that a sound top has there; and what noise adds, in deviations over the height, and sampling, in readings.
    private const double Bluntest = 0.35, BluntedByNoise = 10, BluntedBySampling = 0.3;

    // A mark is this many times further from the reading before it than that is from the baseline, and this many ranges of the
    // other readings away from them.
    private const double MarkJump = 20, MarkRanges = 10;

    // Of the trace's height: a mark lower down stands for a lost reading, and for no overload.
    private const double LowestMark = 0.3;

    // Of the trace's height: an overflow climbs from the first to above the second, and then drops by the third at once.
    private const double WrapFoot = 0.1, WrapFrom = 0.5, WrapDrop = 0.45;

    // Of the last rise: the least drop. A narrow peak falls as fast as it rose.
    private const double DropOverRise = 1.5;

    // In the time that the last rise would need for the whole height: the longest that an overflow lasts.
    private const int LongestWrap = 40;

    // An overflow is over after this many readings within this share of the height from the baseline.
    private const int CalmReadings = 3;
    private const double Calm = 0.01;

    // One and a half readings from a round top, the slope is at most 0.6 of what it is two readings further. A corner has more.
    private const double CornerSlope = 0.7;

    // A corner's slopes are at least this share of the height a reading, and differ less than this many times.
    private const double LeastSlope = 0.002, Lopsided = 3;

    // Of the trace's height: two readings from a corner the trace is still above this, where a narrow peak is not.
    private const double CornerFoot = 0.6;

    // A mirrored top is round: at most this share of it lies within this share of its depth from its bottom.
    private const double BottomShare = 0.25, Bottom = 0.02;

    // In its depths: a bowl goes down and up once, with a margin for noise.
    private const double BowlTravel = 2.1;

    // A depth under the top, as a share of the height, and the most of its width at Top that a sound peak has there.
    // A Gaussian has 0.07 and 0.21.
    private static readonly (double Depth, double Share)[] Flatness = [(0.001, 0.22), (0.01, 0.4)];

    /// <summary>Whether a peak's defect is an overload, which no other limits can mend.</summary>
    public static bool IsClipped(Peak peak) => peak.Defect.StartsWith("clipped", StringComparison.Ordinal);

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

        for (int i = NextAbove(values, 0, floor + (Ceiling * height)); i < values.Length;)
        {
            int top = i;
            for (; i < values.Length && values[i] > floor + (Top * height); i++)
            {
                top = values[i] > values[top] ? i : top;
            }

            if (JudgeTop(values, top, floor, noise) is { } overload)
            {
                found.Add(overload);
            }

            i = NextAbove(values, i + 1, floor + (Ceiling * height));
        }
    }

    private static Overload? JudgeTop(ReadOnlySpan<double> values, int top, double floor, double noise)
    {
        double height = values[top] - floor;
        double from = Extremes.Crossing(values, top, 0, floor + (Top * height));
        double to = Extremes.Crossing(values, top, values.Length - 1, floor + (Top * height));
        if (from == 0 || to == values.Length - 1)
        {
            return null;
        }

        foreach (var (depth, most) in Flatness)
        {
            var (first, last) = Outermost(values, from, to, values[top] - (depth * height));
            double share = Math.Max(most, Margin * Math.Sqrt((depth + (RoundedBy * noise / height)) / GaussianDepth));
            if (last - first >= 2 && last - first > share * (to - from))
            {
                return new Overload(first, last, Flat);
            }
        }

        double half = floor + (height / 2), level = floor + (BluntAt * height);
        double width = Extremes.Crossing(values, top, values.Length - 1, half) - Extremes.Crossing(values, top, 0, half);
        var (start, end) = Outermost(values, from, to, level);
        double topWidth = Extremes.Crossing(values, end, end + 1, level) - Extremes.Crossing(values, start, start - 1, level);
        double allowed = Bluntest + (BluntedByNoise * noise / height) + (BluntedBySampling / width);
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
        if (first < 2 || Math.Abs(mark - values[first - 1]) < MarkJump * Math.Abs(values[first - 1] - Floor(values)))
        {
            return false;
        }

        double ceiling = double.MinValue, floor = double.MaxValue;
        foreach (double value in values)
        {
            (floor, ceiling) = value == mark ? (floor, ceiling) : (Math.Min(floor, value), Math.Max(ceiling, value));
        }

        if (Math.Abs(mark - ceiling) < MarkRanges * (ceiling - floor))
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
                if (edge - floor > LowestMark * (ceiling - floor))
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
        double height = high - floor, upper = floor + (WrapFrom * height);
        for (int i = NextAbove(values, 2, upper); i < values.Length - 3; i = NextAbove(values, i + 1, upper))
        {
            double rise = values[i] - values[i - 1], fall = values[i] - values[i + 1];
            bool climbing = rise > 0 && values[i - 1] > values[i - 2] && values[i - 1] - floor > WrapFoot * height;
            if (!climbing || fall < WrapDrop * height || fall < DropOverRise * rise || values[i + 2] < values[i + 1])
            {
                continue;
            }

            // The signal may wrap several times; the overload ends with the last jump up, before the true flank.
            int end = 0, reach = LongestWrap * (int)Math.Ceiling(Math.Min(height / rise, (double)values.Length / LongestWrap));
            for (int j = i + 2, calm = 0; j < Math.Min(values.Length - 1, i + reach) && (end == 0 || calm < CalmReadings); j++)
            {
                end = values[j] - values[j - 1] > WrapDrop * height && values[j] > upper ? j : end;
                calm = end > 0 && Math.Abs(values[j] - floor) < Calm * height ? calm + 1 : 0;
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
        double upper = floor + (Top * (high - floor));
        int corner = -1;
        for (int i = NextAbove(values, 4, upper); i < values.Length - 4; i = NextAbove(values, i + 1, upper))
        {
            double up = values[i - 1] - values[i - 2], down = values[i + 1] - values[i + 2];
            bool sharp = values[i] >= values[i - 1] && values[i] > values[i + 1] && up > 0 && down > 0
                && up + down > CornerSlope * (values[i - 3] - values[i - 4] + values[i + 3] - values[i + 4])
                && Math.Min(up, down) > LeastSlope * (high - floor) && Math.Max(up, down) < Lopsided * Math.Min(up, down)
                && high - values[i] <= Math.Max(up, down) && values[i - 4] < values[i - 3] && values[i + 4] < values[i + 3]
                && Math.Min(values[i - 2], values[i + 2]) > floor + (CornerFoot * (high - floor));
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
            bottom += values[i] < low + (Bottom * (high - low)) ? 1 : 0;
            travel += Math.Abs(values[i] - values[i - 1]);
        }

        return bottom <= 1 + (BottomShare * values.Length) && travel < BowlTravel * (high - low);
    }

    // The lower quartile, which peaks seldom reach down to.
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
