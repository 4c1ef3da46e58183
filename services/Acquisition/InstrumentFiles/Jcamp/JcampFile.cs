using System.Text;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;
using static Congener.Acquisition.InstrumentFiles.Jcamp.JcampNumbers;

namespace Congener.Acquisition.InstrumentFiles.Jcamp;

/// <summary>JCAMP-DX, which mostly holds spectra. Each block that is a chromatogram is a run.</summary>
internal static class JcampFile
{
    // Writers differ by one point on the time that opens a line.
    private const double LineTimeWithinPoints = 1.5;

    // Relative. Differences with decimals add up with rounding.
    private const double CheckValueWithin = 1e-9;

    public static bool Recognises(ReadOnlySpan<byte> start) => start.IndexOf("##"u8) >= 0
        && Encoding.UTF8.GetString(start).Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() is var text
        && Array.Exists(["##JCAMP", "##XYDATA=", "##XYPOINTS="], label => text.Contains(label, StringComparison.Ordinal));

    public static Recording[] Read(LineReader lines)
    {
        var blocks = JcampBlock.ReadAll(lines);
        var traces = blocks.FindAll(block => block.TableLabel.Length > 0 && IsChromatogram(block));
        var points = 0L;
        return traces.Count == 0 ? throw NoChromatogram(blocks) : [.. traces.Select((block, i) =>
        {
            var signal = SignalOf(block);
            points += signal.Values.Length;
            FileLimits.Check(points, FileLimits.PointsInFile, "points");
            return new Recording
            {
                Format = "JCAMP-DX",
                Signal = signal,
                SignalUnit = new Heading(block["YUNITS"]).SignalUnit,
                SampleName = block["TITLE"],
                InjectionTimes = InjectionTime.Readings(block["LONGDATE"]),
                Run = i + 1,
                RunLabel = traces.Count == 1 ? "" : block["TITLE"] is { Length: > 0 } title ? title : $"#{i + 1}",
            };
        })];
    }

    // The axis alone does not tell: an NMR signal, which is also called FID, runs in seconds too.
    private static bool IsChromatogram(JcampBlock block) => block["DATATYPE"].ToUpperInvariant() is var type
        && !type.Contains("SPECTRUM", StringComparison.Ordinal)
        && (type.Contains("CHROMATOGRA", StringComparison.Ordinal) || type.Split(' ', '-', '/')[0] is "GC" or "LC" or "HPLC"
            || (type.Length == 0 && new Heading(block["XUNITS"]).SoleTimeUnitS > 0));

    private static BadInputException NoChromatogram(List<JcampBlock> blocks) => ForeignFormats.Refusal(
        blocks.Exists(IsChromatogram) ? "JCAMP-DX with no trace as ##XYDATA or ##XYPOINTS"
        : blocks.Find(block => block["DATATYPE"].Length > 0) is { } typed
            ? $"JCAMP-DX of the type '{Cells.Shortened(typed["DATATYPE"])}', not a chromatogram"
        : "JCAMP-DX that does not say that it is a chromatogram");

    private static Signal SignalOf(JcampBlock block)
    {
        var unitS = new Heading(block["XUNITS"]).SoleTimeUnitS is > 0 and var known ? known : throw new BadInputException(
            $"the JCAMP-DX file's ##XUNITS is '{Cells.Shortened(block["XUNITS"])}', which is no known unit of time.");
        var (xFactor, yFactor) = (block.Number("XFACTOR") ?? 1, block.Number("YFACTOR") ?? 1);
        if (xFactor == 0 || yFactor == 0)
        {
            throw new BadInputException("the JCAMP-DX file is damaged: a factor is zero.");
        }

        return block[block.TableLabel].Replace(" ", "", StringComparison.Ordinal).ToUpperInvariant() switch
        {
            "(X++(Y..Y))" => Even(block, unitS, xFactor, yFactor),
            "(XY..XY)" or "(XY)" => Paired(block, unitS * xFactor, yFactor),
            var other => throw ForeignFormats.Refusal($"JCAMP-DX with a table of the unknown form '{Cells.Shortened(other)}'"),
        };
    }

