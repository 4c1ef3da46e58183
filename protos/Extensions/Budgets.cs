namespace Congener.Calibration.V1;

/// <summary>Gathers independent contributions into an uncertainty budget.</summary>
internal sealed class Budgets
{
    private const double Coverage = 2;

    private readonly SortedDictionary<UncertaintySource, double> variances = [];
    private readonly List<string> lacks = [];

    /// <summary>The larger of two figures, either of which may be absent.</summary>
    public static double? Larger(double? one, double? other) => one is null || other > one ? other : one;

    /// <param name="standard">In the unit of the value; null records that <paramref name="what"/> is lacking.</param>
    public void Add(UncertaintySource source, double? standard, string what = "")
    {
        if (standard is { } known)
        {
            variances[source] = variances.GetValueOrDefault(source) + (known * known);
        }
        else
        {
            Lack([what]);
        }
    }

    public void Lack(IEnumerable<string> sources) => lacks.AddRange([.. sources.Except(lacks)]);

    public UncertaintyBudget Close()
    {
        var total = variances.Values.Sum();
        return new UncertaintyBudget
        {
            Standard = Math.Sqrt(total),
            Expanded = Coverage * Math.Sqrt(total),
            Lacks = { lacks },
            Shares =
            {
                variances.Where(source => source.Value > 0).Select(source => new UncertaintyShare
                {
                    Source = source.Key,
                    Standard = Math.Sqrt(source.Value),
                    Percent = 100 * source.Value / total,
                }),
            },
        };
    }
}
