using Congener.Documents.Plots;
using PdfSharp.Drawing;

namespace Congener.Documents.Rendering.Pdf;

/// <summary>A drawing as vectors, as wide as the page's text.</summary>
internal static class PdfDrawing
{
    public static double Height(Drawing drawing) => drawing.Height * Pages.Width / drawing.Width;

    public static void Draw(XGraphics graphics, Drawing drawing, double top)
    {
        var state = graphics.Save();
        graphics.TranslateTransform(Pages.Left, top);
        graphics.ScaleTransform(Pages.Width / drawing.Width);
        foreach (var shape in drawing.Shapes)
        {
            var colour = Pages.ColourOf(shape.Colour);
            switch (shape)
            {
                case Polyline { Points.Count: > 1 } line:
                    var dashes = line.Dashed ? XDashStyle.Dash : XDashStyle.Solid;
                    graphics.DrawLines(
                        new XPen(colour, line.Width) { LineJoin = XLineJoin.Round, DashStyle = dashes }, Points(line.Points));
                    break;
                case Polygon { Points.Count: > 2 } area:
                    graphics.DrawPolygon(new XSolidBrush(colour), Points(area.Points), XFillMode.Winding);
                    break;
                case Label { Text.Length: > 0 } label:
                    Write(graphics, label, new XSolidBrush(colour));
                    break;
            }
        }

        graphics.Restore(state);
    }

    private static XPoint[] Points(IEnumerable<Point> points) =>
        [.. points.Select(point => new XPoint(Math.Round(point.X, 2), Math.Round(point.Y, 2)))];

    private static void Write(XGraphics graphics, Label label, XBrush brush)
    {
        var (face, text) = (Face.Of(label.Size), Look.Printable(label.Text));
        var shift = face.Width(text) * label.Anchor switch { Anchor.Start => 0, Anchor.Middle => 0.5, _ => 1 };
        var state = graphics.Save();
        graphics.TranslateTransform(label.At.X, label.At.Y);
        graphics.RotateTransform(label.Upwards ? -90 : 0);
        graphics.DrawString(text, face.Font, brush, -shift, 0);
        graphics.Restore(state);
    }
}
