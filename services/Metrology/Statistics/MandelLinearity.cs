using MathNet.Numerics.Distributions;

namespace Congener.Metrology.Statistics;

/// <summary>Mandel's test: does a parabola fit significantly better than a straight line?</summary>
/// <param name="F">The sum of squares that the quadratic term removes, over the parabola's residual variance.</param>
/// <param name="CriticalF">At the chosen confidence, with 1 and the parabola's degrees of freedom.</param>
public sealed record MandelLinearity(double F, double CriticalF)
{
    // Residuals under 1e-12 of the responses are the arithmetic's own rounding, and are no evidence of a curve.
    private const double RoundingVariance = 1e-24;

    public bool IsLinear => F <= CriticalF;

    public static MandelLinearity Test(
        IReadOnlyList<double> x, IReadOnlyList<double> y, IReadOnlyList<double>? weights = null, double confidence = 0.99)
    {
        if (confidence is not (> 0 and < 1))
        {
            throw new BadInputException("A confidence level lies between 0 and 1.");
        }

        Descriptive.AtLeast(4, x, "Mandel's linearity test");
        var parabola = PolynomialFit.Fit(x, y, 2, weights);
        var removed = PolynomialFit.Fit(x, y, 1, weights).ResidualSumOfSquares - parabola.ResidualSumOfSquares;
        var rounding = RoundingVariance * y.Select((value, i) => (weights?[i] ?? 1) * value * value).Average();
        var variance = Math.Max(parabola.ResidualSumOfSquares / parabola.DegreesOfFreedom, rounding);

        // F with one degree of freedom in the numerator is the square of Student's t.
        var t = StudentT.InvCDF(0, 1, parabola.DegreesOfFreedom, (1 + confidence) / 2);
        return new MandelLinearity(removed > 0 ? removed / variance : 0, t * t);
    }
}
