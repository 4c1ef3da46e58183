namespace Congener.Integration.Peaks;

/// <summary>Draws the baseline under a cluster that has no usable flanks, from its limits and its valleys.</summary>
internal static class Anchors
{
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
    /// <param name="low">How high such a valley may stand, as a share of the smaller peak beside it.</param>
    public static List<Cluster> Split(Trace trace, Cluster cluster, double low)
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
            int end = ends[^1], anchor = Anchor(trace, apexes, valleys, first, end, low);
            if (anchor > 0)
            {
                ends.Add(anchor);
            }
            else
            {
                parts.Add(new Cluster(apexes.GetRange(first, end - first), valleys[first], valleys[end]));
                ends.RemoveAt(ends.Count - 1);
                first = end;
            }
        }

        return parts;
    }

    /// <summary>
    /// The valley that is baseline, or 0. A chord says little about the baseline far from its ends, so a long one is bent
    /// upward until it touches a valley. A short one is cut only at a valley that is low beside both its peaks.
    /// </summary>
    private static int Anchor(Trace trace, List<Apex> apexes, int[] valleys, int first, int end, double low)
    {
        double[] smooth = trace.Smooth;
        int from = valleys[first], to = valleys[end], best = 0;
        double width = trace.Width, lowest = double.MaxValue;
        for (int i = first; i < end; i++)
        {
            width = Math.Max(width, apexes[i].Width);
        }

        bool isLong = to - from > 20 * width;
        for (int i = first + 1; i < end; i++)
        {
            double level = Above(smooth, from, to, valleys[i]);
            double smaller = Math.Min(Above(smooth, from, to, apexes[i - 1].At), Above(smooth, from, to, apexes[i].At));
            double bend = level / Math.Sqrt((valleys[i] - from + 1.0) * (to - valleys[i] + 1.0));
            bool broad = low > 0 && IsBroad(trace, apexes[i - 1], apexes[i], valleys[i], level);
            if (bend < lowest && (level <= 0 || broad || level < (isLong ? 0.95 : low) * smaller))
            {
                (best, lowest) = (i, bend);
            }
        }

        return best;
    }

    /// <summary>Overlapping feet make a sharp valley. A broad one between distant peaks is the baseline, however high.</summary>
    private static bool IsBroad(Trace trace, Apex left, Apex right, int valley, double level)
    {
        double width = Math.Max(trace.Width, (left.Width + right.Width) / 2);
        int lag = (int)(width / 2);
        return right.At - left.At > 3 * width
            && level > 3 * -Above(trace.Smooth, Math.Max(left.At, valley - lag), Math.Min(right.At, valley + lag), valley);
    }

    private static double Above(double[] smooth, int from, int to, int at) =>
        smooth[at] - smooth[from] - ((smooth[to] - smooth[from]) * (at - from) / Math.Max(1, to - from));
}
