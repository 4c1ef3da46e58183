using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.Doubts;

/// <summary>Whether the standards behind a factor agree: with themselves, over the day, and with each other.</summary>
/// <param name="solutions">Those of the batch that measured the factor.</param>
internal sealed class StandardDoubts(Factor factor, MethodDefinition method, IReadOnlyList<Solution> solutions)
{
    public static readonly string[] Codes = [DoubtCode.StandardsDisagree, DoubtCode.ResponseDrifted, DoubtCode.StandardOffLine];

    private readonly double limitOfTwo = method.AtLeastRepeatability(factor.Compound, method.SafeguardsInForce.StandardsPercent);

    /// <summary>A standard that disagrees with itself is off the line too, and only the first is said.</summary>
    public IEnumerable<Doubt> All()
    {
        var vials = factor.Points.GroupBy(point => (point.Solution, point.Level)).Select(same => same.ToList()).ToList();
        List<Doubt> doubts = [.. vials.Select(vial => Drift(vial) ?? Disagreement(vial)).OfType<Doubt>()];
        if (doubts.Count == 0 && OffLine(vials) is { } offLine)
        {
            doubts.Add(offLine);
        }

        return doubts.Select(doubt => doubt.With("compound", factor.Compound));
    }

    private static double Mean(List<CalibrationPoint> points) => points.Average(point => point.Recovery);

    private static IEnumerable<int> Numbers(IEnumerable<CalibrationPoint> points) => points.Select(point => point.Injection);

    private static double Spread(List<CalibrationPoint> points) =>
        100 * Descriptive.Range(points.Select(point => point.Recovery)) / Math.Abs(Mean(points));

    // A point that the weighting counts for little may be off by more, since it hardly moves the factor.
    private double Leeway(CalibrationPoint point) => method.Calibration.Weighting switch
    {
        Weighting.Equal => factor.Points.Max(other => other.Level) / point.Level,
        Weighting.Inverse => Math.Sqrt(factor.Points.Max(other => other.Level) / point.Level),
        _ => 1,
    };

    private double RangeLimit(List<CalibrationPoint> points) =>
        CriticalRange.ForCount(limitOfTwo, points.Count) * Leeway(points[0]);

    private Doubt? Disagreement(List<CalibrationPoint> vial) =>
        vial.Count > 1 && method.Checks.CalibrationScatter is not { HasMax: true, WarnOnly: false }
            && Spread(vial) > RangeLimit(vial)
            ? Doubt.Raise(DoubtCode.StandardsDisagree, Numbers(vial)).With("standard", vial[0].Solution)
                .With("spread_percent", Spread(vial)).With("limit_percent", RangeLimit(vial))
            : null;

    // Each group agrees with itself, and two of them do not agree with each other.
    private Doubt? Drift(List<CalibrationPoint> vial)
    {
        var groups = CalibrationPoint.InGroups(vial);
        if (groups.Count < 2 || groups.Exists(group => group.Count > 1 && Spread(group) > RangeLimit(group)))
        {
            return null;
        }

        var (low, high) = (groups.MinBy(Mean)!, groups.MaxBy(Mean)!);
        var (first, later) = low[0].Injection < high[0].Injection ? (low, high) : (high, low);
        var limit = CriticalRange.ForMeans(CriticalRange.ForCount(limitOfTwo, groups.Count), low.Count, high.Count)
            * Leeway(vial[0]);
        return 100 * (Mean(high) - Mean(low)) / Math.Abs(Mean(vial)) > limit
            ? Doubt.Raise(DoubtCode.ResponseDrifted, Numbers([.. low, .. high]))
                .With("change_percent", 100 * ((Mean(later) / Mean(first)) - 1)).With("limit_percent", limit)
            : null;
    }

    private Doubt? OffLine(List<List<CalibrationPoint>> vials)
    {
        if (vials.Count < 2)
        {
            return null;
        }

        var (worst, off, limit) = vials.Select(vial =>
        {
            var others = factor.Points.Where(point => !vial.Contains(point)).ToList();
            var ofScatter = CriticalRange.ForMeans(limitOfTwo, vial.Count, others.Count) * Leeway(vial[0]);
            var ofContents = double.Hypot(ContentPercent(vial[0]), others.Average(ContentPercent));
            var onLine = others.Sum(point => point.Recovery / Leeway(point)) / others.Sum(point => 1 / Leeway(point));
            return (Vial: vial, Off: 100 * ((Mean(vial) / onLine) - 1), Limit: double.Hypot(ofScatter, ofContents));
        }).MaxBy(level => Math.Abs(level.Off) / level.Limit);
        return Math.Abs(off) > limit
            ? Doubt.Raise(DoubtCode.StandardOffLine, Numbers(worst)).With("standard", worst[0].Solution)
                .With("off_percent", off).With("limit_percent", limit)
            : null;
    }

    // The expanded uncertainty of what the standard was assigned.
    private double ContentPercent(CalibrationPoint point) => solutions.FirstOrDefault(solution => solution.Name == point.Solution)
        ?.Contents.FirstOrDefault(content => content.Compound == factor.Compound) is { Value: > 0, Uncertainty: { } budget } held
            ? 100 * budget.Expanded / held.Value
            : 0;
}
