using Congener.Metrology.ControlCharts;
using Congener.Web.Plots;
using Congener.Web.Wording;

namespace Congener.Web.Quality;

/// <summary>The lines and points of a control chart's panels. A point's x is its place in the chart.</summary>
public sealed class ControlSeries(ControlChart chart, Words words)
{
    public Series[] Means =>
    [
        Level("", Pen.Centre, 0),
        Level("± 2σ", Pen.Warning, 2), Level("", Pen.Warning, -2),
        Level("± 3σ", Pen.Action, 3), Level("", Pen.Action, -3),
        Of("", Pen.Joined, point => point.HasScore ? point.Score : null),
        Of(words["breaks a rule"], Pen.Flagged, point => point is { HasScore: true, Rejections.Count: > 0 } ? point.Score : null),
    ];

    public Series[] Biases => [Level("", Pen.Centre, 0), Of("", Pen.Joined, point => point.BiasPercent)];

    public Series[] Ranges =>
    [
        Of(words["warning limit"], Pen.Warning, point => point.HasRangeWarning ? point.RangeWarning : null),
        Of(words["action limit"], Pen.Action, point => point.HasRangeAction ? point.RangeAction : null),
        Of("", Pen.Joined, point => point.HasRangeScore ? point.RangeScore : null),
    ];

    public Series[] Sums =>
    [
        Level("", Pen.Centre, 0),
        Of("", Pen.Joined, point => point.HasScore ? point.CusumUpper : null),
        Of("", Pen.Joined, point => point.HasScore ? -Math.Abs(point.CusumLower) : null),
        Of(words["breaks a rule"], Pen.Flagged, point => point.Rejections.Contains(Cusum.UpperRule) ? point.CusumUpper
            : point.Rejections.Contains(Cusum.LowerRule) ? -Math.Abs(point.CusumLower) : null),
    ];

    public Series[] Factors => [Series.Of("", Pen.Joined, chart.Factors.Index(), point => (point.Index, point.Item.Value))];

    private Series Level(string label, Pen pen, double y) => Series.Level(label, pen, y, -0.5, chart.Points.Count - 0.5);

    private Series Of(string label, Pen pen, Func<ControlPoint, double?> value) => Series.Of(
        label,
        pen,
        chart.Points.Index().Where(point => value(point.Item) is not null),
        point => (point.Index, value(point.Item)!.Value));
}
