using Congener.Compliance.V1;
using Congener.Metrology.ControlCharts;

namespace Congener.Documents.Plots;

/// <summary>One compound's charts, one below the other: means, ranges, CUSUM and the drift of its factor.</summary>
public static class ControlChartPlot
{
    private const double TitleHeight = 30, PanelHeight = 150, DateRoom = 26, DateWidth = 80, DotRadius = 3.2;

    private static readonly Colour Trace = new(0x15, 0x3E, 0x75), Caution = new(0xD9, 0x8A, 0x02);

    public static Drawing Draw(ControlChart chart, double width = 900)
    {
        var title = $"{chart.Compound} on {chart.Instrument}, {chart.Method}{(chart.OutOfControl ? ": out of control" : "")}";
        var heading = new Label(title, new(Frame.LeftMargin, 21), 13, chart.OutOfControl ? Colour.Alert : Colour.Ink);
        return Drawing.Stack(
        [
            new Drawing(width, TitleHeight, [heading]),
            .. Panels(chart).Where(panel => panel.Series[0].Count > 0).Select(panel => Draw(panel, width)),
        ]);
    }

    private static IEnumerable<Panel> Panels(ControlChart chart)
    {
        var scored = chart.Points.Where(point => point.HasScore).ToList();
        var ranged = scored.FindAll(point => point.HasRangeScore);
        List<Dot> Dots(IEnumerable<ControlPoint> points, Func<ControlPoint, double> value, Func<string, bool> isOwnRule) =>
        [
            .. points.Select(point => new Dot(point.Date, value(point),
                point.Rejections.Any(isOwnRule) ? Colour.Alert : point.Warnings.Any(isOwnRule) ? Caution : Trace)),
        ];

        Limit zero = new(_ => 0, Colour.Grey);
        yield return new(
            "Mean, σ from assigned",
            [Dots(scored, point => point.Score, rule => char.IsDigit(rule[0]))],
            [zero, .. BothSides(2, Caution), .. BothSides(3, Colour.Alert)]);
        yield return new(
            "Range, σr",
            [Dots(ranged, point => point.RangeScore, rule => rule.StartsWith("range", StringComparison.Ordinal))],
            [zero, new(i => ranged[i].RangeWarning, Caution), new(i => ranged[i].RangeAction, Colour.Alert)]);
        yield return new(
            "CUSUM, σ",
            [
                Dots(scored, point => point.CusumUpper, rule => rule == Cusum.UpperRule),
                Dots(scored, point => -point.CusumLower, rule => rule == Cusum.LowerRule),
            ],
            [zero, .. BothSides(Cusum.UsualInterval, Colour.Alert)]);
        yield return new("Bias, %", [Dots(chart.Points.Except(scored), point => point.BiasPercent, _ => false)], [zero]);
        yield return new("Response factor", [[.. chart.Factors.Select(factor => new Dot(factor.Date, factor.Value, Trace))]], []);
    }

    private static Limit[] BothSides(double distance, Colour colour) => [new(_ => distance, colour), new(_ => -distance, colour)];

    private static Drawing Draw(Panel panel, double width)
    {
        var places = Enumerable.Range(0, panel.Series[0].Count).ToList();
        var values = panel.Series.SelectMany(dots => dots).Select(dot => dot.Value)
            .Concat(panel.Limits.SelectMany(limit => places.Select(limit.At))).ToList();
        var margin = Math.Max(0.08 * (values.Max() - values.Min()), Math.Max(0.002 * Math.Abs(values.Max()), 1e-9));
        var frame = new Frame(
            new Axis(-0.5, places.Count - 0.5, Frame.LeftMargin, width - 18),
            new Axis(values.Min() - margin, values.Max() + margin, 6 + PanelHeight, 6));

        List<Shape> shapes = [.. frame.Scales(null, panel.Title, "en")];
        shapes.AddRange(panel.Limits.Select(limit => new Polyline(
            [.. places.SelectMany(i => new[] { frame.At(i - 0.5, limit.At(i)), frame.At(i + 0.5, limit.At(i)) })],
            limit.Colour, Dashed: true)));
        foreach (var dots in panel.Series)
        {
            shapes.Add(new Polyline([.. dots.Select((dot, i) => frame.At(i, dot.Value))], Trace, 0.8));
            shapes.AddRange(dots.Select((dot, i) => Polygon.Disc(frame.At(i, dot.Value), DotRadius, dot.Colour)));
        }

        var stride = (int)Math.Ceiling(DateWidth * places.Count / (frame.Right - frame.Left));
        shapes.AddRange(places.Where(i => i % stride == stride / 2).Select(i =>
            new Label(
                panel.Series[0][i].Date, new(frame.X.Place(i), frame.Bottom + 14), Frame.TickSize, Colour.Grey, Anchor.Middle)));
        return new Drawing(width, frame.Bottom + DateRoom, shapes);
    }

    private sealed record Dot(string Date, double Value, Colour Colour);

    /// <param name="At">Its height at each point: a range's limits depend on the number of replicates.</param>
    private sealed record Limit(Func<int, double> At, Colour Colour);

    private sealed record Panel(string Title, List<Dot>[] Series, Limit[] Limits);
}
