using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// Carries the baseline under a cluster from the empty trace beside it. Many points average the noise and show the
/// curvature, where a chord rests on two. A curve is used only if it explains those points.
/// </summary>
internal sealed class FlankFit
{
    /// <summary>In deviations of the noise: how far a cubic may miss a flank, which no curve describes exactly.</summary>
    public const double CurvedMiss = 2;

    /// <summary>The fewest points of a flank that give it a slope.</summary>
    public const int FewestPoints = 2;

    // Terms of a polynomial.
    private const int Line = 2, Parabola = 3, Cubic = 4;

    // Points that stand for a curve.
    private const int Corners = 17;

    // In peak widths, on each side.
    private const double LongestFlank = 8;

    // How far a curve may miss the flanks, in deviations of the noise.
    private const double Miss = 1.4;

    // In lengths of a flank: a curve is not carried across more.
    private const double LongestSpan = 4;

    // Of the points that a flank should have, and in points: where other peaks leave fewer, it shows no curve.
    private const int ScantShare = 3, Scant = 3;

    // In peak widths: the feet of a peak that are lost in the noise, before it and after it.
    private const double FrontMargin = 0.3, BackMargin = 0.5;

    // In peak widths: a rider's front and back, from its top.
    private const double RiderFront = 1.5, RiderBack = 1.8;

    // In the column's widths. On a steep flank only a peak's tip shows, so it is first taken to be this wide.
    private const double HiddenWidth = 1.3;

    // Of a rider's height: how far its skim may miss the flank, and how far it may cut the trace.
    private const double MissShare = 0.001, Cut = 0.05;

    // In peak widths: how far off the level is sought that a flank falls to.
    private const double Around = 40;

    // In deviations of the noise: a lower flank has no logarithm to speak of.
    private const double LowestFlank = 3;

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
        Math.Min(cluster.Start, Math.Max(from, cluster.Start - (int)(FrontMargin * cluster.Apexes[0].Width))),
        Math.Max(cluster.End, Math.Min(to, cluster.End + (int)(BackMargin * cluster.Apexes[^1].Width))));

    /// <summary>A parabola through the longest flanks that it fits to within the noise, or null.</summary>
    public Polyline? BothSides(int start, int end, double width)
    {
        double noise = trace.NoiseAt(start);
        for (double flank = LongestFlank * width; flank >= width && LongestSpan * flank >= end - start; flank /= 2)
        {
            points.Clear();
            if (Collect(start, -1, (int)flank) && Collect(end, 1, (int)flank)
                && Fit(start, end, Parabola, Miss * noise, null) is { } curve)
            {
                // A curve that arches may have been lifted by the peak's own tail, unless long flanks bear it out.
                double arch = curve.Levels[Corners / 2] - ((curve.Levels[0] + curve.Levels[^1]) / 2);
                return arch <= Trace.Surely * noise || flank >= LongestFlank * width / 2 ? curve : null;
            }
        }

        return null;
    }

    /// <summary>The straight baseline before a cluster, continued under it, or null where it is not straight.</summary>
    public Polyline? Before(int start, int end, double width)
    {
        for (double flank = LongestFlank * width; flank >= 2 * width && LongestSpan * flank >= end - start; flank /= 2)
        {
            points.Clear();
            if (Collect(start, -1, (int)flank) && Fit(start, end, Line, Miss * trace.NoiseAt(start), null) is { } line)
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
        double width = trace.WidthAt(first.At), chord = group.Chord(trace, first.At), height = trace.Smooth[first.At] - chord;
        double tolerance = (CurvedMiss * trace.NoiseAt(first.At)) + (MissShare * height);
        var floor = Polyline.Level(trace.Lowest(first.At - (int)(Around * width), last.At + (int)(Around * width)));
        foreach (double least in (ReadOnlySpan<double>)[HiddenWidth * width, width, 0])
        {
            int start = Math.Min(group.Start, first.At - (int)(RiderFront * Math.Max(least, first.Width)));
            int end = Math.Max(group.End, last.At + (int)(RiderBack * Math.Max(least, last.Width)));
            int flank = FewestPoints + (int)Math.Max(least, first.Width / 2);
            int before = Math.Max(from, start - flank), after = Math.Min(to, end + flank);
            var curve = (parent is null ? null : Exponential(start, end, before, after, parent, tolerance))
                ?? Exponential(start, end, before, after, floor, tolerance);
            if (curve is not null && curve.At(first.At) <= chord + tolerance && trace.IsAbove(curve, start, end, Cut * height))
            {
                return curve;
            }
        }

        return null;
    }

    /// <summary>A curve in the logarithm of the height above a baseline, from start to end, fitted beside them.</summary>
    public Polyline? Exponential(int start, int end, int from, int to, Polyline parent, double tolerance)
    {
        if (Math.Min(start - from, to - end) < FewestPoints)
        {
            return null;
        }

        points.Clear();
        for (int i = from; i <= to; i = i == start ? end : i + 1)
        {
            if (trace.Smooth[i] - parent.At(i) < LowestFlank * trace.NoiseAt(start))
            {
                return null;
            }

            points.Add(i);
        }

        return Fit(start, end, Parabola, Miss * trace.NoiseAt(start), parent) ?? Fit(start, end, Cubic, tolerance, parent);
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

        return count >= Math.Max(Scant, wanted / ScantShare);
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

        double[] positions = new double[terms > Line ? Corners : 2], levels = new double[positions.Length];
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
