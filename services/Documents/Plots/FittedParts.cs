using Congener.Integration.V1;

namespace Congener.Documents.Plots;

/// <summary>The peaks of a fit: compounds filled and outlined, and the foreign peaks beside them in outline only.</summary>
internal static class FittedParts
{
    private const double LegendSize = 9;

    // A foreign part stands for a table's peak if it has this share of its own height at that one's top.
    private const double NearTop = 0.5;

    private static readonly Colour Fill = new(0xE4, 0xD9, 0xF2), Outline = new(0x7B, 0x3F, 0xA0);

    public static Label Legend(bool russian, Point corner) => new(
        russian ? "* площадь подобрана; серым — посторонние пики" : "* fitted area; foreign peaks in grey",
        corner with { X = corner.X - 4 }, LegendSize, Outline, Anchor.End);

    /// <summary>Whether the parts account for a peak of the table.</summary>
    public static bool Replace(IEnumerable<FittedPart> parts, Peak peak) => peak.Type != PeakType.Solvent && parts.Any(part =>
        part.Outline.Zip(part.Heights).Where(point => point.Second > NearTop * part.Heights.Max()).ToList()
            is [var (first, _), .., var (last, _)] && first.TimeMin <= peak.RetentionMin && peak.RetentionMin <= last.TimeMin);

    public static IEnumerable<Shape> Draw(IReadOnlyList<FittedPart> parts, Frame frame)
    {
        parts = [.. parts.Where(part => part.Baseline.Any(point => point.TimeMin > frame.X.Min)
            && part.Baseline.Any(point => point.TimeMin < frame.X.Max))];
        List<Point> Points(IEnumerable<BaselinePoint> points) =>
            [.. points.Select(point => frame.At(Math.Clamp(point.TimeMin, frame.X.Min, frame.X.Max), point.Signal))];
        var fills = parts.Where(part => part.Compound.Length > 0).OrderByDescending(part => part.Area)
            .Select(part => frame.Area(Points(part.Outline.Concat(part.Baseline.Reverse())), Fill));
        var lines = parts.SelectMany(part =>
            frame.Line(Points(part.Outline), part.Compound.Length > 0 ? Outline : Colour.Grey, 0.7));
        return [.. fills, .. lines];
    }
}
