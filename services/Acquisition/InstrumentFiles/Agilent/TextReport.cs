using System.Buffers;
using System.Text.RegularExpressions;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>ChemStation's printed report, <c>Report.TXT</c>, whose columns are marked by a ruler.</summary>
internal static partial class TextReport
{
    private static readonly SearchValues<char> NumberSigns = SearchValues.Create("0123456789.,e-");

    public static bool Recognises(ReadOnlySpan<byte> start) => start.StartsWith("Data File "u8) && start.IndexOf("====="u8) > 0;

    public static List<ResultTable> Read(string text)
    {
        var lines = text.ReplaceLineEndings("\n").Split('\n');
        var (sample, date) = (Field(lines, "Sample Name"), Field(lines, "Injection Date"));
        var signals = new Dictionary<string, string>();
        var tables = new Dictionary<string, List<Peak>>();
        var (signal, columns, closed) = ("", Array.Empty<Column>(), new HashSet<string>());
        for (var i = 0; i < lines.Length; i++)
        {
            var line = lines[i];
            if (line.StartsWith("Signal ", StringComparison.Ordinal) && line.Split(':', 2) is [var label, var description])
            {
                signal = label["Signal ".Length..].Trim();
                signals.TryAdd(signal, ChannelFile.ChannelOf(description));
                FileLimits.Check(signals.Count, FileLimits.Channels, "channels");
            }
            else if (i >= 2 && line.StartsWith('-') && line.Contains('|') && !line.AsSpan().ContainsAnyExcept("-| "))
            {
                columns = ColumnsOf(line, lines[i - 2], lines[i - 1]);
            }
            else if (line.StartsWith("Totals", StringComparison.Ordinal) || line.StartsWith("====", StringComparison.Ordinal))
            {
                // Later tables of a signal, such as its summed peaks, repeat these.
                closed.UnionWith(tables.Keys);
                columns = [];
            }
            else if ((Cell(line, columns, "Sig") ?? signal) is var owner && !closed.Contains(owner)
                && PeakOf(line, i + 1, columns) is { Area: not 0 } peak)
            {
                tables.TryAdd(owner, []);
                tables[owner].Add(peak);
            }
        }

        return columns.Length > 0
            ? throw new BadInputException("the report is cut short: its last table has no totals.")
            : [.. signals.Select(one => new ResultTable(one.Value, sample, date, tables.GetValueOrDefault(one.Key, []))
            {
                Instrument = Field(lines, "Acq. Instrument"),
            })];
    }

    // Page headers stand between the rows, and a compound that was not found has dashes for its area.
    private static Peak? PeakOf(string line, int number, Column[] columns)
    {
        var needed = Array.FindAll(columns, column => column.Name is "RetTime" or "Area");
        if (needed.Length < 2 || !StartOfRow().IsMatch(line))
        {
            return null;
        }

        // A row that has slipped, as in pasted text, would lose digits or count as a compound that was not detected.
        var (time, area) = (Cells.Ungrouped(Cell(line, columns, "RetTime")), Cell(line, columns, "Area"));
        var absent = area is ['-', ..] && !area.AsSpan().ContainsAnyExcept('-');
        if (time is null || (!absent && Cells.Ungrouped(area) is null) || Array.Exists(needed, column => column.Splits(line)))
        {
            throw new BadInputException($"line {number} has no time and area under those headings. Use the report as printed.");
        }

        return new Peak
        {
            RetentionMin = time.Value,
            Area = Cells.Ungrouped(area) ?? 0,
            Height = Cells.Ungrouped(Cell(line, columns, "Height")) ?? 0,
            Type = VendorPeak.TypeOf(Cell(line, columns, "Type") ?? ""),
            Compound = VendorPeak.Name(Cell(line, columns, "Name")),
        };
    }

    // A time, perhaps after the peak's number.
    [GeneratedRegex(@"^\s*([0-9]+\s+)?[0-9]+[.,][0-9]+(\s|$)")]
    private static partial Regex StartOfRow();

    private static Column[] ColumnsOf(string ruler, string names, string units)
    {
        var widths = ruler.TrimEnd().TrimEnd('|').Split('|');
        FileLimits.Check(widths.Length, FileLimits.Channels, "columns");
        var columns = new Column[widths.Length];
        for (int i = 0, start = 0; i < widths.Length; start += widths[i].Length + 1, i++)
        {
            var place = new Column("", start, i == widths.Length - 1 ? int.MaxValue : start + widths[i].Length + 1);
            columns[i] = place.Cut(units).Contains('%') ? place : place with { Name = place.Cut(names) };
        }

        return columns;
    }

    private static string? Cell(string line, Column[] columns, string name) =>
        Array.Find(columns, column => column.Name == name)?.Cut(line);

    // Two fields share a line, with a wide gap between them.
    private static string Field(string[] lines, string name) =>
        Array.Find(lines, line => line.StartsWith(name, StringComparison.Ordinal))?.Split(':', 2) is [_, var value]
            ? value.Trim().Split("    ")[0]
            : "";

    private sealed record Column(string Name, int Start, int End)
    {
        public string Cut(string line) => line[Math.Min(Start, line.Length)..Math.Min(End, line.Length)].Trim();

        public bool Splits(string line) => IsInNumber(line, Start) || IsInNumber(line, End);

        private static bool IsInNumber(string line, int edge) =>
            edge > 0 && edge < line.Length && !line.AsSpan(edge - 1, 2).ContainsAnyExcept(NumberSigns);
    }
}
