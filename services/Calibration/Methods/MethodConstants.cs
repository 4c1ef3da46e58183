using Congener.Methods.V1;
using Congener.Metrology.Compounds;

namespace Congener.Calibration.Methods;

public static class MethodConstants
{
    /// <summary>g/mL: the method's figure, else the catalogue's.</summary>
    public static double? DensityOf(this MethodDefinition method, string compound) =>
        method.Compound(compound) is { HasDensityGPerMl: true } own ? own.DensityGPerMl
            : CompoundCatalogue.Find(compound)?.DensityGPerMl;

    /// <summary>The mass of a litre of absolute alcohol.</summary>
    public static double EthanolMgPerL(this MethodDefinition method) =>
        (method.DensityOf(Compound.Ethanol) * 1e6) ?? Compound.EthanolDensityMgPerL;
}
