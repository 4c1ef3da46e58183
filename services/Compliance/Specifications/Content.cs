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

        return Scale(method, sample.Determination, result, unit) is not { } scale
            ? Unknown($"needs the sample's abv, or a density, to be given in {unit.Name}")
            : InOwnUnit(method, result, guard).Times(scale);
    }

    public Content Times(double factor) =>
        this with { Value = Value * factor, Uncertainty = Uncertainty * factor, Low = Low * factor, High = High * factor };

    private static Content Unknown(string why) => new(null, null, 0, double.PositiveInfinity, why);

    private static Content InOwnUnit(MethodDefinition method, Result result, double guard)
    {
        var (value, ranges) = (result.Value, method.RangesOf(result.Compound));
        double? uncertainty = result.HasStatedUncertainty
            ? result.StatedUncertainty
            : result.Budget?.Expanded > 0 ? result.Budget.Expanded : null;
        var band = guard * (uncertainty ?? 0);
        double BandAt(double bound) => guard * (method.StatedUncertainty(result.Compound, bound) ?? 0);

        // Outside the range repeatability is not assessed, so the span takes in every injection.
        return result switch
        {
            { OutOfControl: true } => Unknown("measured out of control") with { Value = value },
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
            _ => new(value, uncertainty, Math.Max(0, value - band), value + band,
                guard > 0 && result is { HasStatedUncertainty: false, Budget.Lacks.Count: > 0 }
                    ? "the uncertainty is a lower bound"
                    : ""),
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
        return Concentration.Of(1, ContentUnit.Named(result.Unit), density)?.In(unit, density, sample.Abv);
    }
}
