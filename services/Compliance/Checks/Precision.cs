using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Compliance.Checks;

/// <summary>The limits that follow from a range's precision figures, all in percent. Absent where it lacks the figure.</summary>
internal static class Precision
{
    // The critical range of two results, in standard deviations.
    private const double OfTwo = 2.8;

    /// <summary>f(n) · σr, where a stated limit counts as 2.8 σr.</summary>
    public static double? RepeatabilityLimit(this MeasuringRange range, int replicates) => range.HasRepeatabilitySdPercent
        ? Math.Round(CriticalRange.Factor(replicates) * range.RepeatabilitySdPercent, 12)
        : range.HasRepeatabilityLimitPercent ? CriticalRange.Factor(replicates) / OfTwo * range.RepeatabilityLimitPercent : null;

    /// <summary>The critical difference of the means of n₁ and n₂ replicates from different days or operators.</summary>
    public static double? CriticalDifference(this MeasuringRange range, int first, int second) => range.HasIntermediateSdPercent
        ? OfTwo * range.Between(range.IntermediateSdPercent, 1 - (0.5 / first) - (0.5 / second))
        : null;

    public static double? TruenessLimit(this MeasuringRange range) =>
        range.HasTruenessLimitPercent ? range.TruenessLimitPercent
        : range.HasIntermediateSdPercent ? 2 * range.Between(range.IntermediateSdPercent, 0.5)
        : null;

    /// <summary>The standard deviation, from day to day, of a mean of so many replicates.</summary>
    public static double? SdOfMean(this MeasuringRange range, int replicates) =>
        range.HasIntermediateSdPercent ? range.Between(range.IntermediateSdPercent, 1 - (1.0 / replicates))
        : range.HasReproducibilityLimitPercent ? range.ReproducibilityLimitPercent / OfTwo
        : null;

    /// <summary>The stated uncertainty or error bound, in the value's own unit.</summary>
    public static double? StatedUncertainty(this MethodDefinition method, string compound, double value) =>
        method.RangeAt(compound, value) is { HasUncertaintyPercent: true } range ? range.UncertaintyPercent * value / 100 : null;

    /// <summary>The rule's own maximum, for a method that gives it there and not by range.</summary>
    public static double? Most(this Rule? rule) => rule is { HasMax: true } ? rule.Max : null;

    // Averaging takes this share of the repeatability variance out of the total.
    private static double Between(this MeasuringRange range, double total, double share) =>
        Math.Sqrt(Math.Max(0, (total * total) - (share * Math.Pow(100 * (range.RelativeRepeatability ?? 0), 2))));
}
