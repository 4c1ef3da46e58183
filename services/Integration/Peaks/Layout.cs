using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>Gives every apex its limits, baseline and type.</summary>
internal sealed class Layout(Trace trace, Timetable timetable)
{
    // In peak widths: how far a straight baseline is trusted to go on under a cluster. Until the solvent, little disturbs it.
    private const double Calm = 12, CalmBeforeSolvent = 40;

    // In deviations of the readings: a baseline that is continued further below both ends of its cluster has gone astray.
    private const double Sag = 10;

    // In deviations of the noise: ground that climbs this much across a cluster is a flank, and no wander.
    private const double Climb = 20;

    // Peaks of a cluster: one curve is not trusted under more.
    private const int MostOnFlank = 3;

    // A ratio of heights. So much taller a peak does not miss the part of its tail that stays with the next.
    private const double Unharmed = 10;

    private readonly List<Outline> outlines = [];

    /// <summary>In order of their tops.</summary>
    public List<Outline> Draw(List<Apex> apexes)
    {
        int from = 0;
        foreach (var forced in timetable.ForcedBaselines)
        {
            int start = trace.Nearest(forced.FromMin * 60), end = trace.Nearest(Timetable.EndMin(forced) * 60);
            DrawStretch(Within(apexes, from, start), from, start);
            if (Within(apexes, start, end) is { Count: > 0 } inside)
            {
                var line = Polyline.Straight(start, trace.Smooth[start], end, trace.Smooth[end]);
                var cluster = new Cluster(inside, start, end);
                var riders = new Riders(trace, new FlankFit(trace, []), timetable, onlyIfTold: true).TakeFrom(cluster, line);
                int first = outlines.Count;
                Share(cluster.Apexes, line, PeakType.Resolved);
                AddRiders(riders, first);
            }

            from = end;
        }

        DrawStretch(Within(apexes, from, trace.Count - 1), from, trace.Count - 1);
        return outlines;
    }

    /// <summary>The peaks that stand on humps, in order of their tops.</summary>
    public List<Outline> Skim(List<Row> rows)
    {
        foreach (var row in rows)
        {
            Share(row.Apexes, row.Ground, PeakType.Rider);
        }

        return outlines;
    }

    private static List<Apex> Within(List<Apex> apexes, int from, int to) =>
        apexes.FindAll(apex => apex.At > from && apex.At < to);

    private void DrawStretch(List<Apex> apexes, int from, int to)
    {
        var clusters = Cluster.Gather(trace, apexes, from, to);
        var flanks = new FlankFit(trace, clusters);
        var solvent = Solvent.Among(trace, clusters);
        for (int i = 0; i < clusters.Count; i++)
        {
            int before = i > 0 ? (clusters[i - 1].End + clusters[i].Start + 1) / 2 : from;
            int after = i + 1 < clusters.Count ? (clusters[i].End + clusters[i + 1].Start) / 2 : to;
            var curve = Curve(clusters[i], before, after, flanks);
            if (curve is null && solvent is not null && IsOnFlank(clusters[i], solvent))
            {
                // The flank is free up to the next peak, which for the solvent is well inside its limits.
                before = i > 0 && clusters[i - 1].Apexes[^1] == solvent ? solvent.Right : before;
                after = i + 1 < clusters.Count && clusters[i + 1].Apexes[0] == solvent ? solvent.Left : after;
                curve = flanks.OnFlank(clusters[i], before, after, null);
            }

            DrawCluster(clusters[i], curve, before, after, flanks, solvent);
        }

        if (outlines.Find(outline => outline.Apex == solvent) is { Parent: null } outline)
        {
            outline.Type = PeakType.Solvent;
            Solvent.Follow(trace, outlines, outline, from, to, timetable);
        }
    }

    private Polyline? Curve(Cluster cluster, int from, int to, FlankFit flanks)
    {
        var (start, end) = FlankFit.WithMargins(cluster, from, to);
        var curve = flanks.BothSides(start, end, WidthOf(cluster));
        return curve is not null && trace.IsAbove(curve, cluster.Start, cluster.End) ? curve : null;
    }

    private double WidthOf(Cluster cluster) =>
        Math.Max(trace.WidthAt(cluster.Start), Math.Min(cluster.Apexes[0].Width, cluster.Apexes[^1].Width));

