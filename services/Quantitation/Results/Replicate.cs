using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Units;

namespace Congener.Quantitation.Results;

/// <summary>What turns a peak's area into a content of the undiluted liquid.</summary>
/// <param name="ReferenceArea">What areas are divided by.</param>
/// <param name="MgPerLevel">mg/L at a level of 1. Absent where the internal standard's dose is unknown.</param>
/// <param name="Abv">%vol.</param>
internal sealed record Vial(double ReferenceArea, double? MgPerLevel, double? Abv);

/// <summary>One injection, and the vial that it came from.</summary>
internal sealed record Replicate(
    Injection Row, IdentifiedInjection Peaks, MethodDefinition Method, CalibrationRecord Calibration, Vial Vial)
{
    public int Number => Peaks.Injection;

    /// <summary>A wash, or a blank that is on no solutions sheet and so can serve only as one.</summary>
    public bool IsRinse => Row.Role == Role.Wash
        || (Row.Role == Role.Blank && Calibration.Solutions.All(solution => solution.Name != Row.Name));

    /// <summary>The litre that the method measures in before any conversion.</summary>
    public Basis Basis => Method.Reference == Reference.Ethanol ? Basis.Alcohol : Basis.Liquid;

    public static Replicate Of(Injection row, IdentifiedInjection peaks, MethodDefinition method, CalibrationRecord calibration)
    {
        var solution = row.NamesSolution ? calibration.Solutions.FirstOrDefault(one => one.Name == row.Name) : null;
        var standard = (row.AddedStandardMgPerL(calibration.DosingMgPerG(row)) ?? 0)
            + (solution?.MgPerL.GetValueOrDefault(method.ReferenceCompound) ?? 0);

        // Ethanol is diluted with everything else, so under it the dilution plays no part.
        var mgPerLevel = method.Reference switch
        {
            Reference.Ethanol => method.Compound(method.ReferenceCompound)?.DensityGPerMl * 1e6,
            Reference.Added => standard > 0 ? standard : null,
            _ => row.DilutionFactor,
        };
        double? abv = row.HasAbv ? row.Abv : solution is { HasAbv: true } ? solution.Abv : null;
        return new(row, peaks, method, calibration, new Vial(peaks.ReferenceArea(method), mgPerLevel, abv));
    }

    /// <summary>The content at a level of 1. Absent where the unit needs a strength, dose or density that is unknown.</summary>
    public double? PerLevel(MethodCompound compound, ContentUnit unit)
    {
        double? density = compound.HasResultDensityGPerMl ? compound.ResultDensityGPerMl
            : compound.HasDensityGPerMl ? compound.DensityGPerMl
            : null;
        return Vial.MgPerLevel is { } mg ? new Concentration(mg, Basis).In(unit, density, Vial.Abv) : null;
    }
}
