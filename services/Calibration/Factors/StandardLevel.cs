using Congener.Acquisition.V1;
using Congener.Calibration.Solutions;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Sdk;

namespace Congener.Calibration.Factors;

/// <summary>
/// A compound's level in the vial, where the sequence says that a solution was diluted or dosed before injection.
/// </summary>
internal static class StandardLevel
{
    /// <param name="dose">Multiplies the internal standard that the row adds.</param>
    public static double? Of(
        Injection row, IReadOnlyDictionary<string, Mixture> mixtures, string compound, MethodDefinition method, double dose = 1)
    {
        var (solution, dosing) = (mixtures[row.Name], mixtures.GetValueOrDefault(row.IstdSolution));
        return method.Reference switch
        {
            Reference.None => solution.Level(compound) / row.DilutionFactor,
            Reference.Added when row.AddedStandardMgPerL(dosing?.StandardMgPerG) * dose is { } added =>
                (solution.MgPerL(compound) + (added * (dosing?.Level(compound) ?? 0)))
                / (added + solution.MgPerL(method.ReferenceCompound)),
            _ => solution.Level(compound),
        };
    }

    /// <summary>mg/L of the method's reference in the vial. Absent where the solution's volume cannot be told.</summary>
    public static double? ReferenceMgPerL(Injection row, IReadOnlyDictionary<string, Mixture> mixtures, MethodDefinition method)
    {
        var added = method.Reference == Reference.Added
            ? row.AddedStandardMgPerL(mixtures.GetValueOrDefault(row.IstdSolution)?.StandardMgPerG)
            : null;
        return (mixtures[row.Name].MgPerL(method.ReferenceCompound) + (added ?? 0)) / row.DilutionFactor;
    }

    public static RefusedException Lacking(Injection row, MethodDefinition method) =>
        new([Fault.At(row.Source, "name", $"The standard '{row.Name}' {MassBalance.LacksLevel(method)}")]);
}
