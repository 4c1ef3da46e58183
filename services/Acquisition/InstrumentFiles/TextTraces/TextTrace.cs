using System.Buffers;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>Columns of time and signal, as exported by any software or saved from a spreadsheet.</summary>
internal static class TextTrace
{
    /// <param name="unnamedUnitS">Seconds in the unit of time, where the heading names none and the kind of file tells.</param>
    public static Recording[] Read(LineReader lines, double? unnamedUnitS = null)
    {
        var layout = TraceLayout.Find(ref lines);
        var mark = DecimalMark(lines, layout);
        var capacity = lines.CountRest();
        FileLimits.Check(capacity / 2, FileLimits.Points, "points in a channel");
        FileLimits.Check((long)capacity * layout.SignalColumns.Count / 8, FileLimits.Points, "points");

        var times = ArrayPool<double>.Shared.Rent(capacity);
        var columns = new double[layout.SignalColumns.Count][];
        for (var i = 0; i < columns.Length; i++)
        {
            columns[i] = GC.AllocateUninitializedArray<double>(capacity);
        }

        var rows = ReadRows(lines, layout, mark, times.AsSpan(0, capacity), columns);
        var unitS = layout.HeadingOf(layout.TimeColumn) is { TimeUnitS: > 0 and var stated }
            ? stated
            : unnamedUnitS ?? LikelyUnitS(times.AsSpan(0, rows));
        var recordings = new Recording[columns.Length];
        for (var i = 0; i < columns.Length; i++)
        {
            var heading = layout.HeadingOf(layout.SignalColumns[i]);
            var isNamed = columns.Length > 1 || heading is { NamesDetector: true }
                || (layout.HasRetentionIndex && !Cells.IsNumber(heading?.Text ?? ""));
            recordings[i] = new Recording
            {
                Format = "text",
                Channel = isNamed ? ChannelName(layout, i) : "",
                Signal = Signals.Timed(times.AsSpan(0, rows), unitS, rows == capacity ? columns[i] : columns[i][..rows]),
                SignalUnit = heading?.SignalUnit ?? "",
            };
        }

        ArrayPool<double>.Shared.Return(times);
        return recordings;
    }

    private static string ChannelName(TraceLayout layout, int signal) =>
        layout.HeadingOf(layout.SignalColumns[signal])?.Text ?? $"column {layout.SignalColumns[signal] + 1}";

    private static int ReadRows(LineReader lines, TraceLayout layout, char mark, Span<double> times, double[][] columns)
    {
        var plain = layout is { TimeColumn: 0, SignalColumns: [1] } && layout.Separator != mark;
        var rows = 0;
        BadInputException? strayText = null;
        while (true)
        {
            if (plain && strayText is null)
            {
                var (bytes, count) = PlainRows.Read(
                    lines.Rest, (byte)layout.Separator, (byte)mark, times[rows..], columns[0].AsSpan(rows));
                lines.Skip(bytes, count);
                rows += count;
            }

            if (lines.Next() is not { } line)
            {
                return rows;
            }

            var cells = Cells.Split(line, layout.Separator);
            if (TraceLayout.UsedWidth(cells) == 0 || IsComment(line, cells))
            {
                continue;
            }

            if (IsRemark(cells, layout))
            {
                // Text may follow the table, but must not interrupt it.
                strayText ??= NotANumber(lines.LineNumber, "time", CellAt(cells, layout.TimeColumn));
                continue;
            }

            if (strayText is not null)
            {
                throw strayText;
            }

            if (layout.Separator is ',' or ' ' && cells.Length > layout.Width && Cells.IsNumber(cells[layout.Width]))
            {
                throw layout.TooWide(cells, lines.LineNumber);
            }

            times[rows] = NumberAt(cells, layout.TimeColumn, mark, lines.LineNumber, "time");
            for (var i = 0; i < columns.Length; i++)
            {
                columns[i][rows] = NumberAt(cells, layout.SignalColumns[i], mark, lines.LineNumber, "signal");
            }

            rows++;
        }
    }

    // A spreadsheet's errors, such as #DIV/0!, start as a comment does.
    private static bool IsComment(string line, string[] cells) =>
        line.StartsWith('#') && cells[0] is not ("#N/A" or ['#', not ' ', .., '!' or '?']);

    // A row with a faulty time is no remark, and must not be passed over as one.
    private static bool IsRemark(string[] cells, TraceLayout layout) => CellAt(cells, layout.TimeColumn) switch
    {
        "" => !Cells.IsNumber(CellAt(cells, layout.SignalColumns[0])),
        [>= '0' and <= '9', ..] time when !time.Contains(' ') => false,
        var time => !Cells.IsNumber(time),
    };

    private static string CellAt(string[] cells, int column) => column < cells.Length ? cells[column] : "";

    private static double NumberAt(string[] cells, int column, char mark, int line, string what) =>
        Cells.Number(CellAt(cells, column), mark) ?? throw NotANumber(line, what, CellAt(cells, column));

    private static BadInputException NotANumber(int line, string what, string cell) => new(
        cell.Length == 0 ? $"line {line} has no {what}."
        : Cells.IsNumber(cell) ? $"line {line}: the {what} '{cell}' has another decimal mark than the rows above it."
        : $"line {line}: the {what} '{Cells.Shortened(cell)}' is not a number.");

    // The first number that can be read only one way decides for the whole file.
    private static char DecimalMark(LineReader lines, TraceLayout layout)
    {
        string? doubtful = null;
        while (lines.Rest.ContainsAny((byte)'.', (byte)',') && lines.Next() is { } line)
        {
            var cells = Cells.Split(line, layout.Separator);
            for (var i = -1; i < layout.SignalColumns.Count; i++)
            {
                var cell = CellAt(cells, i < 0 ? layout.TimeColumn : layout.SignalColumns[i]);
                var (withPoint, withComma) = (Cells.Number(cell, '.'), Cells.Number(cell, ','));
                if (withPoint.HasValue != withComma.HasValue)
                {
                    return withPoint.HasValue ? '.' : ',';
                }

                if (withPoint != withComma && (cell.Contains(',') || layout.Separator == ';'))
                {
                    doubtful ??= $"line {lines.LineNumber}: '{cell}'";
                }
            }
        }

        return doubtful is null ? '.' : throw new BadInputException(
            $"{doubtful} may have decimals or thousands, and no other number tells which. "
            + "Save the file without grouped thousands and with decimal points.");
    }

    // Software that names no unit writes minutes. A run that would then last for hours at a crawl is more likely in seconds.
    private static double LikelyUnitS(ReadOnlySpan<double> times)
    {
        return times.Length < 2 || times[^1] <= 100 || (times[^1] <= 500 && (times[^1] - times[0]) / times.Length < 0.019)
            ? 60
            : throw new BadInputException(FormattableString.Invariant(
                $"the times run to {times[^1]} with no unit, and may be minutes or seconds. Head them time_min or time_s."));
    }
}
