using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>PerkinElmer TotalChrom's <c>.TX0</c> report, a peak table without its trace.</summary>
internal static class TotalChrom
{
    public static bool Recognises(ReadOnlySpan<byte> start) => start.IndexOf("Software Version"u8) >= 0
        && (start.IndexOf("Raw Data File"u8) > 0 || start.IndexOf("Data Acquisition Time"u8) > 0);

    public static Recording Read(LineReader lines)
    {
        var rows = new List<string[]>();
        var separator = lines.Rest.IndexOf("Software Version"u8) is var at
            && lines.Rest[at..].IndexOfAny("\t;,"u8) is >= 0 and var next
            ? (char)lines.Rest[at + next]
            : ',';
        while (lines.Next() is { } line)
        {
            if (Cells.Split(line, separator) is var cells && TraceLayout.UsedWidth(cells) > 0)
            {
                rows.Add(cells);
                FileLimits.Check(rows.Count, FileLimits.Peaks, "peaks in a table");
            }
        }

        string Field(string name) => rows.Select(row => row.SkipWhile(cell => cell != name).ElementAtOrDefault(1))
            .FirstOrDefault(value => value is not null) ?? "";
        var peaks = Table(rows);

        // The warning names no peak; those that reach the top of the converter's range are the tallest.
        if (peaks.Count > 0 && rows.Exists(row => row[0].Contains("out-of-range", StringComparison.Ordinal)))
        {
            var top = peaks.Max(peak => peak.Height);
            foreach (var peak in peaks.Where(peak => peak.Height >= 0.95 * top))
            {
                peak.Defect = "TotalChrom reports that the signal went out of range";
            }
        }

        return new Recording
        {
            Format = "TotalChrom report",
            Channel = Field("Channel:"),
            SignalUnit = "µV",
            SampleName = Field("Sample Name:"),
            InjectionTimes = InjectionTime.Readings(Field("Data Acquisition Time:")),
            Instrument = Field("Instrument Name:"),
        }.WithTable(peaks);
    }

    private static List<Peak> Table(List<string[]> rows)
    {
        var top = rows.FindIndex(row => row.Contains("Time") && row.Contains("Area"));
        if (top < 0 || top + 2 >= rows.Count)
        {
            throw new BadInputException("the TotalChrom report has no table with the columns Time and Area.");
        }

        var (names, units) = (rows[top], rows[top + 1]);
        int Column(string name) => Enumerable.Range(0, names.Length)
            .FirstOrDefault(i => names[i] == name && units.ElementAtOrDefault(i) != "[%]", -1);
        var (time, area, height, code) = (Column("Time"), Column("Area"), Column("Height"), Column("BL"));
        var name = Array.FindIndex(names, heading => heading is "Component" or "Name" or "Component Name");
        var body = rows.Skip(top + 3).TakeWhile(row => row.Length >= TraceLayout.UsedWidth(names) && !IsRule(row, area)).ToList();
        if (top + 3 + body.Count == rows.Count || !IsRule(rows[top + 3 + body.Count], area))
        {
            throw new BadInputException("the TotalChrom report is cut short: its table has no totals.");
        }

        return [.. body.Select(row => Rejoined(row, names.Length)).Where(row => row[0] != "-").Select(row => new Peak
        {
            RetentionMin = Cells.Required(row.ElementAtOrDefault(time), "a peak's time"),
            Area = Cells.Required(row.ElementAtOrDefault(area), "a peak's area"),
            Height = Cells.Ungrouped(row.ElementAtOrDefault(height)) ?? 0,
            Type = VendorPeak.TypeOf(row.ElementAtOrDefault(code)?.TrimStart('*') ?? ""),
            Compound = VendorPeak.Name(row.ElementAtOrDefault(name)),
        })];
    }

    private static bool IsRule(string[] row, int column) => row.ElementAtOrDefault(column) is ['-', '-', ..];

    // A large value is shortened and left unquoted, so that a decimal comma splits it: 1,97e+06.
    private static string[] Rejoined(string[] row, int width)
    {
        while (row.Length > width && Array.FindIndex(row, 1, IsSplitTail) is > 0 and var tail)
        {
            row = [.. row[..(tail - 1)], $"{row[tail - 1]}.{row[tail]}", .. row[(tail + 1)..]];
        }

        return TraceLayout.UsedWidth(row) <= width
            ? row
            : throw new BadInputException(
                $"the TotalChrom report's row '{Cells.Shortened(row[0])}' has more cells than its table.");
    }

    private static bool IsSplitTail(string cell) =>
        cell.Split('e', 'E') is [var digits, ['+' or '-', ..]] && digits.All(char.IsAsciiDigit);
}
