using Congener.Integration.Peaks;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Numerics;

/// <summary>
/// Predicts each of some figures from all the others, by a Gaussian process that sets outliers aside. Leaving one out follows
/// Rasmussen and Williams, Gaussian Processes for Machine Learning, formula 5.12.
/// </summary>
internal static class Trend
{
    // A figure whose squared deviation is above this counts the less the further out it is.
    private const double Outlier = 6, LeastWeight = 1e-4;
    private const int Reweighings = 4;

    // In log likelihood: what it takes to believe in a common offset, and in each doubling of the jitter.
    private const double OffsetFee = 3, JitterFee = 3;
    private const int MostDoublings = 3;

    /// <param name="seen">Null where a figure was not observed.</param>
    /// <param name="covariance">Of the smooth part of two figures, whose mean is zero.</param>
    /// <param name="jitter">Each figure's own deviation from the smooth part; raised if the figures show more.</param>
    /// <param name="offset">The deviation of an offset common to all, which is allowed only if they show one.</param>
    public static Estimate[] Predict(Estimate?[] seen, Func<int, int, double> covariance, double jitter, double offset)
    {
        var count = seen.Length;
        var smooth = new double[count * count];
        for (var at = 0; at < smooth.Length; at++)
        {
            smooth[at] = covariance(at / count, at % count);
        }

        var best = Regress(seen, smooth, jitter, 0);
        for (var doublings = 0; doublings <= MostDoublings && best.Outliers > 0; doublings++)
        {
            foreach (var common in doublings == 0 ? [offset] : new[] { 0, offset })
            {
                var other = Regress(seen, smooth, jitter * (1 << doublings), common);
                other = other with { Score = other.Score - (doublings * JitterFee) - (common > 0 ? OffsetFee : 0) };
                best = other.Score > best.Score ? other : best;
            }
        }

        return best.Predicted;
    }

    private static Regression Regress(Estimate?[] seen, double[] smooth, double jitter, double offset)
    {
        var count = seen.Length;
        int[] known = [.. Enumerable.Range(0, count).Where(at => seen[at] is not null)];
        double[] values = [.. known.Select(at => seen[at].GetValueOrDefault().Value)];
        double[] own = [.. known.Select(at => seen[at].GetValueOrDefault().Variance + Square(jitter))];
        double[] weighted = [.. own];
        double Shared(int one, int other) => smooth[(one * count) + other] + Square(offset);

        var predicted = new Estimate[count];
        var (factor, score, outliers) = (new Cholesky(), 0.0, 0);
        double[] whitened = [], column = new double[known.Length];
        for (var round = 0; round < Reweighings && (round == 0 || outliers > 0); round++)
        {
            var matrix = factor.Begin(new int[known.Length]);
            for (var at = 0; at < matrix.Length; at++)
            {
                var (row, other) = Math.DivRem(at, known.Length);
                matrix[at] = Shared(known[row], known[other]) + (row == other ? weighted[row] : 0);
            }

            factor.Decompose();
            factor.Whiten(whitened = [.. values]);
            (score, outliers) = (0, 0);
            for (var row = 0; row < known.Length; row++)
            {
                Array.Clear(column);
                column[row] = 1;
                factor.Whiten(column);
                var precision = Lanes.Dot(column, column);
                var (off, variance) = (Lanes.Dot(column, whitened) / precision, Math.Max(0, (1 / precision) - weighted[row]));
                predicted[known[row]] = new Estimate(values[row] - off, Math.Sqrt(variance + Square(jitter)));

                // Student's t with 4 degrees of freedom.
                var squared = Square(off) / (variance + own[row]);
                score -= (PortableMath.Log(variance + own[row]) / 2) + (2.5 * PortableMath.Log(1 + (squared / 4)));
                outliers += squared > Outlier ? 1 : 0;
                weighted[row] = own[row] / (squared > Outlier ? Math.Max(LeastWeight, Square(Outlier / squared)) : 1);
            }
        }

        foreach (var at in Enumerable.Range(0, count).Except(known))
        {
            double[] links = [.. known.Select(other => Shared(at, other))];
            factor.Whiten(links);
            var variance = Math.Max(0, Shared(at, at) - Lanes.Dot(links, links));
            predicted[at] = new Estimate(Lanes.Dot(links, whitened), Math.Sqrt(variance + Square(jitter)));
        }

        return new Regression(predicted, score, outliers);
    }

    private sealed record Regression(Estimate[] Predicted, double Score, int Outliers);
}
