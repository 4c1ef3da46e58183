using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace Congener.Metrology.Statistics;

/// <summary>The distribution of the range of n independent normal values, in units of their σ.</summary>
public static class NormalRange
{
    public const int MaxCount = 10_000;

    // The integrands are smooth and vanish beyond ±8 σ, so an even grid converges to better than 1e-6.
    private const double Step = 0.05;
    private const int HalfGrid = 160;
    private const double Widest = 2 * HalfGrid * Step;

    private static readonly ConcurrentDictionary<int, (double Mean, double Sd)> KnownMoments = new();

    /// <summary>The expected range, d₂.</summary>
    public static double Mean(int count) => KnownMoments.GetOrAdd(Checked(count), Moments).Mean;

    /// <summary>The range's standard deviation, d₃.</summary>
    public static double Sd(int count) => KnownMoments.GetOrAdd(Checked(count), Moments).Sd;

    internal static double Quantile(int count, double probability)
    {
        Checked(count);
        return Brent.FindRoot(range => Cdf(count, range) - probability, 0, Widest);
    }

    // Any one value is the smallest, at x, and all the others lie within the range above it.
    private static double Cdf(int count, double range) => count * Step * Enumerable.Range(-HalfGrid, (2 * HalfGrid) + 1)
        .Select(i => i * Step)
        .Sum(x => Normal.PDF(0, 1, x) * Math.Pow(Normal.CDF(0, 1, x + range) - Normal.CDF(0, 1, x), count - 1));

    private static (double Mean, double Sd) Moments(int count)
    {
        // E[w] = ∫ P(range > w) dw and E[w²] = ∫ 2w · P(range > w) dw, by Simpson's rule.
        double mean = 0, meanSquare = 0;
        for (var i = 0; i < 2 * HalfGrid; i++)
        {
            var weight = i == 0 ? 1 : 2 + (2 * (i % 2));
            var share = weight * Step / 3 * (1 - Cdf(count, i * Step));
            mean += share;
            meanSquare += 2 * i * Step * share;
        }

        return (mean, Math.Sqrt(meanSquare - (mean * mean)));
    }

    private static int Checked(int count) => count is >= 2 and <= MaxCount
        ? count
        : throw new BadInputException($"A range is judged for 2 to {MaxCount} results, not {count}.");
}
