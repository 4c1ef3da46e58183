using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// Carries the baseline under a cluster from the empty trace beside it. Many points average the noise and show the
/// curvature, where a chord rests on two. A curve is used only if it explains those points.
/// </summary>
internal sealed class FlankFit
{
    private const int Corners = 17;

    // In peak widths, on each side.
    private const double LongestFlank = 8;

    // How far a curve may miss the flanks, in deviations of the noise.
    private const double Miss = 1.4;

    private readonly Trace trace;
    private readonly bool[] taken;
    private readonly List<int> points = [];

    public FlankFit(Trace trace, List<Cluster> clusters)
    {
        this.trace = trace;
        taken = new bool[trace.Count];
        foreach (var cluster in clusters)
        {
            var (start, end) = WithMargins(cluster, 0, trace.Count - 1);
            Array.Fill(taken, true, start, end - start + 1);
        }
    }

    /// <summary>A cluster's limits with room for the part of its feet that is lost in the noise.</summary>
    public static (int Start, int End) WithMargins(Cluster cluster, int from, int to) => (
        Math.Min(cluster.Start, Math.Max(from, cluster.Start - (int)(0.3 * cluster.Apexes[0].Width))),
        Math.Max(cluster.End, Math.Min(to, cluster.End + (int)(0.5 * cluster.Apexes[^1].Width))));

    /// <summary>A parabola, or else a cubic, through the longest flanks that it fits to within the noise, or null.</summary>
    public Polyline? BothSides(int start, int end, double width)
    {
        for (double flank = LongestFlank * width; flank >= width && 4 * flank >= end - start; flank /= 2)
        {
            points.Clear();
            if (Collect(start, -1, (int)flank) && Collect(end, 1, (int)flank))
            {
                for (int terms = 3; terms <= 4; terms++)
                {
                    if (Fit(start, end, terms, Miss * trace.Noise, null) is { } curve)
                    {
                        // A curve that arches may have been lifted by the peak's own tail, unless long flanks bear it out.
                        double arch = curve.Levels[Corners / 2] - ((curve.Levels[0] + curve.Levels[^1]) / 2);
                        return arch <= 5 * trace.Noise || flank >= LongestFlank * width / 2 ? curve : null;
                    }
                }
            }
        }

        return null;
    }

    /// <summary>The straight baseline before a cluster, continued under it, or null where it is not straight.</summary>
    public Polyline? Before(int start, int end, double width)
    {
        for (double flank = LongestFlank * width; flank >= 2 * width && 4 * flank >= end - start; flank /= 2)
        {
            points.Clear();
            if (Collect(start, -1, (int)flank) && Fit(start, end, 2, Miss * trace.Noise, null) is { } line)
            {
                return line;
            }
        }

        return null;
    }

    /// <summary>
    /// A large peak's tail or front, continued under the small ones on it, or null. A tangent would cut their feet off, so a
    /// curve in the logarithm of the height is fitted further out.
    /// </summary>
    /// <param name="from">With <paramref name="to"/>, the bounds of the flank that is free of other peaks.</param>
    /// <param name="parent">The large peak's baseline, where it is known.</param>
    public Polyline? OnFlank(Cluster group, int from, int to, Polyline? parent)
    {
        Apex first = group.Apexes[0], last = group.Apexes[^1];
        int around = (int)(40 * trace.Width);
        int lowest = Extremes.Lowest(trace.Smooth, Math.Max(0, first.At - around), Math.Min(trace.Count - 1, last.At + around));
        var floor = Polyline.Straight(0, trace.Smooth[lowest], 1, trace.Smooth[lowest]);
        double chord = group.Chord(trace, first.At), tolerance = (2 * trace.Noise) + (0.001 * (trace.Smooth[first.At] - chord));

        // On a steep flank only a peak's tip shows, so it is first taken to be somewhat wider than the typical peak.
        foreach (double least in (ReadOnlySpan<double>)[1.3 * trace.Width, trace.Width, 0])
        {
            int start = Math.Min(group.Start, first.At - (int)(1.5 * Math.Max(least, first.Width)));
            int end = Math.Max(group.End, last.At + (int)(1.8 * Math.Max(least, last.Width)));
            int flank = 2 + (int)Math.Max(least, first.Width / 2);
            int before = Math.Max(from, start - flank), after = Math.Min(to, end + flank);
            var curve = (parent is null ? null : Exponential(start, end, before, after, parent, tolerance))
                ?? Exponential(start, end, before, after, floor, tolerance);
            if (curve is not null && curve.At(first.At) <= chord + tolerance && IsSteady(curve))
            {
                return curve;
            }
        }

        return null;
    }

