using Congener.Calibration.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>One compound in one injection.</summary>
/// <param name="PerLevel">The content at a level of 1, in the result's unit.</param>
internal sealed record Reading(Replicate Replicate, CompoundPeak Peak, Factor OfAllStandards, double PerLevel)
{
    /// <summary>That of the injection's bracket, where the calibration has one.</summary>
    public Factor Factor { get; } = OfAllStandards.At(Replicate.Number);

    public bool IsBracketed => !ReferenceEquals(Factor, OfAllStandards);

    public double Response => Peak.Area / Replicate.Vial.ReferenceArea;

    /// <summary>An intercept neither makes something of no peak, nor takes a small one below zero.</summary>
    public double Level => Peak.Area > 0 ? Math.Max(0, Factor.Intercept + (Factor.Value * Response) - FromDosing) : 0;

    public double Value => Level * PerLevel;

    /// <summary>The content that a unit of area stands for.</summary>
    public double PerArea => Factor.Value * PerLevel / Replicate.Vial.ReferenceArea;

    // What came into the vial with the internal standard's solution.
    private double FromDosing => Replicate.Calibration.DosingLevel(Replicate.Row, Peak.Compound);
}

/// <summary>A result, and the readings that it is the mean of. A blocked result has none.</summary>
internal sealed record Measurement(Result Result, IReadOnlyList<Reading> Readings)
{
    /// <summary>Every injection is below what the report states, so how they differ changes nothing.</summary>
    public bool IsAllBelowReport => Result.Replicates.Max() < Math.Max(
        Result.QuantitationLimit, Readings[0].Replicate.Method.RangesOf(Result.Compound) is [var lowest, ..] ? lowest.From : 0);
}
