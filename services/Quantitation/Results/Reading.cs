using Congener.Calibration.V1;

namespace Congener.Quantitation.Results;

/// <summary>One compound in one injection.</summary>
/// <param name="PerLevel">The content at a level of 1, in the result's unit.</param>
internal sealed record Reading(Replicate Replicate, Factor Factor, double Response, double PerLevel)
{
    /// <summary>An intercept neither makes something of no peak, nor takes a small one below zero.</summary>
    public double Level => Response > 0 ? Math.Max(0, Factor.Intercept + (Factor.Value * Response)) : 0;

    public double Value => Level * PerLevel;
}
