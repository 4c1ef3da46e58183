using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Peaks;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Shapes;

/// <summary>
/// The ways in which a shape may differ from what is known of it. Each is a change of log height along the
/// <see cref="ShapeAxis"/>, at one standard deviation, and independent of the others.
/// </summary>
internal static class ShapeFreedom
{
    // In widths: a peak's core ends about here, and its flanks and tail begin.
    private const double CoreEnd = 5;

    // The data see a shape from here to here, with this many readings to a width.
    private const double SeenFrom = -8, SeenTo = 24, ReadingsPerWidth = 3;

    /// <summary>Bumps stand this share of their width apart, where their squares add up to the square of the second.</summary>
    public const double BumpPitch = 0.9, BumpSum = 1.18;

    // Narrow bumps take this share of the freedom that a tail has beyond the core's.
    private const double NarrowInTails = 0.1;

    private const int PowerSteps = 6;

    private static readonly double[][] Broad = Bumps(3, -8, 16), Narrow = Bumps(1.2, -6, 14), Fine = Bumps(0.5, -4, 4.2);

    /// <summary>A smooth random change of so much in the core, and of so much more in the tails.</summary>
    public static IEnumerable<double[]> Bends(double core, double tails)
    {
        var beyond = ShapeAxis.Tabulate(x =>
            tails * (x > 0 ? x * x / ((x * x) + Square(CoreEnd)) * (1 + (x / Square(CoreEnd))) : 2 * Square(x / CoreEnd)));
        return Scaled(Broad, Array.ConvertAll(beyond, more => core + more))
            .Concat(Scaled(Narrow, Array.ConvertAll(beyond, more => core + (NarrowInTails * more))));
    }

    /// <summary>Detail of half a width, in the core.</summary>
    public static IEnumerable<double[]> Details(double size) => Scaled(Fine, ShapeAxis.Tabulate(_ => size));

    /// <summary>Slow changes whose size is given at each place.</summary>
    public static IEnumerable<double[]> Slow(double[] sizes) => Scaled(Broad, sizes);

    public static double[] Times(double[] change, double factor) => Array.ConvertAll(change, value => value * factor);

    /// <summary>The mean square of some changes where the peak stands, without what area, time and width express.</summary>
    public static double Size(double[] logHeights, IEnumerable<double[]> changes)
    {
        var heights = ShapeAxis.Heights(logHeights);
        var squares = 0.0;
        foreach (var change in OfShapeAlone(logHeights, changes))
        {
            Lanes.Multiply(change, heights);
            squares += Lanes.Dot(change, change);
        }

        return squares / Lanes.Dot(heights, heights);
    }

    /// <summary>The few combinations of many changes that the data could see, the plainest first.</summary>
    /// <param name="height">The peak's, in noises.</param>
    /// <param name="faintest">The least change worth keeping, in noises over the whole peak.</param>
    public static List<double[]> Modes(
        double[] logHeights, IEnumerable<double[]> changes, double height, int most, double faintest)
    {
        var all = OfShapeAlone(logHeights, changes);
        var overlaps = Overlaps(all, logHeights, height);
        var (modes, taken) = (new List<double[]>(), new List<double[]>());
        while (modes.Count < Math.Min(most, all.Count) && Plainest(overlaps, taken, Square(faintest)) is { } mix)
        {
            var mode = new double[ShapeAxis.Count];
            for (var change = 0; change < all.Count; change++)
            {
                Lanes.AddScaled(mode, all[change], mix[change]);
            }

            modes.Add(mode);
        }

        return modes;
    }

    /// <summary>The same modes, shrunk wherever together they would change a log height by more than about so much.</summary>
    public static List<double[]> Within(List<double[]> modes, double most)
    {
        var shrink = new double[ShapeAxis.Count];
        foreach (var mode in modes)
        {
            double[] squares = [.. mode];
            Lanes.Multiply(squares, mode);
            Lanes.AddScaled(shrink, squares, 1 / Square(most));
        }

        shrink = Array.ConvertAll(shrink, share => 1 / Math.Sqrt(1 + share));
        modes.ForEach(mode => Lanes.Multiply(mode, shrink));
        return modes;
    }

