namespace Congener.Metrology.ControlCharts;

/// <summary>Distances in standard deviations, compared so that a value exactly on a limit is within it.</summary>
internal static class Standardised
{
    // (10.3 − 10) / 0.1 is 3.000000000000007 in binary arithmetic.
    private const double Rounding = 1e-9;

    public static bool Exceeds(double distance, double limit) => distance > limit + Rounding;

    public static double Score(double value, double centre, double sigma) => double.IsFinite(value) && double.IsFinite(centre)
        ? (value - centre) / CheckedSigma(sigma)
        : throw new BadInputException("A control chart needs finite numbers.");

    public static double CheckedSigma(double sigma) => double.IsFinite(sigma) && sigma > 0
        ? sigma
        : throw new BadInputException("A control chart needs a standard deviation above zero.");
}
