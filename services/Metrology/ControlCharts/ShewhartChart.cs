using Congener.Metrology.Statistics;

namespace Congener.Metrology.ControlCharts;

/// <summary>The lines of a Shewhart chart of means or of ranges. A range chart of small subgroups has no lower limits.</summary>
/// <param name="Sigma">The standard deviation of a single result.</param>
public sealed record ShewhartChart(
    double Sigma, double Centre, double? LowerAction, double? LowerWarning, double UpperWarning, double UpperAction)
{
    public const string ActionRule = "beyond an action limit";
    public const string WarningRule = "beyond a warning limit";
    public const string RepeatedWarningRule = "two in a row beyond a warning limit";

    // The chart constants are tabulated to three decimals, and a lab's limits must match those it works out by hand.
    private const int TabulatedDecimals = 3;

    /// <summary>A chart of means of <paramref name="subgroupSize"/> results, about a known value and with a known σ.</summary>
    public static ShewhartChart ForMeans(double centre, double sigma, int subgroupSize = 1)
    {
        if (subgroupSize < 1 || !double.IsFinite(centre))
        {
            throw new BadInputException("A chart of means needs a finite centre and one or more results in a subgroup.");
        }

        var error = Standardised.CheckedSigma(sigma) / Math.Sqrt(subgroupSize);
        return new(sigma, centre, centre - (3 * error), centre - (2 * error), centre + (2 * error), centre + (3 * error));
    }

    /// <summary>A chart of means with limits from subgroups of equal size; single results give σ by their moving range.</summary>
    public static ShewhartChart ForMeans(IReadOnlyList<IReadOnlyList<double>> subgroups)
    {
        var size = SizeOf(subgroups);
        var sigma = size > 1
            ? SigmaOf(subgroups, size)
            : SigmaOf(subgroups.Zip(subgroups.Skip(1), (first, next) => first.Concat(next)), 2);
        return ForMeans(Descriptive.Mean(subgroups.Select(Descriptive.Mean)), sigma, size);
    }

    /// <summary>The range chart of ISO 5725-6 for a known σ: for duplicates 1.128 σ, warning 2.834 σ, action 3.686 σ.</summary>
    public static ShewhartChart ForRanges(double sigma, int subgroupSize = 2)
    {
        var (mean, sd) = (NormalRange.Mean(subgroupSize), NormalRange.Sd(subgroupSize));

        // The published warning factors are made of rounded constants; the action factors are rounded last.
        return RangeChart(
            sigma,
            Tabulated(mean),
            (Tabulated(mean) - (2 * Tabulated(sd)), Tabulated(mean) + (2 * Tabulated(sd))),
            (Tabulated(mean - (3 * sd)), Tabulated(mean + (3 * sd))));
    }

    /// <summary>A chart of ranges about the mean range of subgroups of equal size.</summary>
    public static ShewhartChart ForRanges(IReadOnlyList<IReadOnlyList<double>> subgroups)
    {
        var size = SizeOf(subgroups);
        var (mean, sd) = (Tabulated(NormalRange.Mean(size)), NormalRange.Sd(size));
        return RangeChart(SigmaOf(subgroups, size), mean, (mean - (2 * sd), mean + (2 * sd)), (mean - (3 * sd), mean + (3 * sd)));
    }

    /// <summary>Judges subgroups' means or ranges, whichever the chart is for, oldest first.</summary>
    public IReadOnlyList<ChartPoint> Judge(IEnumerable<double> values)
    {
        var points = new List<ChartPoint>();
        var previousSide = 0;
        foreach (var value in values)
        {
            var side = SideBeyond(value, LowerWarning, UpperWarning);
            ChartSignal[] signals = side switch
            {
                0 => [],
                _ when SideBeyond(value, LowerAction, UpperAction) != 0 => [new(Severity.Rejection, ActionRule)],
                _ when side == previousSide => [new(Severity.Rejection, RepeatedWarningRule)],
                _ => [new(Severity.Warning, WarningRule)],
            };
            points.Add(new ChartPoint(value, signals));
            previousSide = side;
        }

        return points;
    }

    private int SideBeyond(double value, double? lower, double upper)
    {
        if (Standardised.Exceeds(Standardised.Score(value, upper, Sigma), 0))
        {
            return 1;
        }

        return lower is { } limit && Standardised.Exceeds(-Standardised.Score(value, limit, Sigma), 0) ? -1 : 0;
    }

    private static ShewhartChart RangeChart(
        double sigma, double centre, (double Lower, double Upper) warning, (double Lower, double Upper) action) => new(
        Standardised.CheckedSigma(sigma),
        centre * sigma,
        action.Lower > 0 ? action.Lower * sigma : null,
        warning.Lower > 0 ? warning.Lower * sigma : null,
        warning.Upper * sigma,
        action.Upper * sigma);

    private static double SigmaOf(IEnumerable<IEnumerable<double>> subgroups, int size) =>
        Descriptive.Mean(subgroups.Select(Descriptive.Range)) / Tabulated(NormalRange.Mean(size));

    private static int SizeOf(IReadOnlyList<IReadOnlyList<double>> subgroups) =>
        subgroups.Count >= 2 && subgroups.All(subgroup => subgroup.Count == subgroups[0].Count)
            ? subgroups[0].Count
            : throw new BadInputException("Control limits from data need two or more subgroups of equal size.");

    private static double Tabulated(double constant) => Math.Round(constant, TabulatedDecimals);
}
