using System.Collections.Concurrent;

namespace Congener.Metrology.Interlab;

/// <summary>Critical values of Grubbs' test for two outliers, which have no closed form, by numerical integration.</summary>
/// <remarks>
/// Take any two of p normal values, and let the other n have the sum of squares Q and the largest deviation T·√Q.
/// What the pair adds to Q is ρ²·Q, in a direction θ that is uniform. The statistic is 1/(1 + ρ²), whose power (p − 3)/2
/// is uniform too. The two are the largest where ρ·(cos θ·√(p/2n) − |sin θ|/√2) exceeds T. ρ, θ and T are independent.
/// </remarks>
public static class GrubbsPairDistribution
{
    public const int MostLabs = 100;

    private const int Angles = 2000, Directions = 200;

    private static readonly ConcurrentDictionary<(int Labs, double Level), double> Known = new();

    /// <summary>For 4 to <see cref="MostLabs"/> labs. As in ISO 5725-2, each side has half the level.</summary>
    public static double Critical(int labs, double level) => Known.GetOrAdd((labs, level), key => Solve(key.Labs, key.Level));

    private static double Solve(int labs, double level)
    {
        var rest = labs - 2;
        var largest = LargestDeviation(rest);
        double[] reaches =
        [
            .. Enumerable.Range(0, Directions).Select(step => Math.SinCos((step + 0.5) * Math.PI / 2 / Directions))
                .Select(angle => (angle.Cos * Math.Sqrt(labs / (2.0 * rest))) - (angle.Sin / Math.Sqrt(2)))
                .Where(reach => reach > 0),
        ];

        // The chance for one given pair, gathered along the uniform variable.
        var wanted = level / (labs * (labs - 1.0));
        var (stride, uniform, gathered) = (wanted / 50, 0.0, 0.0);
        while (true)
        {
            var rho = Math.Sqrt(Math.Pow(uniform + (stride / 2), -2.0 / (labs - 3)) - 1);
            var density = reaches.Sum(reach => Below(largest, rest, rho * reach)) / (2 * Directions);
            if (gathered + (density * stride) >= wanted)
            {
                return Math.Pow(uniform + ((wanted - gathered) / density), 2.0 / (labs - 3));
            }

            (uniform, gathered) = (uniform + stride, gathered + (density * stride));
        }
    }

    // T's distribution over the angle φ in T = √((n − 1)/n)·sin φ. Each n follows from the one before; for two values φ is 90°.
    private static double[] LargestDeviation(int count)
    {
        var chances = new double[Angles + 1];
        chances[Angles] = 1;
        for (var n = 3; n <= count; n++)
        {
            var sums = new double[Angles + 1];
            for (var step = 0; step < Angles; step++)
            {
                var (sin, cos) = Math.SinCos((step + 0.5) * Math.PI / 2 / Angles);
                sums[step + 1] =
                    sums[step] + (Math.Pow(cos, n - 3) * Below(chances, n - 1, sin / cos * Math.Sqrt(n / (n - 1.0))));
            }

            chances = Array.ConvertAll(sums, sum => sum / sums[Angles]);
        }

        return chances;
    }

    private static double Below(double[] chances, int count, double deviation)
    {
        var place = Math.Asin(Math.Min(1, deviation * Math.Sqrt(count / (count - 1.0)))) / (Math.PI / 2) * Angles;
        var step = Math.Min((int)place, Angles - 1);
        return double.Lerp(chances[step], chances[step + 1], place - step);
    }
}
