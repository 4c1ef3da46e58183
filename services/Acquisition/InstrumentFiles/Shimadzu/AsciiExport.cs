using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Shimadzu;

/// <summary>
/// The ASCII export of LabSolutions, GCsolution and LCsolution: one or several runs, any of whose sections may be absent.
/// </summary>
internal static class AsciiExport
{
    public static bool Recognises(ReadOnlySpan<byte> start) => start.TrimStart((byte)'"') is [(byte)'[', .. var title]
        && (title.StartsWith("Header]"u8) || title.StartsWith("File Information]"u8) || title.StartsWith("Sample Information]"u8)
            || title.StartsWith("Original Files]"u8) || title.StartsWith("File Description]"u8)
            || title.StartsWith("Configuration]"u8)
            || title.StartsWith("Peak Table"u8) || title.StartsWith("Compound Results"u8) || title.StartsWith("Chromatogram"u8)
            || title.StartsWith("LC Chromatogram"u8));

    public static Recording[] Read(LineReader lines)
    {
        var runs = new List<List<Section>>();
        foreach (var section in Section.ReadAll(lines))
        {
            if (runs.Count == 0 || section.Title == runs[^1][0].Title)
            {
                runs.Add([]);
                FileLimits.Check(runs.Count, FileLimits.Runs, "runs");
            }

            runs[^1].Add(section);
            FileLimits.Check(runs[^1].Count, 8 * FileLimits.Channels, "sections in a run");
        }

        Recording[] recordings = [.. runs.SelectMany((run, i) => Run(run, i + 1, labelled: runs.Count > 1))];
        return recordings.Length > 0
            ? recordings
            : throw new BadInputException(
                "the Shimadzu export has neither a chromatogram nor a peak table. Export it with them.");
    }

    /// <summary>Reads the marks V (starts in a valley), S (carries riders) and T (a rider).</summary>
    public static PeakType TypeOf(string mark) =>
        mark.Contains('S') ? PeakType.Solvent
        : mark.Contains('T') ? PeakType.Rider
        : mark.Contains('V') ? PeakType.Fused
        : PeakType.Resolved;

    private static IEnumerable<Recording> Run(List<Section> sections, int number, bool labelled)
    {
        string[] Field(string name) =>
            sections.Select(section => section.Field(name)).FirstOrDefault(cells => cells.Length > 0, []);
        string Text(string name) => string.Join(",", Field(name)).TrimEnd(',');
        var file = FileNames.Stem(Text("Data File Name") is { Length: > 0 } path ? path : Text("Data File"));
        var sample = Text("Sample Name") is { Length: > 0 } name ? name : file;
        var run = new Recording
        {
            Format = "Shimadzu ASCII",
            SignalUnit = "µV",
            SampleName = sample,
            InjectionTimes = InjectionTime.Readings(Text("Acquired")),
            Instrument = Text("Instrument Name"),
            Run = number,
            RunLabel = !labelled ? "" : file.Length > 0 ? file : sample.Length > 0 ? sample : $"#{number}",
        };

        // A GC numbers its channels in the order of its detectors.
        var detectors = Field("Detector Name");
        string Named(string channel) =>
            channel is ['C', 'h', >= '1' and <= '9'] && detectors.ElementAtOrDefault(channel[2] - '1') is { Length: > 0 } detector
                ? $"{detector} ({channel})"
                : channel;

        // The full table comes before the results, which list only the method's compounds.
        var tables = sections.Where(section => section.Kind == "Peak Table")
            .Concat(sections.Where(section => section.Kind == "Compound Results")).Where(section => section.Rows.Count > 2)
            .ToList();
        foreach (var trace in sections.Where(section => section.Readings is { Count: > 0 }))
        {
            // The table stays in the unit of the raw readings.
            var scale = trace.Field("Intensity Multiplier") is [var given, ..]
                ? Cells.Required(given, "the intensity multiplier")
                : 1;
            var intervalS = Cells.Required(trace.Field("Interval(msec)").FirstOrDefault(), "the interval") / 1000;
            Signals.CheckComplete(
                trace.Readings!.Count, Cells.Required(trace.Field("# of Points").FirstOrDefault(), "the count of points"));
            var recording = run with
            {
                Channel = Named(trace.Channel),
                Signal = Signals.Even(trace.FirstMin * 60, intervalS, [.. trace.Readings.Select(reading => reading * scale)]),
                SignalUnit = trace.Field("Intensity Units").FirstOrDefault(run.SignalUnit),
            };
            var table = tables.Find(trace.SharesChannelWith);
            tables.RemoveAll(trace.SharesChannelWith);
            yield return table is null ? recording : recording.WithTable(PeaksOf(table, scale));
        }

        while (tables is [var table, ..])
        {
            tables.RemoveAll(table.SharesChannelWith);
            yield return run.WithTable(PeaksOf(table, 1)) with { Channel = Named(table.Channel) };
        }
    }

    // The rows are the count, the heading and then the peaks.
    private static IEnumerable<Peak> PeaksOf(Section table, double scale)
    {
        var heading = table.Rows[1][..TraceLayout.UsedWidth(table.Rows[1])];
        if (Cells.Ungrouped(table.Rows[0].ElementAtOrDefault(1)) is { } count && count != table.Rows.Count - 2)
        {
            throw new BadInputException(FormattableString.Invariant(
                $"[{table.Title}] is cut short or damaged: it states {count} rows and holds {table.Rows.Count - 2}."));
        }

        return table.Rows.Skip(2).Select(cells =>
        {
            var row = WithWholeName(cells, heading, table.Separator);
            string? Cell(string name) => row.ElementAtOrDefault(Array.IndexOf(heading, name));
            var found = Cell("R.Time") is not ("" or "-" or "--") && Cells.Required(Cell("R.Time"), "a peak's R.Time") > 0;
            return !found ? new Peak() : new Peak
            {
                RetentionMin = Cells.Required(Cell("R.Time"), "a peak's R.Time"),
                Area = Cells.Required(Cell("Area"), "a peak's area") * scale,
                Height = (Cells.Ungrouped(Cell("Height")) ?? 0) * scale,
                StartMin = Cells.Ungrouped(Cell("I.Time")) ?? 0,
                EndMin = Cells.Ungrouped(Cell("F.Time")) ?? 0,
                Type = Cell("Mark") is { } mark ? TypeOf(mark) : PeakType.Unspecified,
                Compound = VendorPeak.Name(Cell("Name")),
            };
        });
    }

    // Names are not quoted, so a comma splits "2,3-butanediol".
    private static string[] WithWholeName(string[] row, string[] heading, char separator)
    {
        var (extra, name) = (TraceLayout.UsedWidth(row) - heading.Length, Array.IndexOf(heading, "Name"));
        if (extra <= 0 || separator != ',')
        {
            return row;
        }

        return name >= 0 && row.Any(cell => cell.Contains('.'))
            ? [.. row[..name], string.Join(',', row[name..(name + extra + 1)]), .. row[(name + extra + 1)..]]
            : throw Section.CommasBothWays();
    }
}
