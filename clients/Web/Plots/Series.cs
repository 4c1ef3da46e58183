namespace Congener.Web.Plots;

/// <summary>How a series is drawn. The names are also the classes of the legend's swatches.</summary>
public enum Pen
{
    Line,
    Dots,
    Joined,
    Flagged,
    Centre,
    Warning,
    Action,
}

/// <param name="Label">Empty leaves it out of the legend.</param>
public sealed record Series(string Label, Pen Pen, double[] X, double[] Y)
{
    public static Series Of<T>(string label, Pen pen, IEnumerable<T> points, Func<T, (double X, double Y)> place)
    {
        var placed = points.Select(place).OrderBy(point => point.X).ToList();
        return new Series(label, pen, [.. placed.Select(point => point.X)], [.. placed.Select(point => point.Y)]);
    }

    public static Series Level(string label, Pen pen, double y, double from, double to) => new(label, pen, [from, to], [y, y]);
}
