namespace Congener.Integration.Peaks;

/// <summary>Narrow peaks side by side, and the raised ground under them.</summary>
internal sealed record Row(List<Apex> Apexes, Polyline Ground)
{
    public int Start => (int)Ground.Positions[0];

    public int End => (int)Ground.Positions[^1];
}

/// <summary>
/// Finds the narrow peaks that stand on raised ground which changes slowly: a hump, as water makes, or a long tail. Which of the
/// two is taller does not matter. The ground is fitted on both sides and continued underneath.
/// </summary>
internal sealed class Humps(Trace trace)
{
    // In peak widths: the widest that a peak is taken to be. Beyond that, the width that was measured is the hump's.
    private const double Widest = 2;

    // Within this many peak widths to each side, a peak's top has lost half its bulge, and this many deviations of the noise.
    // A hump's top bulges alike all along.
    private const double TipReach = 0.8, LeastTip = 6;

    // A ratio of heights. The tail of so much larger a peak is ground for the next.
    private const double Dwarfing = 100;

    // In peak widths: how far off the foot of the raised ground is sought, and the longest row that one curve spans.
    private const double Around = 45, LongestRow = 12;

    // Of the peak's height, and in deviations of the noise: lower ground is the peak's own feet, or the baseline's wander.
    private const double LowestShare = 0.005, LowestGround = 15;

    // In peak widths, at half height: a narrower hump is another peak, or this one's own feet.
    private const double NarrowestHump = 4;

    // Of the lower of the peak and the ground: how far the curve may miss the ground, beyond the noise.
    private const double Miss = 0.003;

    // Of the peak's height: how far the curve may cut the trace, where the peak's feet lift the flanks.
    private const double Cut = 0.15;

    // The roomiest that fits is used. The last is only for a peak right behind one that dwarfs it.
    private static readonly Window Roomy = new(3, 1.8, 2.4, 3), Usual = new(1.5, 1.7, 2.3, 1.5);
    private static readonly Window Close = new(0.6, 1.7, 2.3, 0.6), Tight = new(0.1, 1.4, 1.8, 0.6);

    private readonly FlankFit flanks = new(trace, []);

    /// <summary>In order of time.</summary>
    public List<Row> Among(List<Apex> apexes, Timetable timetable)
    {
        var rows = new List<Row>();
        var narrow = apexes.FindAll(IsNarrow);
        for (int first = 0, end; first < narrow.Count; first = end)
        {
            bool free = timetable.MaySkim(trace.TimeS(narrow[first].At));
            for (end = first + 1; end < narrow.Count && AreOneRow(narrow[end - 1], narrow[end]); end++)
            {
                free &= timetable.MaySkim(trace.TimeS(narrow[end].At));
            }

            bool onTail = first > 0 && Dwarfs(narrow[first - 1], narrow[first]);
            int from = first > 0 ? Beside(narrow[first - 1], onTail ? 0 : Tight.Back) : 0;
            int to = end < narrow.Count ? Beside(narrow[end], -Tight.Front) : trace.Count - 1;
            var row = narrow.GetRange(first, end - first);
            if (free && GroundUnder(row, Math.Max(from, rows.Count > 0 ? rows[^1].End : 0), to, onTail) is { } ground)
            {
                rows.Add(new Row(row, ground));
            }
        }

        return rows;
    }

    /// <summary>Takes the rows off the trace, and returns the peaks that remain. The humps are now among them.</summary>
    public List<Apex> Without(List<Row> rows)
    {
        foreach (var row in rows)
        {
            for (int i = row.Start; i <= row.End; i++)
            {
                trace.Smooth[i] = trace.Bunched[i] = row.Ground.At(i);
            }
        }

        // What is narrow there is the seam between the curve and the trace.
        return Apexes.Find(trace).FindAll(apex => (!apex.IsShoulder && apex.Width >= Widest * trace.WidthAt(apex.At))
            || !rows.Exists(row => apex.Right > row.Start && apex.Left < row.End));
    }

