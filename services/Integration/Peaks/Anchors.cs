namespace Congener.Integration.Peaks;

/// <summary>Draws the baseline under a cluster that has no usable flanks, from its limits and its valleys.</summary>
internal static class Anchors
{
    // In peak widths: no chord is trusted over a longer stretch.
    private const double LongestChord = 50;

    // As a share of the smaller peak beside it: a lower valley may be baseline.
    private const double LowValley = 0.05;

    // In deviations of the noise: a lower valley is too faint to tell the peaks' feet from the baseline's wander.
    private const double FaintValley = 30;

    // A valley is level if it stands this many times higher than the trace varies within a width of it.
    private const double Level = 5;

    /// <summary>The highest line that sags between the limits and never cuts the trace, but for noise.</summary>
    public static Polyline Hull(Trace trace, Cluster cluster)
    {
        double[] smooth = trace.Smooth;
        var corners = new List<int> { cluster.Start };
        for (int i = 1; i <= cluster.Apexes.Count; i++)
        {
            int next = i < cluster.Apexes.Count ? DropLine.Valley(trace, cluster.Apexes[i - 1], cluster.Apexes[i]) : cluster.End;
            while (corners.Count > 1 && Above(smooth, corners[^2], next, corners[^1]) > 0)
            {
                corners.RemoveAt(corners.Count - 1);
            }

            corners.Add(next);
        }

        double[] positions = new double[corners.Count], levels = new double[corners.Count];
        for (int i = 0; i < corners.Count; i++)
        {
            (positions[i], levels[i]) = (corners[i], smooth[corners[i]]);
        }

        return new Polyline(positions, levels);
    }

    /// <summary>Cuts a cluster at the valleys that are baseline, leaving parts that each stand on one chord.</summary>
    /// <param name="calm">The baseline before is straight, so that what fills a low valley is the peaks' own feet.</param>
    public static List<Cluster> Split(Trace trace, Cluster cluster, Apex? solvent, bool calm)
    {
        var apexes = cluster.Apexes;
        int[] valleys = new int[apexes.Count + 1];
        (valleys[0], valleys[^1]) = (cluster.Start, cluster.End);
        for (int i = 1; i < apexes.Count; i++)
        {
            valleys[i] = DropLine.Valley(trace, apexes[i - 1], apexes[i]);
        }

        var parts = new List<Cluster>();
        var ends = new List<int> { apexes.Count };
        for (int first = 0; ends.Count > 0;)
        {
            int end = ends[^1];
            var part = new Cluster(apexes.GetRange(first, end - first), valleys[first], valleys[end]);
            if (Anchor(trace, part, valleys.AsSpan(first), solvent, calm) is > 0 and int anchor)
            {
                ends.Add(first + anchor);
            }
            else
            {
                parts.Add(part);
                ends.RemoveAt(ends.Count - 1);
                first = end;
            }
        }

        return parts;
    }

    /// <summary>The solvent ends on its own tail, so a straight line to there would pass above the peaks at its foot.</summary>
    public static Polyline Chord(Trace trace, Cluster part, Apex? solvent)
    {
        double from = trace.Smooth[part.Start], to = trace.Smooth[part.End];
        return solvent is not null && part.Apexes.IndexOf(solvent) > 0 && to > from
            ? new Polyline([part.Start, solvent.At, part.End], [from, from, to])
            : part.Chord(trace);
    }

    /// <summary>If any valley is baseline, the one that the chord would touch first if bent upward; else 0.</summary>
    private static int Anchor(Trace trace, Cluster part, ReadOnlySpan<int> valleys, Apex? solvent, bool calm)
    {
        var apexes = part.Apexes;
        int from = part.Start, to = part.End, best = 0;
        double width = trace.WidthAt(from), lowest = double.MaxValue;
        foreach (var apex in apexes)
        {
            width = Math.Max(width, apex.Width);
        }

        var chord = Chord(trace, part, solvent);
        bool any = to - from > LongestChord * width;
        for (int i = 1; i < apexes.Count; i++)
        {
            double level = trace.Smooth[valleys[i]] - chord.At(valleys[i]);
            bool feet = calm || apexes[i] == solvent;
            double bend = level / Math.Sqrt((valleys[i] - from + 1.0) * (to - valleys[i] + 1.0));
            (best, lowest) = bend < lowest ? (i, bend) : (best, lowest);
            any = any || level <= 0 || IsBaseline(trace, apexes[i - 1], valleys[i], apexes[i], chord, feet);
        }

        return any ? best : 0;
    }

    /// <param name="feet">A low valley is known to be filled by the peaks' own feet.</param>
    private static bool IsBaseline(Trace trace, Apex left, int valley, Apex right, Polyline chord, bool feet)
    {
        double[] smooth = trace.Smooth;
        double level = smooth[valley] - chord.At(valley);
        double leftHeight = smooth[left.At] - chord.At(left.At), rightHeight = smooth[right.At] - chord.At(right.At);

        // Overlapping feet make a sharp valley. A level one between distant peaks is raised ground.
        double width = trace.WidthAt(valley);
        if (right.At - left.At > Math.Max(2 * width, left.Width + right.Width))
        {
            int from = Math.Max(0, valley - (int)width), to = Math.Min(trace.Count - 1, valley + (int)width);
            var (low, high) = Extremes.Range(smooth.AsSpan(from..(to + 1)));
            if (level > Level * (high - low))
            {
                return true;
            }
        }

        // A low valley is a wandering baseline, unless it stands clear of the noise and the two flanks account for it.
        return !feet && level < LowValley * Math.Min(leftHeight, rightHeight)
            && (level < FaintValley * trace.NoiseAt(valley) || DropLine.Between(trace, left, right, chord) == valley);
    }

    private static double Above(double[] smooth, int from, int to, int at) =>
        smooth[at] - smooth[from] - ((smooth[to] - smooth[from]) * (at - from) / Math.Max(1, to - from));
}