    // A flank only falls, or only rises.
    private bool IsSteady(Polyline curve)
    {
        double travel = 0;
        for (int i = 1; i < curve.Levels.Length; i++)
        {
            travel += Math.Abs(curve.Levels[i] - curve.Levels[i - 1]);
        }

        return travel <= Math.Abs(curve.Levels[^1] - curve.Levels[0]) + (4 * trace.Noise);
    }

    private Polyline? Exponential(int start, int end, int from, int to, Polyline parent, double tolerance)
    {
        if (start - from < 2 || to - end < 2)
        {
            return null;
        }

        points.Clear();
        for (int i = from; i <= to; i = i == start ? end : i + 1)
        {
            if (trace.Smooth[i] - parent.At(i) < 3 * trace.Noise)
            {
                return null;
            }

            points.Add(i);
        }

        return Fit(start, end, 3, Miss * trace.Noise, parent) ?? Fit(start, end, 4, tolerance, parent);
    }

    // Passes over neighbouring peaks, but not far.
    private bool Collect(int limit, int direction, int wanted)
    {
        int count = 0;
        int furthest = Math.Min(2 * wanted, direction > 0 ? trace.Count - 1 - limit : limit);
        for (int step = 1; step <= furthest && count < wanted; step++)
        {
            int i = limit + (direction * step);
            if (!taken[i])
            {
                points.Add(i);
                count++;
            }
        }

        return count >= Math.Max(3, wanted / 3);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Polyline? Fit(int start, int end, int terms, double tolerance, Polyline? parent)
    {
        double middle = (start + end) / 2.0, scale = 1.0 / (end - start + points.Count);
        double origin = parent is null ? trace.Smooth[start] : 0;
        double[] moments = new double[(2 * terms) - 1], matrix = new double[terms * terms], factors = new double[terms];
        foreach (int i in points)
        {
            // The noise of a logarithm falls as the height grows, so each point weighs as its height squared.
            double height = parent is null ? 1 : trace.Smooth[i] - parent.At(i);
            double x = (i - middle) * scale, power = height * height;
            double y = parent is null ? trace.Bunched[i] - origin : PortableMath.Log(height);
            for (int k = 0; k < moments.Length; k++, power *= x)
            {
                moments[k] += power;
                if (k < terms)
                {
                    factors[k] += power * y;
                }
            }
        }

        for (int k = 0; k < matrix.Length; k++)
        {
            matrix[k] = moments[(k / terms) + (k % terms)];
        }

        if (!PortableMath.Solve(matrix, factors))
        {
            return null;
        }

        double squares = 0;
        foreach (int i in points)
        {
            double miss = trace.Smooth[i] - Level(i);
            squares += miss * miss;
        }

        if (!(squares <= points.Count * tolerance * tolerance))
        {
            return null;
        }

        double[] positions = new double[terms > 2 ? Corners : 2], levels = new double[positions.Length];
        for (int k = 0; k < positions.Length; k++)
        {
            positions[k] = start + ((end - start) * k / (positions.Length - 1.0));

            // Straight pieces cut across a curve's bends; corners moved out by two thirds of that keep the area under it.
            double half = (end - start) / (2.0 * (positions.Length - 1)), level = Level(positions[k]);
            levels[k] = level - ((Level(positions[k] - half) + Level(positions[k] + half) - (2 * level)) / 3);
        }

        return new Polyline(positions, levels);

        double Level(double position)
        {
            double sum = 0;
            for (int k = terms - 1; k >= 0; k--)
            {
                sum = (sum * (position - middle) * scale) + factors[k];
            }

            return parent is null ? origin + sum : parent.At(position) + PortableMath.Exp(sum);
        }
    }
}
