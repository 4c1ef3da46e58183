using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Shapes;

/// <summary>The axis on which every shape is tabulated: x, the distance from a peak's time in its widths.</summary>
internal static class ShapeAxis
{
    public const int Count = 512;
    public const double First = -12, Step = 0.125;

    /// <summary>An area ends here. Further out the data seldom bound a tail, and it could hold anything.</summary>
    public const double AreaEnd = 11;

    // Where a stored shape has its values. Records depend on these places, so they never change.
    private static readonly double[] Knots =
    [
        -12, -9, -7, -6, .. Enumerable.Range(-10, 21).Select(half => half / 2.0),
        5.75, 6.5, 7.5, 8.5, 10, 12, 14, 17, 20, 25, 32, 42, 51.875,
    ];

    public static int KnotCount => Knots.Length;

    public static double X(int place) => First + (place * Step);

    public static int Place(double x) => (int)((x - First) / Step);

    public static double[] Tabulate(Func<double, double> function)
    {
        var table = new double[Count];
        for (var place = 0; place < Count; place++)
        {
            table[place] = function(X(place));
        }

        return table;
    }

    public static double[] Slopes(double[] table)
    {
        var slopes = new double[Count];
        for (var place = 0; place < Count; place++)
        {
            var (before, after) = (Math.Max(0, place - 1), Math.Min(Count - 1, place + 1));
            slopes[place] = (table[after] - table[before]) / ((after - before) * Step);
        }

        return slopes;
    }

    public static double[] Heights(double[] logHeights)
    {
        double[] heights = [.. logHeights];
        Lanes.Exp(heights);
        return heights;
    }

    /// <summary>The integral up to <see cref="AreaEnd"/>.</summary>
    public static double Area(double[] heights) => heights.Take(Place(AreaEnd)).Sum() * Step;

    public static double[] WithUnitArea(double[] logHeights)
    {
        var excess = PortableMath.Log(Area(Heights(logHeights)));
        return Array.ConvertAll(logHeights, value => value - excess);
    }

    /// <summary>To four decimals, which is a twentieth of what the fit can tell.</summary>
    public static IEnumerable<float> Store(double[] table) =>
        Knots.Select(x => (float)(Math.Round(table[Place(x)] * 1e4) / 1e4) + 0f);

    /// <summary>The natural cubic spline through stored values.</summary>
    public static double[] Restore(IReadOnlyList<float> values)
    {
        var last = Knots.Length - 1;
        double[] bends = new double[Knots.Length], carried = new double[Knots.Length];
        for (var knot = 1; knot < last; knot++)
        {
            var (before, after) = (Knots[knot] - Knots[knot - 1], Knots[knot + 1] - Knots[knot]);
            var turn = (((double)values[knot + 1] - values[knot]) / after) - (((double)values[knot] - values[knot - 1]) / before);
            var pivot = (2 * (before + after)) - (before * carried[knot - 1]);
            (carried[knot], bends[knot]) = (after / pivot, ((6 * turn) - (before * bends[knot - 1])) / pivot);
        }

        for (var knot = last - 1; knot > 0; knot--)
        {
            bends[knot] -= carried[knot] * bends[knot + 1];
        }

        var span = 0;
        return Tabulate(x =>
        {
            span += x > Knots[span + 1] ? 1 : 0;
            var length = Knots[span + 1] - Knots[span];
            var (ahead, behind) = ((Knots[span + 1] - x) / length, (x - Knots[span]) / length);
            return (ahead * values[span]) + (behind * values[span + 1])
                - (ahead * behind * (((1 + ahead) * bends[span]) + ((1 + behind) * bends[span + 1])) * length * length / 6);
        });
    }
}
