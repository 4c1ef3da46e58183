using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Units;

namespace Congener.Quantitation.Results;

/// <summary>One injection, and what turns a level in its vial into a content of the undiluted liquid.</summary>
/// <param name="Solution">What was injected, unless it is a sample or a control with no assigned contents.</param>
internal sealed record Replicate(Injection Row, IdentifiedInjection Peaks, MethodDefinition Method, Solution? Solution)
{
    /// <summary>%vol.</summary>
    public double? Abv => Row.HasAbv ? Row.Abv : Solution is { HasAbv: true } ? Solution.Abv : null;

    /// <summary>The litre that the method measures in before any conversion.</summary>
    public Basis Basis => Method.Reference == Reference.Ethanol ? Basis.Alcohol : Basis.Liquid;

    // mg/L at a level of 1. Ethanol is diluted with everything else, so under it the dilution plays no part.
    private double? MgPerLevel => Method.Reference switch
    {
        Reference.Ethanol => Method.Compound(Method.ReferenceCompound)?.DensityGPerMl * 1e6,
        Reference.Added => (Row.AddedStandardMgPerL ?? 0) + (Solution?.MgPerL.GetValueOrDefault(Method.ReferenceCompound) ?? 0)
            is > 0 and var standard ? standard : null,
        _ => Row.DilutionFactor,
    };

    /// <summary>The content at a level of 1. Absent where the unit needs a strength, dose or density that is unknown.</summary>
    public double? PerLevel(MethodCompound compound, ContentUnit unit)
    {
        double? density = compound.HasResultDensityGPerMl ? compound.ResultDensityGPerMl
            : compound.HasDensityGPerMl ? compound.DensityGPerMl
            : null;
        return MgPerLevel is { } mg ? new Concentration(mg, Basis).In(unit, density, Abv) : null;
    }
}
