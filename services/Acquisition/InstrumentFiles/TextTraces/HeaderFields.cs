namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>
/// The named values above the data in a text export. Letter case and a closing colon do not count; the first of a name wins.
/// </summary>
internal sealed class HeaderFields
{
    private const int MostFields = 2000;

    private readonly Dictionary<string, string[]> fields = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>The first value; empty if absent.</summary>
    public string this[string name] => Values(name).FirstOrDefault("");

    public string[] Values(string name) => fields.GetValueOrDefault(name, []);

    /// <summary>Adds a line of a name and its values, split at whichever separator follows the name.</summary>
    public void Add(string line)
    {
        if (line.AsSpan().IndexOfAny("\t;,") is >= 0 and var at && Cells.Split(line, line[at]) is [var name, .. var values])
        {
            Add(name, values);
        }
    }

    public void Add(string name, params string[] values)
    {
        fields.TryAdd(name.TrimEnd(':', ' '), values);
        FileLimits.Check(fields.Count, MostFields, "lines of header");
    }
}
