namespace Congener.Documents.Plots;

/// <summary>The rectangle between two axes, in which a plot's values are drawn.</summary>
public sealed record Frame(Axis X, Axis Y)
{
    public const double TickSize = 10;

    /// <summary>The room that <see cref="Scales"/> needs to the left of the frame, and below it.</summary>
    public const double LeftMargin = 78, BottomMargin = 40;

    public double Left => X.MinAt;

    public double Right => X.MaxAt;

    public double Top => Y.MaxAt;

    public double Bottom => Y.MinAt;

    public Point At(double x, double y) => new(X.Place(x), Y.Place(y));

    /// <summary>
    /// Grid, border, numbers and titles. Without <paramref name="xTitle"/>, nothing is written below the frame.
    /// </summary>
    public IEnumerable<Shape> Scales(string? xTitle, string yTitle, string language)
    {
        foreach (var (value, text) in X.Ticks(55, language))
        {
            var x = X.Place(value);
            yield return new Polyline([new(x, Top), new(x, Bottom)], Colour.Grid);
            if (xTitle is not null)
            {
                yield return new Label(text, new(x, Bottom + 15), TickSize, Colour.Grey, Anchor.Middle);
            }
        }

        foreach (var (value, text) in Y.Ticks(Math.Min(32, (Bottom - Top) / 4), language))
        {
            var y = Y.Place(value);
            yield return new Polyline([new(Left, y), new(Right, y)], Colour.Grid);
            yield return new Label(text, new(Left - 6, y + (TickSize / 3)), TickSize, Colour.Grey, Anchor.End);
        }

        yield return new Polyline(
            [new(Left, Top), new(Left, Bottom), new(Right, Bottom), new(Right, Top), new(Left, Top)], Colour.Faint);
        yield return new Label(
            yTitle, new(Left - LeftMargin + 16, (Top + Bottom) / 2), 11, Colour.Ink, Anchor.Middle, Upwards: true);
        if (xTitle is not null)
        {
            yield return new Label(xTitle, new((Left + Right) / 2, Bottom + 31), 11, Colour.Ink, Anchor.Middle);
        }
    }

    /// <summary>The parts of a line that lie between the frame's top and bottom.</summary>
    public IEnumerable<Polyline> Line(IReadOnlyList<Point> points, Colour colour, double width = 1)
    {
        var part = new List<Point>();
        foreach (var point in WithCrossings(points).Append(new Point(0, double.NaN)))
        {
            if (point.Y >= Top && point.Y <= Bottom)
            {
                part.Add(point);
            }
            else if (part.Count > 0)
            {
                yield return new Polyline(part, colour, width);
                part = [];
            }
        }
    }

    /// <summary>The part of an area that lies between the frame's top and bottom.</summary>
    public Polygon Area(IReadOnlyList<Point> outline, Colour colour) =>
        new([.. WithCrossings([.. outline, outline[0]]).Where(point => point.Y >= Top && point.Y <= Bottom)], colour);

    private IEnumerable<Point> WithCrossings(IReadOnlyList<Point> points)
    {
        for (var i = 0; i < points.Count; i++)
        {
            var (from, to) = (points[Math.Max(0, i - 1)], points[i]);
            foreach (var edge in from.Y < to.Y ? new[] { Top, Bottom } : [Bottom, Top])
            {
                if ((from.Y - edge) * (to.Y - edge) < 0)
                {
                    yield return new Point(from.X + ((to.X - from.X) * (edge - from.Y) / (to.Y - from.Y)), edge);
                }
            }

            yield return to;
        }
    }
}
