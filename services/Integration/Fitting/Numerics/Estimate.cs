namespace Congener.Integration.Fitting.Numerics;

/// <summary>A value with its standard deviation.</summary>
internal readonly record struct Estimate(double Value, double Spread)
{
    public double Variance => Spread * Spread;

    public Estimate Plus(double offset) => new(Value + offset, Spread);

    /// <summary>With an independent error added.</summary>
    public Estimate Widened(double by) => new(Value, Figures.Hypot(Spread, by));

    /// <summary>Both together, each weighted by its precision.</summary>
    public Estimate With(Estimate other) => new(
        ((Value * other.Variance) + (other.Value * Variance)) / (Variance + other.Variance),
        Spread * other.Spread / Figures.Hypot(Spread, other.Spread));
}