    // A tail changes slowly, so the bumps are laid on an axis that shrinks it, and that stops far down the front.
    private static double[][] Bumps(double width, double from, double to)
    {
        var shrunk = ShapeAxis.Tabulate(x => x > 0 ? 4 * PortableMath.Log((x / 4) + Hypot(x / 4, 1)) : Math.Max(x, -6));
        return
        [
            .. Enumerable.Range(0, (int)((to - from) / (BumpPitch * width)) + 1).Select(bump => Array.ConvertAll(
                shrunk, at => Math.Abs((at - from) / width - (bump * BumpPitch)) is < 6 and var off
                    ? PortableMath.Exp(-off * off) / BumpSum
                    : 0)),
        ];
    }

    private static IEnumerable<double[]> Scaled(double[][] bumps, double[] sizes) => bumps.Select(bump =>
    {
        double[] scaled = [.. bump];
        Lanes.Multiply(scaled, sizes);
        return scaled;
    });

    // Gram and Schmidt, with the square of the height as the weight.
    private static List<double[]> OfShapeAlone(double[] logHeights, IEnumerable<double[]> changes)
    {
        var (weights, slopes) = (ShapeAxis.Heights(logHeights), ShapeAxis.Slopes(logHeights));
        Lanes.Multiply(weights, weights);
        double[] widening = [.. slopes.Select((slope, place) => 1 + (slope * ShapeAxis.X(place)))];
        var removed = new List<(double[] Change, double[] Probe)>();
        double[] Without(double[] change)
        {
            double[] rest = [.. change];
            removed.ForEach(other => Lanes.AddScaled(rest, other.Change, -Lanes.Dot(rest, other.Probe)));
            return rest;
        }

        foreach (var expressed in new[] { ShapeAxis.Tabulate(_ => 1), slopes, widening })
        {
            var change = Without(expressed);
            double[] probe = [.. change];
            Lanes.Multiply(probe, weights);
            removed.Add((change, Times(probe, 1 / Lanes.Dot(probe, change))));
        }

        return [.. changes.Select(Without)];
    }

    // What each pair of changes would add together to the fit's sum of squares.
    private static double[][] Overlaps(List<double[]> changes, double[] logHeights, double height)
    {
        var seen = ShapeAxis.Place(SeenFrom)..ShapeAxis.Place(SeenTo);
        var heights = ShapeAxis.Heights(logHeights)[seen];
        var (scale, perPlace) = (height / heights.Max(), Math.Sqrt(ShapeAxis.Step * ReadingsPerWidth));
        var weights = Array.ConvertAll(heights, at => perPlace * at * scale / Hypot(1, Windows.Window.Tolerance * at * scale));
        var weighted = changes.ConvertAll(change => change[seen]);
        weighted.ForEach(change => Lanes.Multiply(change, weights));
        double[][] overlaps = [.. changes.Select(_ => new double[changes.Count])];
        for (var one = 0; one < changes.Count; one++)
        {
            for (var other = 0; other <= one; other++)
            {
                overlaps[one][other] = overlaps[other][one] = Lanes.Dot(weighted[one], weighted[other]);
            }
        }

        return overlaps;
    }

    // The leading eigenvector by the power method, which is then taken out of the matrix. The mixes need only be orthonormal.
    private static double[]? Plainest(double[][] overlaps, List<double[]> taken, double least)
    {
        var mix = new double[overlaps.Length];
        mix[Enumerable.Range(0, mix.Length).MaxBy(change => overlaps[change][change])] = 1;
        var size = 0.0;
        for (var step = 0; step < PowerSteps; step++)
        {
            var next = new double[mix.Length];
            for (var change = 0; change < mix.Length; change++)
            {
                next[change] = Lanes.Dot(overlaps[change], mix);
            }

            taken.ForEach(other => Lanes.AddScaled(next, other, -Lanes.Dot(next, other)));
            size = Math.Sqrt(Lanes.Dot(next, next));
            if (!(size > 0))
            {
                return null;
            }

            mix = Times(next, 1 / size);
        }

        for (var change = 0; change < mix.Length; change++)
        {
            Lanes.AddScaled(overlaps[change], mix, -size * mix[change]);
        }

        taken.Add(mix);
        return size > least ? mix : null;
    }
}
