using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Store;

namespace Congener.Compliance.Specifications;

/// <summary>Finds a lab's specifications. One that it has saved comes before a built-in one of that name.</summary>
public sealed class SpecificationRecords(ReadModels readModels)
{
    public static ReadModel<Specification> Saved { get; } = new("specifications", stored =>
        stored.Event is SpecificationSaved { Specification: var saved }
            ? [new(Spelling.Key(saved.Name), saved) { Sort = Spelling.Key(saved.Name) }]
            : []);

    public static string Stream(string name) => $"specification/{Spelling.Key(name)}";

    /// <summary>Those of the names that exist.</summary>
    public async Task<List<Specification>> FindAsync(string lab, IEnumerable<string> names, CancellationToken cancel)
    {
        var keys = names.Select(Spelling.Key).Where(key => key.Length > 0).Distinct().ToList();
        var saved = keys.Count > 0 ? await readModels.GetAsync(Saved, lab, keys, cancel) : [];
        var found = keys.Select(key => saved.GetValueOrDefault(key) ?? SpecificationFile.BuiltIn.Named(key));
        return [.. found.OfType<Specification>()];
    }

    /// <summary>Says that there is none of that name, and which may be meant.</summary>
    public async Task<string> UnknownAsync(string lab, string name, CancellationToken cancel)
    {
        var known = SpecificationFile.BuiltIn.Concat(await readModels.AllAsync(Saved, lab, null, cancel));
        return $"There is no specification '{name}'.{Spelling.Suggest(name, known.Select(one => one.Name))}";
    }
}
