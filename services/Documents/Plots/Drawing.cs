namespace Congener.Documents.Plots;

/// <summary>A picture on white that any device can render. Lengths are in points, from the top left corner.</summary>
/// <param name="Shapes">From back to front.</param>
public sealed record Drawing(double Width, double Height, IReadOnlyList<Shape> Shapes)
{
    /// <summary>The drawings one below the other.</summary>
    public static Drawing Stack(IReadOnlyList<Drawing> drawings)
    {
        var (shapes, top) = (new List<Shape>(), 0.0);
        foreach (var drawing in drawings)
        {
            shapes.AddRange(drawing.Shapes.Select(shape => shape.Lowered(top)));
            top += drawing.Height;
        }

        return new Drawing(drawings.Max(drawing => drawing.Width), top, shapes);
    }
}

public readonly record struct Point(double X, double Y)
{
    internal Point Lowered(double by) => new(X, Y + by);
}

public readonly record struct Colour(byte Red, byte Green, byte Blue)
{
    public static Colour Ink => new(0x22, 0x27, 0x2E);

    public static Colour Grey => new(0x6B, 0x72, 0x7C);

    public static Colour Faint => new(0xC4, 0xC9, 0xD0);

    public static Colour Grid => new(0xEC, 0xEE, 0xF1);

    public static Colour Alert => new(0xC6, 0x28, 0x28);
}

public abstract record Shape(Colour Colour)
{
    internal abstract Shape Lowered(double by);
}

public sealed record Polyline(IReadOnlyList<Point> Points, Colour Colour, double Width = 1, bool Dashed = false) : Shape(Colour)
{
    /// <summary>Of a dash, and of the gap after it.</summary>
    public const float DashLength = 4;

    internal override Shape Lowered(double by) => this with { Points = [.. Points.Select(point => point.Lowered(by))] };
}

/// <summary>Filled, without an outline.</summary>
public sealed record Polygon(IReadOnlyList<Point> Points, Colour Colour) : Shape(Colour)
{
    public static Polygon Disc(Point centre, double radius, Colour colour) => new(
        [
            .. Enumerable.Range(0, 12).Select(step => Math.SinCos(step * Math.PI / 6))
                .Select(angle => new Point(centre.X + (radius * angle.Cos), centre.Y + (radius * angle.Sin))),
        ],
        colour);

    internal override Shape Lowered(double by) => this with { Points = [.. Points.Select(point => point.Lowered(by))] };
}

public enum Anchor
{
    Start,
    Middle,
    End,
}

/// <summary>One line of text in DejaVu Sans.</summary>
/// <param name="At">On the text's baseline.</param>
/// <param name="Upwards">Turned about <paramref name="At"/> so that it reads from bottom to top.</param>
public sealed record Label(string Text, Point At, double Size, Colour Colour, Anchor Anchor = Anchor.Start, bool Upwards = false)
    : Shape(Colour)
{
    /// <summary>A generous mean width of a character, as a share of the size.</summary>
    public const double CharacterWidth = 0.64;

    /// <summary>Without control characters and broken surrogates, which no format can show and XML forbids.</summary>
    public string Printable =>
        string.Concat(Text.EnumerateRunes().Select(rune => rune.Value is < 0x20 or 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    internal override Shape Lowered(double by) => this with { At = At.Lowered(by) };
}
