using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Identifications;

/// <summary>Spells a peak's name as results do.</summary>
internal static class CompoundSpelling
{
    /// <summary>Null for a name that neither the method nor the catalogue knows.</summary>
    public static string? Find(string typed, MethodDefinition method) => Spelling.Key(typed) is { Length: > 0 } key
        ? method.Compounds.FirstOrDefault(
            own => own.Synonyms.Append(own.Name).Append(own.NameRu).Any(name => Spelling.Key(name) == key))?.Name
            ?? CompoundCatalogue.Find(typed)?.Name
        : null;
}
