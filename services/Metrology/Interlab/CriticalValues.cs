using MathNet.Numerics;

namespace Congener.Metrology.Interlab;

/// <summary>Critical values for so many labs with so many results each, at a significance level such as 0.05.</summary>
/// <remarks>
/// The usual formulas in F and t are quantiles of a beta distribution, which stay between 0 and 1 for any size.
/// </remarks>
public static class CriticalValues
{
    public const double Straggler = 0.05, Outlier = 0.01;

    /// <summary>From two labs.</summary>
    public static double Cochran(int labs, int results, double level) => VarianceShare(labs, results, level / labs);

    /// <summary>From two labs.</summary>
    public static double MandelK(int labs, int results, double level) => Math.Sqrt(labs * VarianceShare(labs, results, level));

    /// <summary>From three labs; for either side.</summary>
    public static double Grubbs(int labs, double level) => MandelH(labs, level / labs);

    /// <summary>From three labs; for either side.</summary>
    public static double MandelH(int labs, double level) =>
        (labs - 1) * Math.Sqrt(UpperBeta(0.5, (labs - 2) / 2.0, level) / labs);

    private static double VarianceShare(int labs, int results, double tail) =>
        UpperBeta((results - 1) / 2.0, (labs - 1) * (results - 1) / 2.0, tail);

    private static double UpperBeta(double a, double b, double tail)
    {
        var (low, high) = (0.0, 1.0);
        while (high - low > 1e-14)
        {
            var middle = (low + high) / 2;
            (low, high) = SpecialFunctions.BetaRegularized(a, b, middle) < 1 - tail ? (middle, high) : (low, middle);
        }

        return low;
    }
}
