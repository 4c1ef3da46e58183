using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>The peak that dwarfs the rest. Its slow tail is the baseline of later peaks, and still part of its area.</summary>
internal static class Solvent
{
    // Share of the area that is not worth following the tail for.
    private const double Negligible = 1e-5;

    /// <summary>The peak that is far above the noise and at least as large as all others together, if there is one.</summary>
    public static Apex? Among(Trace trace, List<Cluster> clusters)
    {
        Apex? largest = null;
        double total = 0, most = 0;
        foreach (var cluster in clusters)
        {
            foreach (var apex in cluster.Apexes)
            {
                double size = Math.Max(0, trace.Smooth[apex.At] - cluster.Chord(trace, apex.At)) * apex.Width;
                total += size;
                (largest, most) = size > most && !apex.IsShoulder ? (apex, size) : (largest, most);
            }
        }

        return largest is not null && 2 * most >= total && most > 1000 * trace.ReadingNoise * largest.Width ? largest : null;
    }

    /// <summary>Follows the solvent's tail under the later peaks until it is spent, and makes riders of them.</summary>
    /// <param name="outlines">In order of their tops.</param>
    public static void FollowTail(Trace trace, List<Outline> outlines, Outline solvent, int bound, Timetable timetable)
    {
        var later = outlines.FindAll(outline => outline.Apex.At > solvent.Apex.At && outline.Parent is null);
        double start = solvent.Start, level = solvent.Baseline.Levels[0];
        if (later.Count > 0 && later[0].Start <= solvent.End && later[0].Type != PeakType.Resolved
            && trace.Smooth[(int)solvent.End] - solvent.Baseline.Levels[^1] > 3 * trace.Noise)
        {
            return;
        }

        if (start == (int)start && level == trace.Smooth[(int)start])
        {
            // The start was judged against a chord to high on the tail, so it may sit a little up the front.
            int from = Math.Max(0, (int)(start - (2 * trace.Width)));
            from = Math.Max(from, (int)Math.Ceiling(outlines.FindLast(outline => outline.End <= start)?.End ?? 0));
            start = Extremes.Lowest(trace.Smooth, from, (int)start);
            level = trace.Smooth[(int)start];
        }

        double area = (trace.Smooth[solvent.Apex.At] - level) * solvent.Apex.Width;
        int end = (int)solvent.End;
        while (true)
        {
            int reach = Math.Min(bound - end, Math.Max((int)(4 * trace.Width), (end - solvent.Apex.At) / 2)), next = end;
            double slope = (Floor(trace, later, end) - level) / (end - start), deepest = 0;
            for (int ahead = reach; ahead > 0; ahead -= 1 + (reach / 8))
            {
                double fall = Floor(trace, later, end) + (slope * ahead) - Floor(trace, later, end + ahead);
                (next, deepest) = fall > deepest ? (end + ahead, fall) : (next, deepest);
            }

            // Lowering the baseline's end by this much adds a triangle to the area.
            if (deepest < 4 * trace.Noise || deepest * (next - start) / 2 < Negligible * area)
            {
                break;
            }

            end = next;
        }

        bool moved = end > solvent.End;
        double last = moved ? end : solvent.End, lastLevel = moved ? Floor(trace, later, end) : solvent.Baseline.Levels[^1];
        var covered = new List<Outline>();
        foreach (var outline in later)
        {
            if (outline.Start < last || (outline.Start == last && covered.Count > 0 && outline.Type != PeakType.Resolved))
            {
                (last, lastLevel) = outline.End > last ? (outline.End, outline.Baseline.Levels[^1]) : (last, lastLevel);
                covered.Add(outline);
            }
        }

        solvent.Baseline = Polyline.Straight(start, level, last, lastLevel);
        foreach (var outline in covered)
        {
            outline.Parent = solvent;
            if (timetable.Parting(trace.TimeS(outline.Apex.At)) == TimedAction.Drop)
            {
                (outline.Baseline, outline.Type) = (solvent.Baseline.Between(outline.Start, outline.End), PeakType.Fused);
            }
            else if (outline.Type == PeakType.Resolved)
            {
                outline.Type = PeakType.Rider;
            }
        }
    }

    /// <summary>The trace with the later peaks taken off.</summary>
    private static double Floor(Trace trace, List<Outline> later, int at)
    {
        foreach (var outline in later)
        {
            if (outline.End >= at)
            {
                return outline.Start <= at ? outline.Baseline.At(at) : trace.Smooth[at];
            }
        }

        return trace.Smooth[at];
    }
}