    /// <param name="from">With <paramref name="to"/>, the bounds of the ground that is free of other peaks.</param>
    private Polyline? GroundUnder(List<Apex> row, int from, int to, bool onTail)
    {
        double[] smooth = trace.Smooth;
        int top = row[0].At, around = (int)(Around * WidthOf(row[0]));
        double width = WidthOf(row[0]), noise = trace.NoiseAt(top), tallest = 0, lowest = double.MaxValue;
        if (row[^1].At - top > LongestRow * width)
        {
            return null;
        }

        foreach (var apex in row)
        {
            (tallest, lowest) = (Math.Max(tallest, HeightOf(apex)), Math.Min(lowest, HeightOf(apex)));
        }

        // A drift is lower on one side only.
        double before = trace.Lowest(top - around, top), after = trace.Lowest(row[^1].At, row[^1].At + around);
        double foot = Math.Max(before, after), low = Math.Min(before, after);
        foreach (var window in (ReadOnlySpan<Window>)(onTail ? [Roomy, Usual, Close, Tight] : [Roomy, Usual, Close]))
        {
            int start = Beside(row[0], -window.Front), end = Beside(row[^1], window.Back);
            int first = start - FlankLength(window.Before * width), last = end + FlankLength(window.After * width);
            double raised = first >= from && last <= to ? Math.Min(smooth[start], smooth[end]) - foot : 0;
            if (raised <= Math.Max(LowestGround * noise, LowestShare * tallest)
                || !IsSlow(first, start, low, width) || !IsSlow(end, last, low, width))
            {
                continue;
            }

            double tolerance = (FlankFit.CurvedMiss * noise) + (Miss * Math.Min(lowest, raised));
            if (flanks.Exponential(start, end, first, last, Polyline.Level(low), tolerance) is { } ground
                && trace.IsAbove(ground, start, end, Cut * lowest) && IsBroad(ground, low, width)
                && row.TrueForAll(apex => smooth[apex.At] - ground.At(apex.At) > Apexes.LeastHeight(trace, apex.At)))
            {
                return ground;
            }
        }

        return null;
    }

    private static int FlankLength(double wanted) => Math.Max(FlankFit.FewestPoints, (int)Math.Ceiling(wanted));

    // The logarithm of a Gaussian falls by 4 ln 2 at one width from its top.
    private static bool IsBroad(Polyline ground, double low, double width)
    {
        double half = (ground.Positions[^1] - ground.Positions[0]) / 2, middle = ground.At(ground.Positions[0] + half) - low;
        double arch = PortableMath.Log(middle * middle / ((ground.Levels[0] - low) * (ground.Levels[^1] - low))) / 2;
        double share = half / (NarrowestHump * width);
        return arch < 4 * PortableMath.Ln2 * share * share;
    }

    private bool IsSlow(int from, int to, double low, double width)
    {
        double one = trace.Smooth[from] - low, other = trace.Smooth[to] - low;
        double most = PortableMath.Exp(PortableMath.Log(Riders.SlowFlank) * (to - from) / width);
        return one < most * other && other < most * one;
    }

    private bool IsNarrow(Apex apex)
    {
        int lag = Apexes.TipLag(trace.WidthAt(apex.At)), reach = (int)Math.Ceiling(TipReach * WidthOf(apex));
        if (apex.At < lag + reach || apex.At + lag + reach >= trace.Count)
        {
            return false;
        }

        double tip = trace.Bulge(apex.At, lag), before = tip, after = tip;
        for (int j = 1; j <= reach; j++)
        {
            before = Math.Min(before, trace.Bulge(apex.At - j, lag));
            after = Math.Min(after, trace.Bulge(apex.At + j, lag));
        }

        return tip - Math.Max(before, after) > Math.Max(tip / 2, LeastTip * trace.NoiseAt(apex.At));
    }

    private double WidthOf(Apex apex) =>
        trace.WidthAt(apex.At) is var column && apex.Width < Widest * column ? Math.Max(apex.Width, column) : column;

    // From the tip alone, so the ground is left out.
    private double HeightOf(Apex apex) => trace.Bulge(apex.At, Apexes.TipLag(WidthOf(apex))) / Apexes.TipShare;

    private int Beside(Apex apex, double widths) => apex.At + (int)(widths * WidthOf(apex));

    private bool Dwarfs(Apex left, Apex right) => HeightOf(left) > Dwarfing * HeightOf(right);

    private bool AreOneRow(Apex left, Apex right) =>
        !Dwarfs(left, right) && Beside(left, Close.Back + Close.After) > Beside(right, -Close.Front);

    /// <summary>In peak widths: the ground before a peak, its front and its back from the top, and the ground after it.</summary>
    private sealed record Window(double Before, double Front, double Back, double After);
}
