using Congener.Metrology.Statistics;

namespace Congener.Metrology.Uncertainty;

/// <summary>
/// A lab's uncertainty from its quality control, by Nordtest TR 537, edition 4. The formulas and the numbers of the sections
/// are from transcriptions of the handbook. All figures of one call are absolute, or all are relative.
/// </summary>
public static class Nordtest
{
    /// <summary>Section 6.2: the proficiency rounds that an estimate of bias needs.</summary>
    public const int FewestRounds = 6;

    // For about 95 %.
    private const double Coverage = 2;

    // ISO 13528: a robust mean is so much less certain than a plain one.
    private const double RobustFactor = 1.25;

    /// <summary>Section 5.3: a pair's difference over its mean, for the relative form.</summary>
    public static double DifferencePercent(double first, double second) => 100 * (first - second) / ((first + second) / 2);

    /// <summary>Section 5.3: s_r = √(Σd² / 2N), over N pairs of duplicates.</summary>
    public static double Repeatability(IEnumerable<double> differences) => RootMeanSquare(differences) / Math.Sqrt(2);

    /// <summary>Section 5.3: u(Rw) = √(s_control² + s_r²).</summary>
    public static double Reproducibility(double controlSd, double repeatability) => double.Hypot(controlSd, repeatability);

    /// <summary>Section 6.1: RMS = √(Σbias² / N).</summary>
    public static double RootMeanSquare(IEnumerable<double> values) =>
        Math.Sqrt(Descriptive.Mean(values.Select(value => value * value)));

    /// <summary>Section 6.1, one reference material measured n times: u(bias) = √(bias² + s²/n + u(Cref)²).</summary>
    public static double BiasOfOne(double bias, double sd, int count, double reference) =>
        Math.Sqrt((bias * bias) + (sd * sd / count) + (reference * reference));

    /// <summary>Sections 6.1 to 6.3, several materials, rounds or recoveries: u(bias) = √(RMS² + u(Cref)²).</summary>
    /// <param name="reference">u(Cref): the mean over the references.</param>
    public static double BiasOfSeveral(IEnumerable<double> biases, double reference) =>
        double.Hypot(RootMeanSquare(biases), reference);

    /// <summary>Section 6.2: u(Cref) = s_R / √labs, times 1.25 for a robust s_R.</summary>
    public static double ReferenceOfRound(double betweenLabsSd, int labs, bool robust) =>
        (robust ? RobustFactor : 1) * betweenLabsSd / Math.Sqrt(labs);

    /// <summary>Section 6.2: u(Cref) is half of a stated U.</summary>
    public static double ReferenceOfStated(double expanded) => expanded / Coverage;

    /// <summary>Section 3.2: U = 2 · √(u(Rw)² + u(bias)²).</summary>
    public static double Expanded(double reproducibility, double bias) => Coverage * double.Hypot(reproducibility, bias);
}