    /// <param name="curve">The baseline, where the flanks give one.</param>
    private void DrawCluster(Cluster cluster, Polyline? curve, int from, int to, FlankFit flanks, Apex? solvent)
    {
        var (start, end) = FlankFit.WithMargins(cluster, from, to);
        double width = WidthOf(cluster);
        var riders = new Riders(trace, flanks, timetable, onlyIfTold: false)
            .TakeFrom(cluster, curve ?? Anchors.Hull(trace, cluster));
        if (curve is null && cluster.Apexes.Count > 1 && cluster.Apexes[^1] == solvent)
        {
            curve = BeforeSolvent(cluster, start, flanks);
        }

        int first = outlines.Count;
        if (curve is not null)
        {
            Share(cluster.Apexes, curve, PeakType.Resolved);
        }
        else
        {
            bool calm = cluster.Apexes.Count > 1 && end - start < (solvent?.At > start ? CalmBeforeSolvent : Calm) * width
                && flanks.Before(start, start + 1, trace.WidthAt(start)) is not null;
            foreach (var part in Anchors.Split(trace, cluster, solvent, calm))
            {
                if (solvent is null || !part.Apexes.Contains(solvent))
                {
                    part.Tighten(trace);
                }

                Share(part.Apexes, Anchors.Chord(trace, part, solvent), PeakType.Resolved);
            }
        }

        AddRiders(riders, first);
    }

    /// <summary>Better than a level line under the peaks at the solvent's foot is the earlier baseline, continued.</summary>
    private Polyline? BeforeSolvent(Cluster cluster, int start, FlankFit flanks)
    {
        int foot = cluster.Apexes[^1].At;
        int valley = DropLine.Valley(trace, cluster.Apexes[^2], cluster.Apexes[^1]);
        if (flanks.Before(start, valley, trace.WidthAt(start)) is not { } line)
        {
            return null;
        }

        var baseline = new Polyline([start, foot, cluster.End], [line.At(start), line.At(foot), trace.Smooth[cluster.End]]);
        double lowest = Math.Min(trace.Smooth[start], trace.Smooth[cluster.End]) - (Sag * trace.ReadingNoise);
        return line.At(foot) > lowest && trace.IsAbove(baseline, cluster.Start, cluster.End) ? baseline : null;
    }

    /// <summary>Whether a short cluster stands on ground that climbs towards the solvent.</summary>
    private bool IsOnFlank(Cluster cluster, Apex solvent) =>
        !cluster.Apexes.Contains(solvent) && cluster.Apexes.Count <= MostOnFlank
        && Math.Sign(solvent.At - cluster.Start) * (trace.Smooth[cluster.End] - trace.Smooth[cluster.Start])
        > Climb * trace.NoiseAt(cluster.Start);

    /// <summary>Shares a baseline out among the peaks on it, by drop lines.</summary>
    private void Share(List<Apex> apexes, Polyline baseline, PeakType alone)
    {
        var tails = HeavyTail.Of(trace, apexes, baseline);
        var (start, buried) = (baseline.Positions[0], false);
        for (int i = 0; i < apexes.Count; i++)
        {
            var (end, fallsShort) = i == apexes.Count - 1
                ? (baseline.Positions[^1], false)
                : tails?.Between(apexes[i], apexes[i + 1])
                    ?? (DropLine.Between(trace, apexes[i], apexes[i + 1], baseline), false);
            bool robbed = fallsShort && trace.Above(baseline, apexes[i].At) < Unharmed * trace.Above(baseline, apexes[i + 1].At);
            var type = alone == PeakType.Rider || apexes.Count == 1 ? alone
                : apexes[i].IsShoulder ? PeakType.Shoulder : PeakType.Fused;
            outlines.Add(
                new Outline(apexes[i], baseline.Between(start, end), type) { Defect = buried || robbed ? HeavyTail.Buried : "" });
            (start, buried) = (end, fallsShort);
        }
    }

    /// <summary>Adds riders to the outlines from <paramref name="first"/> on, each under the peak that encloses it.</summary>
    private void AddRiders(List<(Cluster Group, Polyline Skim)> riders, int first)
    {
        int firstRider = outlines.Count;
        foreach (var (group, skim) in riders)
        {
            Share(group.Apexes, skim, PeakType.Rider);
        }

        for (int i = firstRider; i < outlines.Count; i++)
        {
            int parent = first;
            while (parent + 1 < firstRider && outlines[parent].End < outlines[i].Apex.At)
            {
                parent++;
            }

            outlines[i].Parent = outlines[parent];
        }

        if (riders.Count > 0)
        {
            outlines.Sort(first, outlines.Count - first, Comparer<Outline>.Create((a, b) => a.Apex.At - b.Apex.At));
        }
    }
}