    private static Signal Paired(JcampBlock block, double unitS, double yFactor)
    {
        List<double> times = [], values = [];
        foreach (var (line, text) in block.Rows)
        {
            var numbers = JcampNumbers.Read(text, line, compressed: false);
            if (numbers.Count % 2 != 0 || IsCompressed(text))
            {
                throw new BadInputException($"line {line} of the JCAMP-DX table is not pairs of a time and a reading.");
            }

            for (var i = 0; i < numbers.Count; i += 2)
            {
                times.Add(numbers[i].Number);
                values.Add(numbers[i + 1].Number * yFactor);
            }

            FileLimits.Check(values.Count, FileLimits.Points, "points in a channel");
        }

        CheckCount(values.Count, block.Number("NPOINTS") ?? values.Count);
        if (times.Count > 0 && times[^1] < times[0])
        {
            times.Reverse();
            values.Reverse();
        }

        return Signals.Timed([.. times], unitS, [.. values]);
    }

    // The header gives the axis. The time that opens each line only checks it.
    private static Signal Even(JcampBlock block, double unitS, double xFactor, double yFactor)
    {
        var count = block.Number("NPOINTS") ?? throw Lacks("NPOINTS");
        FileLimits.Check((long)count, FileLimits.Points, "points in a channel");
        var first = block.Number("FIRSTX") ?? throw Lacks("FIRSTX");
        var step = (block.Number("LASTX") - first) / (count - 1) ?? block.Number("DELTAX") ?? throw Lacks("LASTX");
        var compressed = block.Rows.Exists(row => IsCompressed(row.Text));
        var (values, repeatsLast) = (new List<double>(), false);
        int? strayLine = null;
        foreach (var (line, text) in block.Rows)
        {
            var numbers = JcampNumbers.Read(text, line, compressed);
            if (numbers is not [(Form.Value, var time, var place), (Form.Value, var opening, _), ..])
            {
                throw new BadInputException($"line {line} of the JCAMP-DX table does not start with a time and a reading.");
            }

            // After a line that ends in a difference, the next opens with the same reading again.
            if (repeatsLast)
            {
                if (Math.Abs(opening - values[^1]) > CheckValueWithin * Math.Max(1, Math.Abs(opening)))
                {
                    throw new BadInputException($"the JCAMP-DX file is damaged: the check value in line {line} does not match.");
                }

                values.RemoveAt(values.Count - 1);
            }

            var miss = Math.Abs((time * xFactor) - first - (values.Count * step));
            strayLine ??= miss > Math.Abs(LineTimeWithinPoints * step) + Math.Abs(place * xFactor) ? line : null;
            repeatsLast = Expand(numbers, values, count, line);
        }

        CheckCount(values.Count, count);
        if (strayLine is not null)
        {
            throw new BadInputException($"the JCAMP-DX file is damaged: the time in line {strayLine} does not fit its header.");
        }

        if (step < 0)
        {
            values.Reverse();
            (first, step) = (first + (step * (count - 1)), -step);
        }

        return Signals.Even(first * unitS, step * unitS, [.. values.Select(value => value * yFactor)]);
    }

    // Adds a line's readings, and says whether the last was a difference.
    private static bool Expand(List<(Form Form, double Number, double Place)> numbers, List<double> values, double most, int line)
    {
        double? difference = null;
        for (var i = 1; i < numbers.Count; i++)
        {
            var (form, number, _) = numbers[i];
            var added = form == Form.Repeat ? number - 1 : 1;
            if (values.Count + added > most)
            {
                throw new BadInputException($"the JCAMP-DX file is damaged: line {line} passes its stated count of points.");
            }

            difference = form == Form.Repeat ? difference : form == Form.Difference ? number : null;
            for (; added > 0; added--)
            {
                values.Add(form == Form.Value ? number : values[^1] + (difference ?? 0));
            }
        }

        return difference is not null;
    }

    private static void CheckCount(int found, double stated)
    {
        if (found != stated)
        {
            throw new BadInputException(
                FormattableString.Invariant($"the JCAMP-DX file is damaged: it states {stated} points and holds {found}."));
        }
    }

    private static BadInputException Lacks(string label) => new($"the JCAMP-DX file lacks its ##{label}.");
}
