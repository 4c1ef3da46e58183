namespace Congener.Metrology.Statistics;

/// <summary>One-way analysis of variance of groups (days, operators, labs) of any sizes, as in ISO 5725-2.</summary>
/// <param name="Mean">Of all values, so a larger group weighs more.</param>
/// <param name="EffectiveGroupSize">(N − Σn² / N) / (p − 1); the group size where all are equal.</param>
public sealed record Anova(
    double Mean,
    double SumOfSquaresBetween,
    double SumOfSquaresWithin,
    int DegreesOfFreedomBetween,
    int DegreesOfFreedomWithin,
    double EffectiveGroupSize)
{
    public double MeanSquareBetween => SumOfSquaresBetween / DegreesOfFreedomBetween;

    public double MeanSquareWithin => SumOfSquaresWithin / DegreesOfFreedomWithin;

    /// <summary>Null where replicates do not differ at all.</summary>
    public double? F => SumOfSquaresWithin > 0 ? MeanSquareBetween / MeanSquareWithin : null;

    public double RepeatabilitySd => Math.Sqrt(MeanSquareWithin);

    /// <summary>0 where the groups agree better than repeatability alone predicts.</summary>
    public double BetweenGroupSd => Math.Sqrt(Math.Max(0, (MeanSquareBetween - MeanSquareWithin) / EffectiveGroupSize));

    /// <summary>Both parts together: intermediate precision across days or operators, reproducibility across labs.</summary>
    public double IntermediateSd => double.Hypot(RepeatabilitySd, BetweenGroupSd);

    /// <summary>Needs two groups, one of them with replicates. An empty group is left out.</summary>
    public static Anova OneWay(IEnumerable<IEnumerable<double>> groups)
    {
        var cells = groups.Select(group => Descriptive.AtLeast(0, group, "An analysis of variance"))
            .Where(cell => cell.Length > 0).ToArray();
        var count = cells.Sum(cell => cell.Length);
        if (cells.Length < 2 || count == cells.Length)
        {
            throw new BadInputException("An analysis of variance needs two or more groups, and replicates in one of them.");
        }

        var mean = Descriptive.Mean(cells.SelectMany(cell => cell));
        return new Anova(
            mean,
            cells.Sum(cell => cell.Length * Math.Pow(cell.Average(value => value - mean), 2)),
            cells.Sum(Descriptive.SquaresAboutMean),
            cells.Length - 1,
            count - cells.Length,
            (count - (cells.Sum(cell => (double)cell.Length * cell.Length) / count)) / (cells.Length - 1));
    }
}
