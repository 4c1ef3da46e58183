using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Shimadzu;

/// <summary>The lines of a Shimadzu export under one title, such as <c>[Peak Table(Detector A-Ch1)]</c>.</summary>
internal sealed class Section(string title)
{
    public string Title => title;

    /// <summary>The title before its bracket.</summary>
    public string Kind { get; } = title.Split('(')[0].Trim();

    public string Channel { get; } =
        (title.StartsWith("PDA", StringComparison.Ordinal) ? "PDA-" : "") + title[(title.IndexOf('(') + 1)..].TrimEnd(')');

    public char Separator { get; private set; }

    /// <summary>All but a chromatogram's readings. Empty for sections of no use here, such as a pump's pressure.</summary>
    public List<string[]> Rows { get; } = [];

    /// <summary>Null unless this is a chromatogram.</summary>
    public List<double>? Readings { get; private set; }

    public double FirstMin { get; private set; }

    private bool IsTrace =>
        Kind.EndsWith("Chromatogram", StringComparison.Ordinal) && !Kind.StartsWith("MS", StringComparison.Ordinal);

    private bool IsWanted => IsTrace
        || Kind is "Header" or "Sample Information" or "Original Files" or "Configuration" or "Peak Table" or "Compound Results";

    public static List<Section> ReadAll(LineReader lines)
    {
        var sections = new List<Section>();
        while (lines.Next() is { } line)
        {
            if (line.AsSpan().Trim("\" \t,;") is ['[', .. var title, ']'])
            {
                sections.Add(new Section(title.ToString()));
                FileLimits.Check(sections.Count, 40 * FileLimits.Runs, "sections");
            }
            else if (sections is [.., { IsWanted: true } section] && line.AsSpan().ContainsAnyExcept("\" \t,;"))
            {
                section.Add(line, lines.LineNumber);
            }
        }

        return sections;
    }

    public static BadInputException CommasBothWays() =>
        new("the export has commas both between the columns and inside the numbers. Export it with tabs.");

    /// <summary>The cells after the name in the row that begins with it.</summary>
    public string[] Field(string name) => Rows.Find(row => row[0] == name)?[1..] ?? [];

    /// <summary>A detector's only channel is written with or without "-Ch1".</summary>
    public bool SharesChannelWith(Section other) =>
        Channel == other.Channel || Channel == other.Channel + "-Ch1" || Channel + "-Ch1" == other.Channel;

    private void Add(string line, int number)
    {
        if (Rows.Count == 0)
        {
            // Every section opens with a name that holds none of the separators.
            Separator = line.AsSpan().IndexOfAny("\t;,") is >= 0 and var at ? line[at] : '\t';
        }

        var cells = Cells.Split(line, Separator);
        if (Readings is null)
        {
            Rows.Add(cells);
            FileLimits.Check(Rows.Count - 2, FileLimits.Peaks, "rows in a section");
            Readings = IsTrace && cells[0].StartsWith("R.Time", StringComparison.Ordinal) ? [] : null;
            return;
        }

        if (TraceLayout.UsedWidth(cells) > 2 && Separator == ',')
        {
            throw CommasBothWays();
        }

        FirstMin = Readings.Count == 0 ? Cells.Required(cells[0], $"the time in line {number}") : FirstMin;
        var reading = cells.ElementAtOrDefault(1);
        Readings.Add(Cells.Ungrouped(reading) ?? Cells.Required(reading, $"the intensity in line {number}"));
        FileLimits.Check(Readings.Count, FileLimits.Points, "points in a channel");
    }
}
