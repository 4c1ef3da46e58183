namespace Congener.Integration.Peaks;

/// <summary>One peak, or several with no baseline between them, and the points where they leave and rejoin it.</summary>
internal sealed class Cluster(List<Apex> apexes, int start, int end)
{
    // A limit stops once the next width falls by less than this share of the peak's height.
    private const double SpentShare = 0.005;

    // In peak widths: how much further a limit may then follow a tail.
    private const double LongestSlide = 8;

    // A height in deviations of the noise.
    private const double Huge = 1e5;

    public List<Apex> Apexes { get; } = apexes;

    public int Start { get; set; } = start;

    public int End { get; set; } = end;

    /// <summary>Finds the limits of each peak between two bounds, and joins the peaks whose limits meet.</summary>
    public static List<Cluster> Gather(Trace trace, List<Apex> apexes, int from, int to)
    {
        var clusters = new List<Cluster>();
        for (int i = 0; i < apexes.Count; i++)
        {
            var cluster = new Cluster([apexes[i]], Math.Max(from, apexes[i].Left), Math.Min(to, apexes[i].Right));
            while (true)
            {
                var before = clusters.Count > 0 ? clusters[^1] : null;
                cluster.Widen(trace, before?.Apexes[^1].At ?? from, i + 1 < apexes.Count ? apexes[i + 1].At : to);
                if (before is null || !before.Meets(cluster))
                {
                    break;
                }

                clusters.RemoveAt(clusters.Count - 1);
                before.Apexes.AddRange(cluster.Apexes);
                before.End = cluster.End;
                cluster = before;
            }

            clusters.Add(cluster);
        }

        for (int i = 0; i < clusters.Count; i++)
        {
            clusters[i].Settle(trace, i > 0 ? clusters[i - 1].End : from, i + 1 < clusters.Count ? clusters[i + 1].Start : to);
        }

        return clusters;
    }

    /// <summary>The straight line between the trace at the limits.</summary>
    public double Chord(Trace trace, double at) =>
        trace.Smooth[Start] + ((trace.Smooth[End] - trace.Smooth[Start]) * (at - Start) / Math.Max(1, End - Start));

    public Polyline Chord(Trace trace) => Polyline.Straight(Start, trace.Smooth[Start], End, trace.Smooth[End]);

    private bool Meets(Cluster next) => next.Start - End <= Math.Min(Apexes[^1].Width, next.Apexes[0].Width) / 2;

    private void Widen(Trace trace, int from, int to)
    {
        for (bool moved = true; moved;)
        {
            int start = Step(trace, Apexes[0], Start, from, -1), end = Step(trace, Apexes[^1], End, to, 1);
            moved = start != Start || end != End;
            (Start, End) = (start, end);
        }
    }

    /// <summary>Lets the limits of a large peak slide the last of the way down, where no neighbour is in the way.</summary>
    private void Settle(Trace trace, int from, int to)
    {
        for (int direction = -1; direction <= 1; direction += 2)
        {
            double width = Apexes[direction < 0 ? 0 : ^1].Width;
            int half = Math.Max(1, (int)(width / 2)), limit = direction < 0 ? Start : End;
            int room = Math.Min((int)(LongestSlide * width), direction < 0 ? Start - from : to - End);
            for (int slid = 0; room > 0 && Fall(trace, limit, direction, Math.Min(room, half)) > 4 * trace.Noise; room--)
            {
                if (++slid > width && !IsTail(trace, limit, direction * Math.Min(room, 2 * half)))
                {
                    break;
                }

                limit += direction;
                (Start, End) = direction < 0 ? (limit, End) : (Start, limit);
            }
        }
    }

    /// <summary>A tail goes on falling, and ever more slowly.</summary>
    private static bool IsTail(Trace trace, int at, int step)
    {
        double ahead = trace.Smooth[at] - trace.Smooth[at + step];
        return ahead > 0 && ahead < trace.Smooth[at - step] - trace.Smooth[at];
    }

