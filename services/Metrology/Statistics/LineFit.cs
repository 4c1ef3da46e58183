namespace Congener.Metrology.Statistics;

/// <summary>A weighted least-squares straight line. A figure that the points cannot give is null, never NaN.</summary>
public sealed class LineFit
{
    private readonly PolynomialFit fit;

    private LineFit(PolynomialFit fit) => this.fit = fit;

    public double Slope => fit.Coefficients[1];

    /// <summary>0 for a line through the origin.</summary>
    public double Intercept => fit.Coefficients[0];

    public double? SlopeStandardError => fit.StandardError(1);

    public double? InterceptStandardError => fit.StandardError(0);

    /// <summary>The covariance of slope and intercept.</summary>
    public double? Covariance => fit.Covariance(0, 1);

    public int DegreesOfFreedom => fit.DegreesOfFreedom;

    /// <inheritdoc cref="PolynomialFit.ResidualSd"/>
    public double? ResidualSd => fit.ResidualSd;

    /// <inheritdoc cref="PolynomialFit.Residuals"/>
    public IReadOnlyList<double> Residuals => fit.Residuals;

    /// <inheritdoc cref="PolynomialFit.RSquared"/>
    public double? RSquared => fit.RSquared;

    /// <inheritdoc cref="PolynomialFit.UncentredRSquared"/>
    public double? UncentredRSquared => fit.UncentredRSquared;

    /// <param name="weights">Proportional to 1 / variance of each y; null for equal weights.</param>
    /// <param name="intercept">False forces the line through the origin.</param>
    public static LineFit Fit(
        IEnumerable<double> x, IEnumerable<double> y, IEnumerable<double>? weights = null, bool intercept = true) =>
        new(PolynomialFit.Fit(x, y, 1, weights, intercept));

    public double At(double x) => fit.At(x);
}
