using System.Globalization;
using System.Security;
using System.Text;
using static System.FormattableString;

namespace Congener.Documents.Plots;

public static class SvgRenderer
{
    /// <summary>One <c>svg</c> element, which serves as a file and inside a page. Users' text in it stays text.</summary>
    public static string Render(Drawing drawing)
    {
        var (width, height) = (Math.Ceiling(drawing.Width), Math.Ceiling(drawing.Height));
        var svg = new StringBuilder()
            .Append("""<svg xmlns="http://www.w3.org/2000/svg" """)
            .Append(Invariant($"""width="{width}" height="{height}" viewBox="0 0 {width} {height}" """))
            .Append("""font-family="'DejaVu Sans', Verdana, sans-serif" stroke-linejoin="round">""")
            .Append("""<rect width="100%" height="100%" fill="#fff"/>""");
        foreach (var shape in drawing.Shapes)
        {
            svg.Append('\n').Append(Element(shape, $"#{shape.Colour.Red:x2}{shape.Colour.Green:x2}{shape.Colour.Blue:x2}"));
        }

        return svg.Append("\n</svg>\n").ToString();
    }

    private static string Element(Shape shape, string colour) => shape switch
    {
        Polyline line =>
            $"""<polyline points="{Points(line.Points)}" fill="none" stroke="{colour}" stroke-width="{Length(line.Width)}" """
            + (line.Dashed ? $"""stroke-dasharray="{Length(Polyline.DashLength)}"/>""" : "/>"),
        Polygon area => $"""<polygon points="{Points(area.Points)}" fill="{colour}"/>""",
        Label label =>
            $"""<text transform="translate({Points([label.At])}){(label.Upwards ? " rotate(-90)" : "")}" fill="{colour}" """
            + $"""font-size="{Length(label.Size)}" text-anchor="{label.Anchor.ToString().ToLowerInvariant()}">"""
            + $"{SecurityElement.Escape(label.Printable)}</text>",
        _ => throw new ArgumentOutOfRangeException(nameof(shape)),
    };

    private static string Points(IEnumerable<Point> points) =>
        string.Join(' ', points.Select(point => $"{Length(point.X)},{Length(point.Y)}"));

    private static string Length(double points) => points.ToString("0.##", CultureInfo.InvariantCulture);
}
