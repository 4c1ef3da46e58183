using System.Collections.Concurrent;

namespace Congener.Metrology.Statistics;

/// <summary>The range that n results under repeatability conditions stay within 95 % of the time: f(n) · σr.</summary>
public static class CriticalRange
{
    private static readonly ConcurrentDictionary<int, double> Factors = new();

    /// <summary>f(n) to one decimal, as ISO 5725-6 uses it: 2.8, 3.3, 3.6, 3.9, 4.0 for 2 to 6 results.</summary>
    public static double Factor(int count) => Factors.GetOrAdd(count, n => Math.Round(NormalRange.Quantile(n, 0.95), 1));

    /// <summary>A limit on the difference of two results, as a limit on the range of so many.</summary>
    public static double ForCount(double limitOfTwo, int count) => limitOfTwo * Factor(count) / Factor(2);

    /// <summary>A limit on the difference of two results, as a limit on the difference of two means. ISO 5725-6, 4.2.1.</summary>
    public static double ForMeans(double limitOfTwo, int first, int second) =>
        limitOfTwo * Math.Sqrt((0.5 / first) + (0.5 / second));
}
