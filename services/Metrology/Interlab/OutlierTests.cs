using Congener.Metrology.Statistics;

namespace Congener.Metrology.Interlab;

/// <param name="Cells">The places of the cells that the statistic points at.</param>
public sealed record Suspicion(double Statistic, IReadOnlyList<int> Cells);

/// <summary>The outlier statistics of ISO 5725-2. Each is null where there are too few cells, or no spread.</summary>
public static class OutlierTests
{
    /// <summary>The largest variance's share of their sum, among the cells with replicates.</summary>
    public static Suspicion? Cochran(IReadOnlyList<LabCell> cells)
    {
        var variances = cells.Select(cell => cell.Sd * cell.Sd).ToList();
        return variances.Count(variance => variance is not null) > 1 && variances.Max() is > 0 and var largest
            ? new Suspicion(largest / variances.OfType<double>().Sum(), [variances.IndexOf(largest)])
            : null;
    }

    /// <summary>The extreme mean's distance from the mean of means, in their standard deviations.</summary>
    public static Suspicion? Grubbs(IReadOnlyList<LabCell> cells, bool high)
    {
        if (FromExtreme(cells, 3, high) is not { } order)
        {
            return null;
        }

        var means = order.ConvertAll(place => cells[place].Mean);
        return new Suspicion(Math.Abs(means[0] - Descriptive.Mean(means)) / Descriptive.Sd(means), order[..1]);
    }

    /// <summary>The share of the sum of squares that is left without the two extreme means. Small is significant.</summary>
    public static Suspicion? GrubbsPair(IReadOnlyList<LabCell> cells, bool high)
    {
        if (FromExtreme(cells, 4, high) is not { } order)
        {
            return null;
        }

        double[] means = [.. order.Select(place => cells[place].Mean)];
        return new Suspicion(Descriptive.SquaresAboutMean(means[2..]) / Descriptive.SquaresAboutMean(means), order[..2]);
    }

    private static List<int>? FromExtreme(IReadOnlyList<LabCell> cells, int least, bool high) =>
        cells.Count >= least && LabCell.IsSpread(Descriptive.Sd(cells.Select(cell => cell.Mean)), cells[0].Mean)
            ? [.. Enumerable.Range(0, cells.Count).OrderBy(place => high ? -cells[place].Mean : cells[place].Mean)]
            : null;
}
