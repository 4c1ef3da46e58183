using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace Congener.Metrology.Statistics;

/// <summary>A weighted least-squares polynomial. Weights are relative: the scatter is estimated from the residuals.</summary>
public sealed class PolynomialFit
{
    private readonly Matrix<double> unscaledCovariance;

    private PolynomialFit(double[] x, double[] y, double[] weights, int degree, bool intercept)
    {
        var lowest = intercept ? 0 : 1;
        var terms = degree + 1 - lowest;
        var design = Matrix<double>.Build.Dense(x.Length, terms, (i, j) => Math.Sqrt(weights[i]) * Math.Pow(x[i], j + lowest));
        var response = Vector<double>.Build.Dense(x.Length, i => Math.Sqrt(weights[i]) * y[i]);

        // QR, because the normal equations lose twice as many digits when x spans decades.
        var qr = design.QR(QRMethod.Thin);
        var solution = qr.Solve(response);
        var inverse = qr.R.Inverse();
        unscaledCovariance = Matrix<double>.Build.Dense(degree + 1, degree + 1);
        unscaledCovariance.SetSubMatrix(lowest, lowest, inverse.TransposeAndMultiply(inverse));

        Coefficients = intercept ? [.. solution] : [0, .. solution];
        Residuals = [.. x.Select((at, i) => y[i] - At(at))];
        DegreesOfFreedom = x.Length - terms;
        ResidualSumOfSquares = WeightedSquares(Residuals, weights, 0);

        var mean = y[0] + (y.Select((value, i) => weights[i] * (value - y[0])).Sum() / weights.Sum());
        RSquared = Explained(WeightedSquares(y, weights, mean));
        UncentredRSquared = Explained(WeightedSquares(y, weights, 0));
        if (!Coefficients.All(double.IsFinite) || !double.IsFinite(ResidualSumOfSquares))
        {
            throw new BadInputException("The points are too large or too close together to fit.");
        }
    }

    /// <summary>By rising power of x; the first is 0 for a fit through the origin.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    /// <summary>Observed less fitted, unweighted, in the order of the points.</summary>
    public IReadOnlyList<double> Residuals { get; }

    public int DegreesOfFreedom { get; }

    public double ResidualSumOfSquares { get; }

    /// <summary>The scatter of a point of weight 1; null where the fit has no degree of freedom.</summary>
    public double? ResidualSd => DegreesOfFreedom > 0 ? Math.Sqrt(ResidualSumOfSquares / DegreesOfFreedom) : null;

    /// <summary>1 − SS residual / SS about the mean, also through the origin, where it can be negative.</summary>
    /// <remarks>Null where the fit has no degree of freedom or y does not vary.</remarks>
    public double? RSquared { get; }

    /// <summary>1 − SS residual / Σy², which NIST certifies for a fit through the origin. It flatters a poor line.</summary>
    public double? UncentredRSquared { get; }

    public static PolynomialFit Fit(
        IEnumerable<double> x, IEnumerable<double> y, int degree, IEnumerable<double>? weights = null, bool intercept = true)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(degree, 1);
        var terms = intercept ? degree + 1 : degree;
        var xs = Descriptive.AtLeast(terms, x, "The fit");
        var ys = Descriptive.AtLeast(terms, y, "The fit");
        var ws = Descriptive.AtLeast(terms, weights ?? Enumerable.Repeat(1.0, xs.Length), "The fit's weighting");
        if (ys.Length != xs.Length || ws.Length != xs.Length)
        {
            throw new BadInputException("The fit needs one response and one weight for each point.");
        }

        if (ws.Any(weight => weight <= 0))
        {
            throw new BadInputException("The fit needs weights above zero.");
        }

        var levels = xs.Where(value => intercept || value != 0).Distinct().Count();
        return levels < terms
            ? throw new BadInputException(
                $"The fit needs points at {terms} or more levels{(intercept ? "" : " other than zero")}, but has {levels}.")
            : new PolynomialFit(xs, ys, ws, degree, intercept);
    }

    public double At(double x) => Coefficients.Reverse().Aggregate((sum, coefficient) => (sum * x) + coefficient);

    /// <summary>The covariance of the coefficients of two powers; null where the fit has no degree of freedom.</summary>
    public double? Covariance(int power, int otherPower) => ResidualSd * ResidualSd * unscaledCovariance[power, otherPower];

    public double? StandardError(int power) => ResidualSd * Math.Sqrt(unscaledCovariance[power, power]);

    private static double WeightedSquares(IEnumerable<double> values, double[] weights, double about) =>
        values.Select((value, i) => weights[i] * (value - about) * (value - about)).Sum();

    private double? Explained(double total) => DegreesOfFreedom > 0 && total > 0 ? 1 - (ResidualSumOfSquares / total) : null;
}
