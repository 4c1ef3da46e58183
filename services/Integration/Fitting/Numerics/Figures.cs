namespace Congener.Integration.Fitting.Numerics;

/// <summary>Small sums that give the same bits on every machine.</summary>
internal static class Figures
{
    /// <summary>A Gaussian's area over its height and its sigma.</summary>
    public const double RootTau = 2.5066282746310002;

    /// <summary>A Gaussian's width at half height over its sigma.</summary>
    public const double HalfWidthInSigmas = 2.3548200450309493;

    public static double Square(double x) => x * x;

    public static double Hypot(double one, double other) => Math.Sqrt((one * one) + (other * other));

    /// <summary>The value that this share of the others lies below. There is at least one.</summary>
    public static double Quantile(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return sorted[Math.Min(sorted.Length - 1, (int)(share * sorted.Length))];
    }

    public static double Median(IEnumerable<double> values) => Quantile(values, 0.5);

    /// <summary>Straight between the points, and level beyond them.</summary>
    /// <param name="places">Rising.</param>
    public static double Between(double[] places, double[] values, double at)
    {
        var after = Array.FindIndex(places, place => place > at);
        return after < 0 ? values[^1]
            : after == 0 ? values[0]
            : values[after - 1]
                + ((values[after] - values[after - 1]) * (at - places[after - 1]) / (places[after] - places[after - 1]));
    }
}
