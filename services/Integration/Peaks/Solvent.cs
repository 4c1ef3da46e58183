using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>The peak that dwarfs the rest. A slow tail or front is other peaks' baseline, and still part of its area.</summary>
internal static class Solvent
{
    // Share of the area that is not worth following the tail for.
    private const double Negligible = 1e-5;

    // In deviations of the readings: the least height of a solvent.
    private const double LeastHeight = 1000;

    // In deviations of the noise: a limit higher above the baseline is a drop line, and a tail that falls less is spent.
    private const double DropLineAbove = 3, LeastFall = 4;

    // The tail is followed in strides of at least this many peak widths, with this many looks in each.
    private const double Stride = 4;
    private const int Looks = 8;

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

        return 2 * most >= total && most > LeastHeight * trace.ReadingNoise * largest?.Width ? largest : null;
    }

    /// <summary>Follows the solvent's tail and front under other peaks until they are spent, and makes riders of those.</summary>
    /// <param name="outlines">In order of their tops.</param>
    public static void Follow(Trace trace, List<Outline> outlines, Outline solvent, int from, int to, Timetable timetable)
    {
        var covered = new List<Outline>();
        Extend(trace, outlines, solvent, to, 1, covered);
        Extend(trace, outlines, solvent, from, -1, covered);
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

    /// <summary>Moves one end of the solvent's baseline outward, and adds the peaks that it then runs under.</summary>
    private static void Extend(Trace trace, List<Outline> all, Outline solvent, int bound, int direction, List<Outline> covered)
    {
        var beyond = all.FindAll(outline => direction * (outline.Apex.At - solvent.Apex.At) > 0 && outline.Parent is null);
        if (direction < 0)
        {
            beyond.Reverse();
        }

        var (fixedAt, fixedLevel) = solvent.Baseline.Tip(-direction);
        var (at, level) = solvent.Baseline.Tip(direction);
        if (beyond is [{ Type: not PeakType.Resolved } next, ..] && direction * (next.Baseline.Tip(-direction).At - at) <= 0
            && (direction < 0 || trace.Smooth[(int)at] - level > DropLineAbove * trace.NoiseAt((int)at)))
        {
            // It shares its baseline with a neighbour.
            return;
        }

        int spent = Spent(trace, beyond, solvent, bound, direction);
        if (direction * (spent - at) >= 1)
        {
            (at, level) = (spent, Floor(trace, beyond, spent));
        }

        int before = covered.Count;
        foreach (var outline in beyond)
        {
            double gap = direction * (outline.Baseline.Tip(-direction).At - at);
            if (gap < 0 || (gap == 0 && covered.Count > before && outline.Type != PeakType.Resolved))
            {
                var far = outline.Baseline.Tip(direction);
                (at, level) = direction * (far.At - at) > 0 ? far : (at, level);
                covered.Add(outline);
            }
        }

        if (at != solvent.Baseline.Tip(direction).At)
        {
            solvent.Baseline = direction > 0
                ? Polyline.Straight(fixedAt, fixedLevel, at, level)
                : Polyline.Straight(at, level, fixedAt, fixedLevel);
        }
    }

    /// <summary>Where a flank no longer falls enough below the extended baseline to add to the area.</summary>
    private static int Spent(Trace trace, List<Outline> beyond, Outline solvent, int bound, int direction)
    {
        var (fixedAt, fixedLevel) = solvent.Baseline.Tip(-direction);
        double area = (trace.Smooth[solvent.Apex.At] - fixedLevel) * solvent.Apex.Width;
        int end = (int)solvent.Baseline.Tip(direction).At;
        while (true)
        {
            int wanted = Math.Max((int)(Stride * trace.WidthAt(end)), Math.Abs(end - solvent.Apex.At) / 2);
            int reach = Math.Min(direction * (bound - end), wanted), next = end;
            double level = Floor(trace, beyond, end), slope = (level - fixedLevel) / Math.Abs(end - fixedAt), deepest = 0;
            for (int ahead = reach; ahead > 0; ahead -= 1 + (reach / Looks))
            {
                double fall = level + (slope * ahead) - Floor(trace, beyond, end + (direction * ahead));
                (next, deepest) = fall > deepest ? (end + (direction * ahead), fall) : (next, deepest);
            }

            // Lowering the baseline's end by this much adds a triangle to the area.
            if (deepest < LeastFall * trace.NoiseAt(end) || deepest * Math.Abs(next - fixedAt) / 2 < Negligible * area)
            {
                return end;
            }

            end = next;
        }
    }

    /// <summary>The trace with some peaks taken off.</summary>
    private static double Floor(Trace trace, List<Outline> peaks, int at)
    {
        foreach (var outline in peaks)
        {
            if (outline.Start <= at && outline.End >= at)
            {
                return outline.Baseline.At(at);
            }
        }

        return trace.Smooth[at];
    }
}
