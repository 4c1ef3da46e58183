using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Units;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Specifications;

/// <summary>
/// What a result shows of a compound's content, in a limit's unit: it lies from Low to High under the decision rule.
/// </summary>
/// <param name="Value">Absent where there is no usable result.</param>
/// <param name="Remark">Why the span is wider than the result's uncertainty, or less sure.</param>
internal sealed record Content(double? Value, double? Uncertainty, double Low, double High, string Remark = "")
{
    // A result whose every injection is so many times over its limit fails, since few doubts can explain that much.
    private const double Gross = 5;

    private static readonly string[] OfAnySize =
    [
        DoubtCode.FactorImplausible, DoubtCode.FactorImpossible, DoubtCode.FactorsImplausible, DoubtCode.CarryOver,
        DoubtCode.SameRun, DoubtCode.InternalStandardOff, DoubtCode.EthanolOff,
    ];

    public bool InDoubt { get; private init; }

    /// <param name="guard">The guard band in expanded uncertainties; 0 is simple acceptance.</param>
    public static Content Of(MethodDefinition method, Subject sample, string compound, ContentUnit unit, double guard)
    {
        if (sample.ResultOf(compound) is not { } result)
        {
            return Unknown("not measured");
        }

        if (result.Standing is Standing.Blocked or Standing.NotAccepted)
        {
            return Unknown(result.Reported);
        }

        if (Scale(method, sample.Determination, result, unit) is not { } scale)
        {
            return Unknown(sample.Determination.StrengthDoubt is null
                ? $"needs the sample's abv, or a density, to be given in {unit.Name}"
                : "needs a strength that can be trusted");
        }

        var measured = InOwnUnit(method, result, guard).Times(scale);
        if (result.Doubts.Count == 0)
        {
            return measured;
        }

        // That a sample holds something else as well cannot excuse what was measured in it.
        var low = result.Doubts.All(doubt => doubt.IsAlarm || doubt.Code == DoubtCode.UnknownPeak) ? measured.Low
            : result.Doubts.Any(doubt => OfAnySize.Contains(doubt.Code)) ? 0
            : Math.Min(measured.Low, result.Replicates.Append(result.Value).Min() * scale) / Gross;
        return measured with { Low = low, High = double.PositiveInfinity, Remark = "in doubt", InDoubt = true };
    }

    public Content Times(double factor) =>
        this with { Value = Value * factor, Uncertainty = Uncertainty * factor, Low = Low * factor, High = High * factor };

    private static Content Unknown(string why) => new(null, null, 0, double.PositiveInfinity, why);

    private static Content InOwnUnit(MethodDefinition method, Result result, double guard)
    {
        var (value, ranges) = (result.Value, method.RangesOf(result.Compound));
        double? uncertainty = result.Uncertainty > 0 ? result.Uncertainty : null;
        var band = guard * (uncertainty ?? 0);
        double BandAt(double bound) => guard * (method.StatedUncertainty(result.Compound, bound) ?? 0);

        // Outside the range repeatability is not assessed, so the span takes in every injection.
        return result switch
        {
            { Standing: Standing.BelowQuantitation } => new(
                value, null, 0, Math.Max(result.QuantitationLimit, value + (guard * (result.Budget?.Expanded ?? 0))),
                "below the limit of quantitation"),
            { Standing: Standing.BelowRange } => new(
                value,
                null,
                0,
                result.Replicates.Append(ranges[0].From).Append(value + BandAt(ranges[0].From)).Max(),
                "below the method's range"),
            { Standing: Standing.AboveRange } => new(
                value, null, result.Replicates.Append(ranges[^1].To - BandAt(ranges[^1].To)).Min(),
                double.PositiveInfinity, "above the method's range"),
            { Standing: Standing.NotDetected, HasDetectionLimit: true } => new(
                0, null, 0, result.DetectionLimit,
                $"not detected, so below {Rounding.Brief(result.DetectionLimit, 2)} {result.Unit}"),
            { Standing: Standing.NotDetected } => new(0, null, 0, 0, "not detected, and taken as zero"),
            _ when guard > 0 && uncertainty is null => Unknown("no uncertainty for the guard band") with { Value = value },

            // What the budget lacks may be of any size. A result fails only beyond the safeguard's U as well.
            { UncertaintyBasis: UncertaintyBasis.LowerBound } when guard > 0 => new(
                value, uncertainty, Math.Max(0, value - Math.Max(band, guard * OneUncertainty.Safeguard(method, result))),
                double.PositiveInfinity, "the uncertainty is a lower bound"),
            _ => new(value, uncertainty, Math.Max(0, value - band), value + band),
        };
    }

    private static double? Scale(MethodDefinition method, Determination sample, Result result, ContentUnit unit)
    {
        if (result.Value > 0 && result.Equivalents.TryGetValue(unit.Name, out var equivalent))
        {
            return equivalent / result.Value;
        }

        var density = method.Compound(result.Compound) switch
        {
            { HasResultDensityGPerMl: true } known => known.ResultDensityGPerMl,
            { HasDensityGPerMl: true } known => known.DensityGPerMl,
            _ => (double?)null,
        };
        double? abv = sample is { HasAbv: true, StrengthDoubt: null } ? sample.Abv : null;
        return Concentration.Of(1, ContentUnit.Named(result.Unit), density)?.In(unit, density, abv);
    }
}
