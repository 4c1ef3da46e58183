using Congener.Methods.V1;
using Congener.Metrology.Compounds;

namespace Congener.Calibration.Methods;

public static class MethodConstants
{
    /// <summary>The key of the spirit among a solution's masses.</summary>
    public const string Spirit = "spirit";

    /// <summary>The name that stands for every solution that the method does not list.</summary>
    public const string AnySolution = "*";

    /// <summary>g/mL: the method's figure, else the catalogue's.</summary>
    public static double? DensityOf(this MethodDefinition method, string compound) =>
        method.Compound(compound) is { HasDensityGPerMl: true } own ? own.DensityGPerMl
            : CompoundCatalogue.Find(compound)?.DensityGPerMl;

    /// <summary>The method's own solution of that name, in any letter case.</summary>
    public static SolutionWindow? Prescribed(this MethodDefinition method, string name) =>
        method.Solutions.FirstOrDefault(solution => solution.Name == name)
        ?? method.Solutions.FirstOrDefault(solution => solution.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>The mass of a litre of absolute alcohol.</summary>
    public static double EthanolMgPerL(this MethodDefinition method) =>
        (method.DensityOf(Compound.Ethanol) * 1e6) ?? Compound.EthanolDensityMgPerL;
}
