using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>Gives every apex its limits, baseline and type.</summary>
internal sealed class Layout(Trace trace, Timetable timetable)
{
    // In peak widths: how far a straight baseline is trusted to go on under a cluster. Until the solvent, little disturbs it.
    private const double Calm = 12, CalmBeforeSolvent = 40;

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
        return flanks.BothSides(start, end, WidthOf(cluster)) is { } curve && Underlies(curve, cluster) ? curve : null;
    }

    private double WidthOf(Cluster cluster) => Math.Max(trace.Width, Math.Min(cluster.Apexes[0].Width, cluster.Apexes[^1].Width));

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
                && flanks.Before(start, start + 1, trace.Width) is not null;
            foreach (var part in Anchors.Split(trace, cluster, solvent, calm))
            {
                Share(part.Apexes, Anchors.Chord(trace, part, solvent), PeakType.Resolved);
            }
        }

        AddRiders(riders, first);
    }

    /// <summary>Better than a level line under the peaks at the solvent's foot is the earlier baseline, continued.</summary>
    private Polyline? BeforeSolvent(Cluster cluster, int start, FlankFit flanks)
    {
        int foot = cluster.Apexes[^1].At;
        if (flanks.Before(start, DropLine.Valley(trace, cluster.Apexes[^2], cluster.Apexes[^1]), trace.Width) is not { } line)
        {
            return null;
        }

        var baseline = new Polyline([start, foot, cluster.End], [line.At(start), line.At(foot), trace.Smooth[cluster.End]]);
        double lowest = Math.Min(trace.Smooth[start], trace.Smooth[cluster.End]) - (10 * trace.ReadingNoise);
        return line.At(foot) > lowest && Underlies(baseline, cluster) ? baseline : null;
    }

    /// <summary>Whether a short cluster stands on ground that climbs towards the solvent.</summary>
    private bool IsOnFlank(Cluster cluster, Apex solvent) =>
        !cluster.Apexes.Contains(solvent) && cluster.Apexes.Count <= 3
        && Math.Sign(solvent.At - cluster.Start) * (trace.Smooth[cluster.End] - trace.Smooth[cluster.Start]) > 20 * trace.Noise;

    private bool Underlies(Polyline baseline, Cluster cluster)
    {
        for (int i = cluster.Start; i <= cluster.End; i += 1 + (int)(trace.Width / 5))
        {
            if (trace.Smooth[i] < baseline.At(i) - (5 * trace.Noise))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Shares a baseline out among the peaks on it, by drop lines.</summary>
    private void Share(List<Apex> apexes, Polyline baseline, PeakType alone)
    {
        double start = baseline.Positions[0];
        for (int i = 0; i < apexes.Count; i++)
        {
            bool last = i == apexes.Count - 1;
            double end = last ? baseline.Positions[^1] : DropLine.Between(trace, apexes[i], apexes[i + 1], baseline);
            var type = alone == PeakType.Rider || apexes.Count == 1 ? alone
                : apexes[i].IsShoulder ? PeakType.Shoulder : PeakType.Fused;
            outlines.Add(new Outline(apexes[i], baseline.Between(start, end), type));
            start = end;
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
