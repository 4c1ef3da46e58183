using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;

namespace Congener.Integration.Identifications;

/// <summary>An injection whose areas were typed in: 0 is not detected, and an absent compound was not measured.</summary>
internal static class TypedAreas
{
    public static IdentifiedInjection Of(Injection row, MethodDefinition method)
    {
        var order = method.Compounds.Select(compound => compound.Name).ToList();
        var compounds = row.Areas.OrderBy(area => order.IndexOf(area.Key)).ThenBy(area => area.Key, StringComparer.Ordinal)
            .Select(area => new CompoundPeak
            {
                Compound = area.Key,
                Area = area.Value,
                Peak = new Peak
                {
                    Compound = area.Key,
                    Area = area.Value,
                    Height = row.Heights.GetValueOrDefault(area.Key),
                    RetentionMin = row.RetentionMin.GetValueOrDefault(area.Key),
                },
            });
        return new IdentifiedInjection { Compounds = { compounds } };
    }
}
