namespace Congener.Documents.Plots;

/// <summary>Points and the straight line through them, on axes that begin at zero.</summary>
public sealed record LinePlot(
    string Title, string XTitle, string YTitle, IReadOnlyList<Point> Points, double Slope, double Intercept = 0)
{
    public const int SideBySide = 2;

    private const double Width = 380, Height = 150, Top = 26, Dot = 2.8;
    private const int LongestTitle = 38;

    private static readonly Colour Marker = new(0x15, 0x3E, 0x75), Fit = new(0xD9, 0x5F, 0x02);

    /// <summary>At most <see cref="SideBySide"/> plots.</summary>
    public static Drawing Row(IEnumerable<LinePlot> plots, string language) =>
        new(SideBySide * Width, Top + Height + Frame.BottomMargin,
            [.. plots.SelectMany((plot, place) => plot.Shapes(place * Width, language))]);

    private static double Reach(IEnumerable<double> values) => values.Max() is > 0 and var most ? 1.06 * most : 1;

    private IEnumerable<Shape> Shapes(double left, string language)
    {
        var frame = new Frame(
            new Axis(0, Reach(Points.Select(point => point.X)), left + Frame.LeftMargin, left + Width - 16),
            new Axis(0, Reach(Points.Select(point => point.Y)), Top + Height, Top));
        return
        [
            new Label(Title.Length > LongestTitle ? Title[..(LongestTitle - 1)] + "…" : Title, new(frame.Left, Top - 8), 12,
                Colour.Ink),
            .. frame.Scales(XTitle, YTitle, language),
            .. frame.Line([frame.At(0, Intercept), frame.At(frame.X.Max, Intercept + (Slope * frame.X.Max))], Fit),
            .. Points.Select(point => Polygon.Disc(frame.At(point.X, point.Y), Dot, Marker)),
        ];
    }
}
