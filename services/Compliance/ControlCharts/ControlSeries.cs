using Congener.Compliance.V1;
using Congener.Metrology.ControlCharts;

namespace Congener.Compliance.ControlCharts;

/// <summary>One compound's controls on one instrument. Their scores put every level on one chart.</summary>
internal static class ControlSeries
{
    /// <summary>
    /// How many earlier controls a verdict looks at. Westgard's rules need ten; a CUSUM forgets long before this.
    /// </summary>
    public const int Memory = 100;

    /// <summary>
    /// Copies of the points, oldest first, with the rules that each breaks. The rules start afresh after a rejection.
    /// </summary>
    public static List<ControlPoint> Judge(IEnumerable<ControlPoint> points)
    {
        List<ControlPoint> judged = [.. points.Select(Unjudged)];
        var rest = judged.FindAll(point => point.HasScore);
        while (rest.Count > 0)
        {
            rest = rest[UpToRejection(rest)..];
        }

        return judged;
    }

    /// <summary>
    /// The rejected control that results measured after these points are marked for, if any. A later run's control clears it;
    /// within its own run only a repeat of the same control does.
    /// </summary>
    public static ControlPoint? Unresolved(IEnumerable<ControlPoint> judged) =>
        judged.Where(point => point.HasScore).ToList() is [.., var last] scored
            ? scored.Where(point => Run(point) == Run(last)).GroupBy(point => point.Name).Select(same => same.Last())
                .LastOrDefault(point => point.Rejections.Count > 0)
            : null;

    private static string Run(ControlPoint point) => $"{point.BatchId} {point.Date}";

    private static ControlPoint Unjudged(ControlPoint point)
    {
        var copy = point.Clone();
        copy.Rejections.Clear();
        copy.Warnings.Clear();
        return copy;
    }

    // Returns how many points it judged.
    private static int UpToRejection(List<ControlPoint> points)
    {
        var westgard = Westgard.Judge(points.Select(point => new ControlResult(point.Score, Run(point))), 0, 1);
        var sums = Cusum.Judge(points.Select(point => point.Score), 0, 1);
        foreach (var (i, point) in points.Index())
        {
            (point.CusumUpper, point.CusumLower) = (sums[i].Upper, sums[i].Lower);
            foreach (var signal in westgard[i].Signals.Concat(sums[i].Signals).Concat(Range(point, i > 0 ? points[i - 1] : null)))
            {
                (signal.Severity == Severity.Rejection ? point.Rejections : point.Warnings).Add(signal.Rule);
            }

            if (point.Rejections.Count > 0)
            {
                return i + 1;
            }
        }

        return points.Count;
    }

    // Replicates that agree unusually well are no reason to doubt a result, so the lower limits are not used.
    private static IEnumerable<ChartSignal> Range(ControlPoint point, ControlPoint? before)
    {
        if (!point.HasRangeScore)
        {
            return [];
        }

        var chart = ShewhartChart.ForRanges(1, point.Replicates) with { LowerAction = null, LowerWarning = null };
        (point.RangeWarning, point.RangeAction) = (chart.UpperWarning, chart.UpperAction);
        var previous = before is { HasRangeScore: true } ? before.RangeScore / before.RangeWarning * chart.UpperWarning : 0;
        return chart.Judge([previous, point.RangeScore])[^1].Signals.Select(
            signal => signal with { Rule = "range " + signal.Rule });
    }
}
