namespace Congener.Metrology.Interlab;

/// <summary>The performance scores of ISO 13528. Each is null where a figure lacks, or its denominator is zero.</summary>
/// <param name="Uncertainty">The assigned value's standard uncertainty; expanded, it is twice that.</param>
/// <param name="Sd">The standard deviation for proficiency assessment.</param>
public sealed record Scoring(double Assigned, double? Uncertainty, double? Sd)
{
    /// <summary>Whether the assigned value is too uncertain for z.</summary>
    public bool NeedsZPrime => Sd > 0 && Uncertainty > 0.3 * Sd;

    public double? Z(double result) => Score(result, Sd, 0);

    public double? ZPrime(double result) => Sd > 0 ? Score(result, Sd, Uncertainty) : null;

    public double? Zeta(double result, double? standardUncertainty) => Score(result, standardUncertainty, Uncertainty);

    public double? En(double result, double? expandedUncertainty) => Score(result, expandedUncertainty, 2 * Uncertainty);

    private double? Score(double result, double? one, double? other) =>
        one is { } first && other is { } second && (result - Assigned) / double.Hypot(first, second) is var score
        && double.IsFinite(score)
            ? score
            : null;
}
