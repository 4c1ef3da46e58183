using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Integration.V1;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>ChemStation's <c>Report00.CSV</c>, which names the signal and columns of each <c>REPORTnn.CSV</c>.</summary>
internal static class CsvReport
{
    /// <param name="textOf">The text of another file in the folder, or null.</param>
    public static List<ResultTable> Read(string index, Func<string, string?> textOf)
    {
        var separator = index.Contains("\";\"", StringComparison.Ordinal) ? ';' : ',';
        var fields = new Dictionary<string, string>();
        foreach (var row in Rows(index, separator).Where(row => row.Length > 1))
        {
            fields.TryAdd(row[0], row[1]);
        }

        string Field(string name) => fields.GetValueOrDefault(name, "");
        var columns = Enumerable.Range(1, FileLimits.Channels).Select(n => Field($"Column {n}")).ToList();
        var tables = new List<ResultTable>();
        for (var n = 1; n <= FileLimits.Channels && columns.Contains("Area"); n++)
        {
            if (fields.TryGetValue($"Signal {n}", out var signal) && textOf($"REPORT{n:00}.CSV") is { } text)
            {
                var peaks = Rows(text, separator).Select(row => PeakOf(name => row.ElementAtOrDefault(columns.IndexOf(name))));
                tables.Add(
                    new ResultTable(ChannelFile.ChannelOf(signal), Field("Sample Name"), Field("Injection Date"), [.. peaks])
                    {
                        Instrument = Field("Acq. Instrument"),
                    });
            }
        }

        return tables;
    }

    private static Peak PeakOf(Func<string, string?> cell) => new()
    {
        RetentionMin = Cells.Required(cell("Retention Time"), "a peak's retention time"),
        Area = cell("Area") is "" or "-" ? 0 : Cells.Required(cell("Area"), "a peak's area"),
        Height = Cells.Ungrouped(cell("Height")) ?? 0,
        Type = VendorPeak.TypeOf(cell("Peak Type") ?? ""),
        Compound = VendorPeak.Name(cell("Name") ?? cell("Compound Name")),
    };

    private static IEnumerable<string[]> Rows(string text, char separator) =>
        text.Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(line => Cells.Split(line, separator));
}
