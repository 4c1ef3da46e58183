namespace Congener.Calibration.Solutions;

/// <summary>The names on a solutions sheet.</summary>
internal sealed class SolutionNames(IEnumerable<string> names)
{
    private readonly ILookup<string, string> spellings =
        names.Distinct().ToLookup(name => name, StringComparer.OrdinalIgnoreCase);

    public IEnumerable<string> All => spellings.SelectMany(same => same);

    /// <summary>As the sheet spells it. Letter case counts only where it tells two solutions apart.</summary>
    public string? Find(string typed) => spellings[typed].ToList() switch
    {
        [var only] => only,
        var several => several.Find(name => name == typed),
    };
}
