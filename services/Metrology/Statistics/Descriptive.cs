namespace Congener.Metrology.Statistics;

/// <summary>Summaries of replicate values. Too few values, or one that is not finite, is bad input and never a NaN.</summary>
public static class Descriptive
{
    public static double Mean(IEnumerable<double> values) => MeanOf(AtLeast(1, values, "A mean"));

    /// <summary>The sample standard deviation, with n − 1 degrees of freedom.</summary>
    public static double Sd(IEnumerable<double> values)
    {
        var all = AtLeast(2, values, "A standard deviation");
        return Math.Sqrt(SquaresAboutMean(all) / (all.Length - 1));
    }

    /// <summary>The relative standard deviation, in percent of the mean's magnitude.</summary>
    public static double Rsd(IEnumerable<double> values)
    {
        var all = AtLeast(2, values, "A relative standard deviation");
        var mean = MeanOf(all);
        return mean == 0
            ? throw new BadInputException("A relative standard deviation needs a mean that is not zero.")
            : 100 * Sd(all) / Math.Abs(mean);
    }

    public static double Median(IEnumerable<double> values)
    {
        var all = AtLeast(1, values, "A median");
        Array.Sort(all);
        return (all[(all.Length - 1) / 2] + all[all.Length / 2]) / 2;
    }

    /// <summary>The largest value less the smallest.</summary>
    public static double Range(IEnumerable<double> values)
    {
        var all = AtLeast(1, values, "A range");
        return all.Max() - all.Min();
    }

    internal static double SquaresAboutMean(double[] values)
    {
        var mean = MeanOf(values);
        return values.Sum(value => (value - mean) * (value - mean));
    }

    /// <summary>A copy of the values, once they are known to be finite and enough for <paramref name="purpose"/>.</summary>
    internal static double[] AtLeast(int count, IEnumerable<double> values, string purpose)
    {
        double[] all = [.. values];
        if (all.Length < count)
        {
            throw new BadInputException($"{purpose} needs {count} or more values, but has {all.Length}.");
        }

        return all.All(double.IsFinite) ? all : throw new BadInputException($"{purpose} needs finite numbers.");
    }

    // Summing distances from the first value keeps the digits in which close values differ, and equal values exact.
    private static double MeanOf(double[] values) => values[0] + values.Average(value => value - values[0]);
}
