using Congener.Metrology.Statistics;

namespace Congener.Metrology.Interlab;

/// <summary>One lab's results at one level: a cell, in the words of ISO 5725-2.</summary>
/// <param name="Sd">Null for a single result.</param>
public sealed record LabCell(int Count, double Mean, double? Sd)
{
    public static LabCell Of(IReadOnlyCollection<double> results) =>
        new(results.Count, Descriptive.Mean(results), results.Count > 1 ? Descriptive.Sd(results) : null);

    /// <summary>The commonest size among cells with replicates, for critical values. Of two, the smaller flags less.</summary>
    public static int UsualCount(IEnumerable<LabCell> cells) => cells.Where(cell => cell.Count > 1)
        .CountBy(cell => cell.Count).OrderByDescending(size => size.Value).ThenBy(size => size.Key).First().Key;

    /// <summary>The means of (0.1, 0.5) and (0.2, 0.4) may differ in their last bit, which is no spread to divide by.</summary>
    internal static bool IsSpread(double sd, double about) => sd > 1e-12 * Math.Abs(about);
}
