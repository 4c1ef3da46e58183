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
    public static double? Of(Injection row, Mixture solution, string compound, MethodDefinition method, double dose = 1) =>
        method.Reference switch
        {
            Reference.None => solution.Level(compound) / row.DilutionFactor,
            Reference.Added when row.AddedStandardMgPerL is { } added =>
                solution.MgPerL(compound) / ((added * dose) + solution.MgPerL(method.ReferenceCompound)),
            _ => solution.Level(compound),
        };

    public static RefusedException Lacking(Injection row, MethodDefinition method) =>
        new([Fault.At(row.Source, "name", $"The standard '{row.Name}' {MassBalance.LacksLevel(method)}")]);
}
