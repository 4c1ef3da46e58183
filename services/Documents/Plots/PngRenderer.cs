using Congener.Documents.Fonts;
using SkiaSharp;

namespace Congener.Documents.Plots;

public static class PngRenderer
{
    private static readonly SKTypeface Typeface = SKTypeface.FromStream(EmbeddedFonts.OpenRegular());

    /// <param name="scale">Pixels to a point.</param>
    public static byte[] Render(Drawing drawing, float scale = 1.5f)
    {
        var size = new SKImageInfo((int)Math.Ceiling(drawing.Width * scale), (int)Math.Ceiling(drawing.Height * scale));
        using var bitmap = new SKBitmap(size);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(SKColors.White);
        canvas.Scale(scale);
        foreach (var shape in drawing.Shapes)
        {
            var colour = new SKColor(shape.Colour.Red, shape.Colour.Green, shape.Colour.Blue);
            using var paint = new SKPaint { IsAntialias = true, Color = colour };
            switch (shape)
            {
                case Polyline line:
                    Stroke(canvas, paint, line);
                    break;
                case Polygon area:
                    Trace(canvas, paint, area.Points, closed: true);
                    break;
                case Label label:
                    Write(canvas, paint, label);
                    break;
            }
        }

        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        return png.ToArray();
    }

    private static void Stroke(SKCanvas canvas, SKPaint paint, Polyline line)
    {
        using var dashes = line.Dashed ? SKPathEffect.CreateDash([Polyline.DashLength, Polyline.DashLength], 0) : null;
        (paint.Style, paint.StrokeWidth, paint.StrokeJoin) = (SKPaintStyle.Stroke, (float)line.Width, SKStrokeJoin.Round);
        paint.PathEffect = dashes;
        Trace(canvas, paint, line.Points, closed: false);
    }

    private static void Trace(SKCanvas canvas, SKPaint paint, IReadOnlyList<Point> points, bool closed)
    {
        using var builder = new SKPathBuilder();
        builder.AddPoly(points.Select(point => new SKPoint((float)point.X, (float)point.Y)).ToArray(), closed);
        using var path = builder.Detach();
        canvas.DrawPath(path, paint);
    }

    private static void Write(SKCanvas canvas, SKPaint paint, Label label)
    {
        using var font = new SKFont(Typeface, (float)label.Size) { Subpixel = true, Hinting = SKFontHinting.None };
        var align = label.Anchor switch
        {
            Anchor.Start => SKTextAlign.Left,
            Anchor.Middle => SKTextAlign.Center,
            _ => SKTextAlign.Right,
        };
        canvas.Save();
        canvas.Translate((float)label.At.X, (float)label.At.Y);
        canvas.RotateDegrees(label.Upwards ? -90 : 0);
        canvas.DrawText(label.Printable, 0, 0, align, font, paint);
        canvas.Restore();
    }
}
