namespace Congener.Metrology.Interlab;

/// <summary>
/// Mandel's consistency statistics of ISO 5725-2 and ASTM E691, one for each cell. Null where there is no spread.
/// </summary>
public static class Mandel
{
    /// <summary>Between labs: a mean's distance from the mean of all results.</summary>
    public static IReadOnlyList<double?> H(IReadOnlyList<LabCell> cells)
    {
        var mean = cells.Sum(cell => cell.Count * cell.Mean) / cells.Sum(cell => cell.Count);
        var sd = cells.Count > 1 ? Math.Sqrt(cells.Sum(cell => Math.Pow(cell.Mean - mean, 2)) / (cells.Count - 1)) : 0;
        return [.. cells.Select(cell => LabCell.IsSpread(sd, mean) ? (cell.Mean - mean) / sd : (double?)null)];
    }

    /// <summary>Within labs: a standard deviation over the pooled one. A single result takes no part.</summary>
    public static IReadOnlyList<double?> K(IReadOnlyList<LabCell> cells)
    {
        var variances = cells.Select(cell => cell.Sd * cell.Sd).OfType<double>().ToList();
        var pooled = variances.Count > 1 ? Math.Sqrt(variances.Average()) : 0;
        return [.. cells.Select(cell => pooled > 0 ? cell.Sd / pooled : null)];
    }
}