    /// <summary>Moves a limit outward while the trace ahead still falls below the extended chord.</summary>
    private int Step(Trace trace, Apex apex, int limit, int bound, int direction)
    {
        int room = direction * (bound - limit), half = Math.Max(1, (int)(apex.Width / 2));
        if (room <= 0)
        {
            return limit;
        }

        if (direction < 0 && IsUpTheFront(trace, limit, room, half))
        {
            return limit - 1;
        }

        double near = Fall(trace, limit, direction, Math.Min(room, half));
        double fall = Math.Max(near, Fall(trace, limit, direction, Math.Min(room, 2 * half)));
        double height = trace.Smooth[apex.At] - Chord(trace, apex.At);

        // A flank that dies quickly is followed down to the noise, since a neighbour may be a million times smaller.
        // A slow tail is left once it is small beside its peak, and serves as the baseline of what follows.
        bool falls = fall > 2 * trace.Noise && (fall > SpentShare * height || near > 0.7 * fall);
        if (falls && fall < 0.1 * height && IsBaselineAhead(trace, limit, direction * 6 * half, fall))
        {
            return limit;
        }

        bool clearOfPeaks = room > 6 * half && Math.Abs(limit - apex.At) > 3 * half;
        if (falls && clearOfPeaks && IsRampAhead(trace, limit, direction * half, height))
        {
            return limit;
        }

        return falls ? limit + (direction * Math.Min(room, 1 + (half / 6))) : limit;
    }

    /// <summary>A huge peak ends high on its tail, and beside so steep a chord its front seems over too soon.</summary>
    private bool IsUpTheFront(Trace trace, int limit, int room, int half)
    {
        double[] smooth = trace.Smooth;
        if (smooth[End] <= smooth[limit] || smooth[Apexes[^1].At] - smooth[limit] < Huge * trace.Noise)
        {
            return false;
        }

        // The front levels off, where a drift would go on falling.
        double near = smooth[limit] - smooth[Extremes.Lowest(smooth, limit - Math.Min(room, 2 * half), limit)];
        double far = smooth[limit] - smooth[Extremes.Lowest(smooth, limit - Math.Min(room, 4 * half), limit)];
        return near > 6 * trace.Noise && near > 0.8 * far;
    }

    /// <summary>A climb that eases off always stays below the extended chord, but is neither a tail nor the next peak.</summary>
    private static bool IsRampAhead(Trace trace, int limit, int step, double height)
    {
        double[] smooth = trace.Smooth;
        double first = smooth[limit + (2 * step)] - smooth[limit], last = smooth[limit + (6 * step)] - smooth[limit + (4 * step)];
        return first > Math.Max(4 * trace.Noise, 0.03 * height) && last > 0.5 * first && last < 1.2 * first;
    }

    /// <summary>A level or straight stretch is baseline, even where the extended chord runs above it.</summary>
    private static bool IsBaselineAhead(Trace trace, int limit, int reach, double fall)
    {
        if (limit + reach < 0 || limit + reach >= trace.Count)
        {
            return false;
        }

        double[] smooth = trace.Smooth;
        double low = smooth[limit], high = low, bow = 0;
        for (int sixth = 1; sixth <= 6; sixth++)
        {
            double level = smooth[limit + (reach * sixth / 6)];
            (low, high) = (Math.Min(low, level), Math.Max(high, level));
            bow = Math.Max(bow, Math.Abs(level - smooth[limit] - ((smooth[limit + reach] - smooth[limit]) * sixth / 6)));
        }

        return high - low < 0.5 * fall || bow < 0.05 * fall;
    }

    private double Fall(Trace trace, int limit, int direction, int reach)
    {
        double deepest = 0, slope = (trace.Smooth[End] - trace.Smooth[Start]) / Math.Max(1, End - Start);
        for (int ahead = reach; ahead > 0; ahead -= 1 + (reach / 4))
        {
            int step = direction * ahead;
            deepest = Math.Max(deepest, trace.Smooth[limit] + (slope * step) - trace.Smooth[limit + step]);
        }

        return deepest;
    }
}
