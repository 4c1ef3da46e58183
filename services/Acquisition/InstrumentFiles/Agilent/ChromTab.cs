using System.Text.RegularExpressions;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>
/// ChemStation's <c>CHROMTAB.CSV</c>. Each signal has a title such as <c>Signal: a.D\FID1A.ch</c>, then rows of minutes and
/// readings. A row of names and a row of values may describe the run above it.
/// </summary>
internal static partial class ChromTab
{
    public static bool Recognises(ReadOnlySpan<byte> start)
    {
        // The title is the first line, or follows the description and any blank lines.
        const int LinesSearched = 8;
        var lines = new LineReader(start);
        while (lines.LineNumber < LinesSearched && lines.Next() is { } line && !IsRow(line))
        {
            if (TitleOf(line) is not null)
            {
                return true;
            }
        }

        return false;
    }

    public static Recording[] Read(LineReader lines)
    {
        var recordings = new List<Recording>();
        var (fields, points) = (new HeaderFields(), 0L);
        while (lines.Next() is { } line)
        {
            if (NamesIn(line) is var (names, separator))
            {
                fields = new HeaderFields();
                foreach (var (name, value) in names.Zip(Cells.Split(lines.Next() ?? "", separator)))
                {
                    fields.Add(name, value);
                }
            }
            else if (TitleOf(line) is var (folder, channel))
            {
                var trace = Block(ref lines, channel);
                points += trace.Signal!.Values.Length;
                FileLimits.Check(points, FileLimits.PointsInFile, "points");
                recordings.Add(trace with
                {
                    Format = "Agilent CHROMTAB",
                    Channel = channel,
                    SampleName = fields["Sample"],
                    InjectionTimes = InjectionTime.Readings(fields["Date Acquired"]),
                    Run = RunOf(recordings, folder, channel),
                    RunLabel = folder,
                });
            }
            else if (IsRow(line))
            {
                throw new BadInputException($"line {lines.LineNumber}: these rows of the CHROMTAB file have no signal's title.");
            }
        }

        // A lone trace stays unnamed, as in any text file, and so fits whatever channel its batch names.
        return recordings is [var only] ? [only with { Channel = "", RunLabel = "" }]
            : recordings is [.., { Run: > 1 }] ? [.. recordings]
            : recordings.Count > 0 ? [.. recordings.Select(one => one with { RunLabel = "" })]
            : throw new BadInputException("the CHROMTAB file holds no signal.");
    }

    // Leaves the reader before the next title or description.
    private static Recording Block(ref LineReader lines, string channel)
    {
        var start = lines;
        for (var ahead = lines; ahead.Next() is { } line && (IsRow(line) || (TitleOf(line) is null && NamesIn(line) is null));)
        {
            lines = ahead;
        }

        try
        {
            if (lines.LineNumber == start.LineNumber)
            {
                throw new BadInputException("it has no rows. The file may be cut short.");
            }

            return TextTrace.Read(start.Until(lines), unnamedUnitS: 60) is [var trace]
                ? trace
                : throw new BadInputException("its rows have more cells than a time and a reading.");
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException($"the CHROMTAB signal {channel}: {refusal.Message}", refusal);
        }
    }

    // Another folder starts a run, and so does a channel that this run already has.
    private static int RunOf(List<Recording> earlier, string folder, string channel)
    {
        var last = earlier.TakeLast(FileLimits.Channels + 1).Where(one => one.Run == earlier[^1].Run).ToList();
        var continues = last.Count > 0 && last.TrueForAll(one => one.RunLabel == folder && one.Channel != channel);
        FileLimits.Check(continues ? last.Count + 1 : 0, FileLimits.Channels, "channels");
        var run = (last.Count > 0 ? last[0].Run : 0) + (continues ? 0 : 1);
        FileLimits.Check(run, FileLimits.Runs, "runs");
        return run;
    }

    private static bool IsRow(string line) => line.AsSpan().TrimStart("\" \t-") is [>= '0' and <= '9', ..];

    private static (string[] Names, char Separator)? NamesIn(string line) =>
        line.AsSpan().TrimStart('"').StartsWith("Path", StringComparison.OrdinalIgnoreCase)
        && line.AsSpan().IndexOfAny("\t;,") is >= 0 and var at
            ? (Cells.Split(line, line[at]), line[at])
            : null;

    // A detector is named by its file, and a trace drawn from mass spectra by the word before the colon.
    private static (string Folder, string Channel)? TitleOf(string line)
    {
        if (!line.Contains(':') || Title().Match(line.Trim('"', ' ', '\t', ',', ';')) is not { Success: true } title)
        {
            return null;
        }

        var (kind, path) = (title.Groups["kind"].Value.Split(" (")[0], title.Groups["path"].Value);
        var isDetector = kind.Equals("Signal", StringComparison.OrdinalIgnoreCase);
        return (FileNames.Name(FileNames.Folder(path)), Cells.Shortened(isDetector ? FileNames.Stem(path) : kind));
    }

    [GeneratedRegex(@"^(?<kind>Signal|TIC|BPC|Ion [^:]*): *(?<path>.+\.(ch|ms))$", RegexOptions.IgnoreCase)]
    private static partial Regex Title();
}
