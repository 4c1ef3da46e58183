namespace Congener.Calibration.V1;

/// <summary>Gathers independent contributions into an uncertainty budget.</summary>
internal sealed class Budgets
{
    private const double UsualCoverage = 2;

    private readonly SortedDictionary<UncertaintySource, double> variances = [];
    private readonly List<string> lacks = [];

    // Of each estimate: the sum of variance / √ν over the contributions that rest on it.
    private readonly SortedDictionary<UncertaintySource, double> estimates = [];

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

    /// <summary>A contribution that is itself uncertain, having so many degrees of freedom.</summary>
    public void AddEstimate(UncertaintySource source, double standard, int freedom)
    {
        Add(source, standard);

        // The scatter of standards and of samples is taken from one pool, so the two are one estimate.
        var estimate = source == UncertaintySource.Calibration ? UncertaintySource.Repeatability : source;
        estimates[estimate] = estimates.GetValueOrDefault(estimate) + (standard * standard / Math.Sqrt(freedom));
    }

    public void Lack(IEnumerable<string> sources) => lacks.AddRange([.. sources.Except(lacks)]);

    /// <param name="coverage">k for the effective degrees of freedom, which may be infinite. Without it, k is 2.</param>
    public UncertaintyBudget Close(Func<double, double>? coverage = null)
    {
        var total = variances.Values.Sum();
        var budget = new UncertaintyBudget
        {
            Standard = Math.Sqrt(total),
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

        // Welch and Satterthwaite, GUM formula G.2b: ν = u⁴ / Σ(uᵢ⁴ / νᵢ).
        var freedom = total > 0 ? 1 / estimates.Values.Sum(part => part / total * (part / total)) : double.PositiveInfinity;
        if (double.IsFinite(freedom))
        {
            budget.DegreesOfFreedom = freedom;
        }

        if (coverage is not null)
        {
            budget.CoverageFactor = coverage(freedom);
        }

        budget.Expanded = (budget.HasCoverageFactor ? budget.CoverageFactor : UsualCoverage) * budget.Standard;
        return budget;
    }
}
