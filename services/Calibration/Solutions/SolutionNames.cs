using Congener.Acquisition.V1;

namespace Congener.Calibration.Solutions;

/// <summary>The names on a solutions sheet.</summary>
internal sealed class SolutionNames(IEnumerable<SolutionComponent> rows)
{
    private readonly ILookup<string, string> spellings =
        rows.Select(row => row.Name).Distinct().ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> All => spellings.SelectMany(same => same);

    /// <summary>As the sheet spells it. Letter case counts only where it tells two solutions apart.</summary>
    public string? Find(string typed) => spellings[typed].ToList() switch
    {
        [var only] => only,
        var several => several.Find(name => name == typed),
    };
}
