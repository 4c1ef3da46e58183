using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Calibration.Methods;

/// <summary>The compounds that a batch may name: the method's, then the catalogue's.</summary>
public sealed class CompoundNames
{
    private readonly Dictionary<string, string> own = [];

    public CompoundNames(MethodDefinition method)
    {
        foreach (var compound in method.Compounds)
        {
            own[Spelling.Key(compound.Name)] = compound.Name;
            foreach (var other in compound.Synonyms.Append(compound.NameRu))
            {
                own.TryAdd(Spelling.Key(other), compound.Name);
            }
        }

        own.Remove("");
    }

    /// <summary>The name as results spell it.</summary>
    public string? Find(string typed) => own.GetValueOrDefault(Spelling.Key(typed)) ?? CompoundCatalogue.Find(typed)?.Name;

    public string Suggest(string typed, params IEnumerable<string> others) => Spelling.Suggest(
        typed,
        others.Concat(own.Values).Concat(CompoundCatalogue.All.SelectMany(compound => new[] { compound.Name, compound.NameRu })));

    public string Unknown(string typed) =>
        $"Unknown compound '{typed}'.{(Suggest(typed) is { Length: > 0 } near ? near : " A method file can add it.")}";
}
