using Congener.Integration.Fitting.Numerics;

namespace Congener.Integration.Fitting.Windows;

/// <summary>A figure that a fit adjusts: where it stands, what was expected beforehand, and how far it may go.</summary>
internal readonly record struct Parameter(double Value, Estimate Expected, double Low, double High)
{
    // In deviations. Any further, and a tail would turn into a peak of its own.
    private const double Furthest = 5;

    /// <summary>The amount of a mode or of a baseline's term: 0 ± 1.</summary>
    public static Parameter Unit => new(0, new Estimate(0, 1), -Furthest, Furthest);

    /// <summary>How far it stands from what was expected, in deviations.</summary>
    public double Pull => Math.Abs(Value - Expected.Value) / Expected.Spread;

    public static Parameter Near(Estimate expected, double reach) =>
        new(expected.Value, expected, expected.Value - reach, expected.Value + reach);

    public Parameter WithSpread(double spread) => this with { Expected = Expected with { Spread = spread } };
}
