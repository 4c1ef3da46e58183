namespace Congener.Integration.Peaks;

/// <summary>One peak, or several with no baseline between them, and the points where they leave and rejoin it.</summary>
internal sealed class Cluster(List<Apex> apexes, int start, int end)
{
    // A limit stops once the next width falls by less than this share of the peak's height.
    private const double SpentShare = 0.005;

    // In peak widths: how much further a limit may then follow a tail.
    private const double LongestSlide = 8;

    // In deviations of the noise: the least fall that moves a limit, and the least that lets it slide on afterwards.
    private const double LeastFall = 2, LeastSlide = 4;

    // A flank dies quickly if this share of its fall over the next width comes in the first half of that.
    private const double Quickly = 0.7;

    // Of the peak's height: a greater fall is the peak's own flank, whatever lies ahead.
    private const double OwnFall = 0.1;

    // Baseline ahead is looked at in this many half widths. It is level, or straight, within these shares of the fall.
    private const int HalvesAhead = 6;
    private const double LevelShare = 0.5, StraightShare = 0.05;

    // Of the peak's height: how far a chord may pass above its foot.
    private const double DeepestCut = 0.05;

    // Steps that a limit takes in half a width, and looks that it takes ahead.
    private const int Steps = 6, Looks = 4;

    // In deviations of the noise: the height of a huge peak, and the least that is left of its front.
    private const double Huge = 1e5, LeastFront = 6;

    // A front levels off: this share of its fall over two widths comes in the first. A drift has half.
    private const double LevelsOff = 0.8;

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

    /// <summary>Draws the limits in until their chord cuts no foot of the trace, which would count against the area.</summary>
    public void Tighten(Trace trace)
    {
        for (bool moved = true; moved;)
        {
            int start = Deepest(trace, Start, Apexes[0].Left), end = Deepest(trace, End, Apexes[^1].Right);
            moved = start > Start || end < End;
            (Start, End) = (start, end);
        }
    }

    /// <summary>Where the trace lies furthest under the chord, on the way from a limit to a peak; else that limit.</summary>
    private int Deepest(Trace trace, int limit, int flank)
    {
        var apex = Apexes[limit == Start ? 0 : ^1];
        double height = trace.Smooth[apex.At] - Chord(trace, apex.At);
        double deepest = Math.Max(Trace.Surely * trace.NoiseAt(limit), DeepestCut * height);
        int found = limit;
        for (int i = limit, inward = limit == Start ? 1 : -1; inward * (flank - i) > 0; i += inward)
        {
            double depth = Chord(trace, i) - trace.Smooth[i];
            (found, deepest) = depth > deepest ? (i, depth) : (found, deepest);
        }

        return found;
    }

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
            double least = LeastSlide * trace.NoiseAt(limit);
            for (int slid = 0; room > 0 && Fall(trace, limit, direction, Math.Min(room, half)) > least; room--)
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
        bool falls = fall > LeastFall * trace.NoiseAt(limit) && (fall > SpentShare * height || near > Quickly * fall);
        if (falls && fall < OwnFall * height && IsBaselineAhead(trace, limit, direction * HalvesAhead * half, fall))
        {
            return limit;
        }

        return falls ? limit + (direction * Math.Min(room, 1 + (half / Steps))) : limit;
    }

    /// <summary>A huge peak ends high on its tail, and beside so steep a chord its front seems over too soon.</summary>
    private bool IsUpTheFront(Trace trace, int limit, int room, int half)
    {
        double[] smooth = trace.Smooth;
        if (smooth[End] <= smooth[limit] || smooth[Apexes[^1].At] - smooth[limit] < Huge * trace.NoiseAt(limit))
        {
            return false;
        }

        double near = smooth[limit] - smooth[Extremes.Lowest(smooth, limit - Math.Min(room, 2 * half), limit)];
        double far = smooth[limit] - smooth[Extremes.Lowest(smooth, limit - Math.Min(room, 4 * half), limit)];
        return near > LeastFront * trace.NoiseAt(limit) && near > LevelsOff * far;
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
        for (int look = 1; look <= HalvesAhead; look++)
        {
            double level = smooth[limit + (reach * look / HalvesAhead)];
            double straight = smooth[limit] + ((smooth[limit + reach] - smooth[limit]) * look / HalvesAhead);
            (low, high) = (Math.Min(low, level), Math.Max(high, level));
            bow = Math.Max(bow, Math.Abs(level - straight));
        }

        return high - low < LevelShare * fall || bow < StraightShare * fall;
    }

    private double Fall(Trace trace, int limit, int direction, int reach)
    {
        double deepest = 0, slope = (trace.Smooth[End] - trace.Smooth[Start]) / Math.Max(1, End - Start);
        for (int ahead = reach; ahead > 0; ahead -= 1 + (reach / Looks))
        {
            int step = direction * ahead;
            deepest = Math.Max(deepest, trace.Smooth[limit] + (slope * step) - trace.Smooth[limit + step]);
        }

        return deepest;
    }
}
