using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>TotalChrom's raw file as text (<c>.RAX</c>): titled sections whose values are known by their places.</summary>
internal static class TotalChromTrace
{
    private const string Header = "Raw File A/D Header", Cycle = "Sequence Cycle Information", Points = "Raw Data Points",
        Converter = "NAI Box Information", Configuration = "Instrument Configuration Information";

    private const int RowsKept = 8;

    // Of the run's length. It is printed to seven digits, and a writer may or may not count the last interval.
    private const double LengthWithin = 1e-5, LengthWithinPoints = 1.5;

    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.IndexOf("Rawfile File Header]"u8) >= 0
        || (start.IndexOf("[Raw File A/D Header]"u8) is >= 0 and var at
            && start[..at].TrimEnd("\" \t,;"u8) is [] or [.., (byte)'\n' or (byte)'\r']);

    public static Recording Read(LineReader lines)
    {
        var (sections, counts) = Sections(lines);
        string[] Row(string section, int row) => sections.GetValueOrDefault(section)?.ElementAtOrDefault(row) ?? [];
        string Cell(string section, int row, int column) => Row(section, row).ElementAtOrDefault(column) ?? "";
        var lengthS = 60 * Cells.Required(Row(Header, 3).FirstOrDefault(), "the length of the TotalChrom run");
        var statedPoints = Cells.Required(Row(Header, 4).LastOrDefault(), "the TotalChrom run's count of points");
        Signals.CheckComplete(counts.Count, statedPoints);
        if (Cells.Ungrouped(Cell(Converter, 1, 0)) is > 0 and var rateHz
            && Math.Abs((lengthS * rateHz) - counts.Count) > LengthWithinPoints + (LengthWithin * counts.Count))
        {
            throw new BadInputException(
                "the TotalChrom run's length does not fit its sampling rate and count of points. Export the run as AIA.");
        }

        // A row for each channel gives the counts in a microvolt. Which is whose is not known, so they must agree.
        var countsPerMicrovolt = Cells.Ungrouped(Cell(Configuration, 3, 0)) is > 0 and var stated
            && Cells.Ungrouped(Cell(Configuration, 4, 0)) == stated ? stated : (double?)null;

        // The report's retention times put the first reading one interval after the injection.
        var intervalS = lengthS / counts.Count;
        return new Recording
        {
            Format = "TotalChrom .RAX",
            Channel = Cell(Cycle, 0, 0),
            Signal = Signals.Even(intervalS, intervalS, [.. counts.Select(count => count / (countsPerMicrovolt ?? 1))]),
            SignalUnit = countsPerMicrovolt is null ? "counts" : "µV",
            SampleName = Cell(Cycle, 0, 5),
            InjectionTimes = InjectionTime.Stamped(Cell(Header, 0, 1)),
            Instrument = Cell(Configuration, 0, 0),
        };
    }

    private static (Dictionary<string, List<string[]>> Sections, List<double> Counts) Sections(LineReader lines)
    {
        var sections = new Dictionary<string, List<string[]>>();
        var counts = new List<double>();
        var title = "";
        while (lines.Next() is { } line)
        {
            var bare = line.Trim('"', ' ', '\t', ',', ';');
            if (bare is ['[', .. var opened, ']'])
            {
                title = opened;
                if (title is Header or Cycle or Points or Converter or Configuration && !sections.TryAdd(title, []))
                {
                    throw new BadInputException($"line {lines.LineNumber}: the TotalChrom file has a second [{title}].");
                }
            }
            else if (title.Length == 0 && bare.StartsWith("Checksum Fail", StringComparison.OrdinalIgnoreCase))
            {
                throw new BadInputException("the TotalChrom file says that its raw file failed its checksum.");
            }
            else if (title == Points && bare.Length > 0)
            {
                counts.Add(Cells.Ungrouped(bare) ?? Cells.Required(bare, $"the TotalChrom reading in line {lines.LineNumber}"));
                FileLimits.Check(counts.Count, FileLimits.Points, "points in a channel");
            }
            else if (line.AsSpan().ContainsAnyExcept(" \t,;") && sections.GetValueOrDefault(title) is { Count: < RowsKept } rows)
            {
                rows.Add(Split(line));
            }
        }

        return (sections, counts);
    }

    // A comma and a space part the values, so that a bare comma among them is a decimal mark.
    private static string[] Split(string line)
    {
        var parted = line.Contains(", ", StringComparison.Ordinal) ? line.Replace(", ", "\t", StringComparison.Ordinal) : line;
        var cells = Cells.Split(parted, parted.Contains('\t') ? '\t' : parted.Contains(';') ? ';' : ',');
        return [.. cells[..TraceLayout.UsedWidth(cells)].Select(cell => cell.Replace("\t", ", ", StringComparison.Ordinal))];
    }
}
