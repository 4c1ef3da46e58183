namespace Congener.Metrology.Uncertainty;

/// <summary>An expanded uncertainty that is absolute at low levels and relative at high ones.</summary>
/// <param name="Percent">Of the value.</param>
/// <param name="Floor">The least that it can be, in the value's unit.</param>
public sealed record LearntUncertainty(double Percent, double Floor = 0)
{
    public double At(double value) => Math.Max(Floor, Math.Abs(value) * Percent / 100);
}
