using Congener.Documents.Model;

namespace Congener.Documents.Plots;

/// <param name="Reach">How far its whisker goes to either side.</param>
public sealed record LabMark(string Lab, double Value, Tone Tone, double Reach = 0);

/// <summary>One figure of each lab, side by side against limits: bars from zero, or dots with whiskers.</summary>
public sealed record LabPlot(
    string Title, IReadOnlyList<LabMark> Marks, IReadOnlyList<(double Value, Tone Tone)> Limits, bool Bars)
{
    private const double Width = 760, Top = 14, Height = 150, NameSize = 9, DotSize = 2.8;
    private const int LongestName = 14;

    /// <summary>A value beyond these is drawn at the edge, with its number, so that it does not flatten the others.</summary>
    public (double Min, double Max) Window { get; init; } = (double.MinValue, double.MaxValue);

    public Drawing Draw(string language)
    {
        List<double> shown =
        [
            .. Marks.SelectMany(mark => new[] { mark.Value - mark.Reach, mark.Value + mark.Reach }).Select(Clamped),
            .. Limits.Select(limit => limit.Value),
        ];
        var margin = Math.Max(0.08 * (shown.Max() - shown.Min()), Math.Max(1e-6 * Math.Abs(shown.Max()), 1e-12));
        var frame = new Frame(
            new Axis(-0.5, Marks.Count - 0.5, Frame.LeftMargin, Width - 16),
            new Axis(shown.Min() - margin, shown.Max() + margin, Top + Height, Top));
        var room = (frame.Right - frame.Left) / Marks.Count;
        var names = Marks.Select(mark => mark.Lab.Length > LongestName ? mark.Lab[..(LongestName - 1)] + "…" : mark.Lab).ToList();
        var longest = names.Max(name => name.Length) * NameSize * Label.CharacterWidth;
        var upwards = longest > room - 2;
        var stride = (int)Math.Ceiling(NameSize / room);
        return new Drawing(Width, frame.Bottom + (upwards ? longest + 12 : 22),
        [
            .. frame.Scales(null, Title, language).Where(shape => !IsUprightGrid(shape)),
            .. Limits.Select(limit => new Polyline(
                [frame.At(frame.X.Min, limit.Value), frame.At(frame.X.Max, limit.Value)],
                ColourOf(limit.Tone),
                Dashed: limit.Tone != Tone.Quiet)),
            .. Marks.SelectMany((mark, place) => Shapes(frame, mark, place, Math.Min(0.35 * room, 14), language)),
            .. names.Index().Where(name => name.Index % stride == 0).Select(name => upwards
                ? new Label(
                    name.Item, new(frame.X.Place(name.Index) + 3, frame.Bottom + 5), NameSize, Colour.Ink, Anchor.End, true)
                : new Label(name.Item, new(frame.X.Place(name.Index), frame.Bottom + 14), NameSize, Colour.Ink, Anchor.Middle)),
        ]);
    }

    // Labs are not a scale.
    private static bool IsUprightGrid(Shape shape) => shape is Polyline { Points: [var from, var to] } && from.X == to.X;

    private static Colour ColourOf(Tone tone) => tone switch
    {
        Tone.Bad => Colour.Alert,
        Tone.Doubtful => new Colour(0xD9, 0x8A, 0x02),
        Tone.Quiet => Colour.Grey,
        _ => new Colour(0x15, 0x3E, 0x75),
    };

    private static Polygon Box(double x, double half, double top, double bottom, Colour colour) =>
        new([new(x - half, top), new(x + half, top), new(x + half, bottom), new(x - half, bottom)], colour);

    private double Clamped(double value) => Math.Clamp(value, Window.Min, Window.Max);

    private IEnumerable<Shape> Shapes(Frame frame, LabMark mark, int place, double half, string language)
    {
        var (at, colour) = (frame.At(place, Clamped(mark.Value)), ColourOf(mark.Tone));
        yield return Bars
            ? Box(at.X, half, at.Y, frame.Y.Place(0), colour)
            : Box(at.X, DotSize, at.Y - DotSize, at.Y + DotSize, colour);
        if (mark.Reach > 0)
        {
            yield return new Polyline(
                [frame.At(place, Clamped(mark.Value - mark.Reach)), frame.At(place, Clamped(mark.Value + mark.Reach))], colour);
        }

        if (Clamped(mark.Value) != mark.Value)
        {
            var y = mark.Value > Window.Max ? at.Y - 4 : at.Y + 9.5;
            yield return new Label(Axis.Text(mark.Value, "G3", language), new(at.X, y), 7, colour, Anchor.Middle);
        }
    }
}
