using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>How a text trace is laid out: where its rows begin, how they are split, and which columns are which.</summary>
internal sealed class TraceLayout
{
    private const int LongestPreamble = 2000;

    // In order of trust: a comma may be a decimal mark, and a space may group thousands.
    private const string Separators = "\t;|, ";

    private TraceLayout(char separator, Heading[] headings, string[] firstRow, string[] laterRow)
    {
        Separator = separator;
        Headings = headings;
        Width = separator == ',' && headings.Length > 0 ? headings.Length : Math.Max(headings.Length, UsedWidth(firstRow));
        HasRetentionIndex = headings is [{ IsTime: true } first, var second, { Text: "RI" }, _, ..]
            && (second.IsTime || first.Text == "RT(milliseconds)");
        if (HasRetentionIndex && Width - 1 > FileLimits.Channels)
        {
            throw ForeignFormats.Refusal("OpenChrom's export of spectra, with a column for each mass or wavelength");
        }

        FileLimits.Check(Width - 1, FileLimits.Channels, "columns");
        CheckIsTrace(firstRow, laterRow);
        TimeColumn = headings.Length > 0 ? NamedTimeColumn(headings) : CountsRows(firstRow, laterRow) ? 1 : FirstNumber(firstRow);
        List<int> named = [], others = [];
        for (var column = HasRetentionIndex ? 3 : 0; column < Width; column++)
        {
            var heading = HeadingOf(column);
            if (column != TimeColumn && heading is not null
                && (heading.IsSignal || (HasRetentionIndex && heading is { IsCounter: false, IsTime: false })))
            {
                named.Add(column);
            }
            else if (column > TimeColumn && column < firstRow.Length && Cells.IsNumber(firstRow[column])
                && (Width == 2 || heading is null or { IsCounter: false, IsTime: false }))
            {
                others.Add(column);
            }
        }

        SignalColumns = named.Count > 0 ? named : others.Count > 0 ? others : Width == 2 ? [1 - TimeColumn]
            : throw new BadInputException("the table has a column of times but none of readings.");
    }

    public char Separator { get; }

    public Heading[] Headings { get; }

    /// <summary>The most cells that a row may fill.</summary>
    public int Width { get; }

    public int TimeColumn { get; }

    public List<int> SignalColumns { get; }

    /// <summary>OpenChrom writes the time twice and then "RI", which elsewhere is a refractive index detector.</summary>
    public bool HasRetentionIndex { get; }

    public Heading? HeadingOf(int column) => column < Headings.Length ? Headings[column] : null;

    /// <summary>For a row with more numbers than the table has columns.</summary>
    public BadInputException TooWide(string[] cells, int line)
    {
        // A split number leaves decimals where no cell has a point, or else a group of thousands.
        var isSplit = Array.FindIndex(cells, 1, IsThousandsGroup) >= 0
            || (Separator == ',' && !Array.Exists(cells, cell => cell.Contains('.')));
        return isSplit
            ? SeparatorInsideNumbers()
            : new BadInputException($"line {line} has {UsedWidth(cells)} cells, but the table has {Width} columns.");
    }

    public static int UsedWidth(string[] cells) => Array.FindLastIndex(cells, cell => cell.Length > 0) + 1;

    /// <summary>Finds the table, and leaves <paramref name="lines"/> at its first row.</summary>
    public static TraceLayout Find(ref LineReader lines)
    {
        var start = lines;
        var preamble = new List<string>();
        while (preamble.Count < LongestPreamble && lines.Next() is { } line)
        {
            if (TableAt(line, lines) is var (separator, first, later))
            {
                var (headings, rowsFrom) = HeadingsIn(preamble, separator, UsedWidth(first));
                for (lines = start; lines.LineNumber < start.LineNumber + rowsFrom;)
                {
                    lines.Next();
                }

                return new TraceLayout(separator, headings, first, later);
            }

            preamble.Add(line);
        }

        throw NoTable(preamble, start.LineNumber);
    }

    private static bool IsThousandsGroup(string cell) =>
        cell.Split('.', ',')[0] is { Length: 3 } group && !group.AsSpan().ContainsAnyExceptInRange('0', '9');

    private BadInputException SeparatorInsideNumbers() => new(
        $"'{Separator}' seems to stand both between the columns and inside the numbers. Save the file with semicolons or tabs.");

    private static BadInputException NoTable(List<string> lines, int linesBefore)
    {
        var heading = lines.FindIndex(line => new Heading(line.Split([.. Separators])[0]) is { IsTime: true, Text.Length: > 3 });
        var row = heading < 0 ? -1 : lines.FindIndex(heading + 1, line => line.AsSpan().ContainsAnyInRange('0', '9'));
        return new BadInputException(
            heading < 0 ? "this is no instrument file of a known kind, and it has no two rows of time and signal. "
                + "Export the run as AIA or as text."
            : row < 0 ? $"there are no rows of time and signal below the heading on line {linesBefore + heading + 1}."
            : $"line {linesBefore + row + 1} is '{Cells.Shortened(lines[row])}', but a trace needs two or more rows "
                + "of a time and a signal, as plain numbers with their units in the heading.");
    }

    private void CheckIsTrace(string[] first, string[] later)
    {
        // An exported trace may have a column of areas too, but fills it only at the apexes.
        if (Array.FindIndex(Headings, heading => heading.IsPeakArea) is >= 0 and var area
            && area < UsedWidth(first) && area < UsedWidth(later))
        {
            throw new BadInputException("this is a table of peak areas, not a trace. Type the areas into the sequence sheet.");
        }

        if (Headings.Length == 0 && first is [_, _, [>= 'A' and <= 'Z', >= 'A' and <= 'Z', ..], _, ..])
        {
            throw new BadInputException(
                "this looks like a peak table without headings. For an Agilent report, give its .D folder.");
        }

        if (Headings.Length == 0 && Separator == ',' && UsedWidth(later) > 2 && first[0] == later[0] && Cells.IsNumber(first[0]))
        {
            throw Array.Exists(first, cell => cell.Contains('.'))
                ? new BadInputException("the first column does not rise. Head the column of times time_min or time_s.")
                : SeparatorInsideNumbers();
        }
    }

    // A table starts at a row of numbers that another one follows; a title such as "1, 2024" stands alone.
    private static (char Separator, string[] First, string[] Later)? TableAt(string line, LineReader rest)
    {
        if (!line.AsSpan().ContainsAnyInRange('0', '9') || line.StartsWith('#'))
        {
            return null;
        }

        var next = rest.Next();
        for (var blank = 0; next is not null && !next.AsSpan().ContainsAnyExcept(Separators + '"') && blank < 100; blank++)
        {
            next = rest.Next();
        }

        foreach (var separator in Separators)
        {
            // In "0,5 12,25" the space separates, although the commas too give cells that begin with digits.
            if (next is not null && Cells.Split(line, separator) is var first && IsRow(first, separator)
                && Cells.Split(next, separator) is var later && IsRow(later, separator))
            {
                // Channels may be headed by numbers: "Time (min),254,280".
                var isHeading = !Cells.IsNumber(first[0]) && Cells.IsNumber(later[0]) && new Heading(first[0]).IsOnlyTime;
                return isHeading ? null : (separator, first, later);
            }
        }

        return null;
    }

    private static bool IsRow(string[] cells, char separator)
    {
        var numbers = 0;
        foreach (var cell in cells)
        {
            if (Cells.IsNumber(cell))
            {
                numbers++;
            }
            else if (separator == ' '
                ? numbers < 2 && cell.Length > 0
                : separator == ',' && Cells.Split(cell, ' ') is [var a, var b]
                && Cells.IsNumber(a) && Cells.IsNumber(b))
            {
                return false;
            }
        }

        return numbers >= 2;
    }

    // The heading is the nearest line above the rows that names a time, with the line of units below it if there is one.
    private static (Heading[] Headings, int RowsFrom) HeadingsIn(List<string> preamble, char separator, int width)
    {
        string[] below = [];
        int rowsFrom = preamble.Count, faultyRow = rowsFrom;
        for (int i = preamble.Count - 1, tried = 0; i >= 0 && tried < 3; i--)
        {
            var cells = HeadingCells(preamble[i], separator, width);
            if (cells.Length > 0 && Cells.IsNumber(cells[0]) && preamble[i].Contains(separator) && below.Length == 0)
            {
                // A faulty row, which the reader of rows will name.
                rowsFrom = i;
            }
            else if (UsedWidth(cells) >= 2 && preamble[i].AsSpan().ContainsAnyExcept("-=_" + Separators))
            {
                if (Array.Exists(cells, Cells.IsNumber) && !(UsedWidth(cells) == width && new Heading(cells[0]).IsOnlyTime))
                {
                    // Below a heading, this is a row whose time is faulty.
                    faultyRow = i;
                    tried++;
                    continue;
                }

                var headings = new Heading[cells.Length];
                for (var column = 0; column < cells.Length; column++)
                {
                    headings[column] = new Heading(column < below.Length ? $"{cells[column]} {below[column]}" : cells[column]);
                }

                var onlyUnits = below.Length == 0 && i > 0 && new Heading(cells[0]) is { TimeUnitS: > 0, Text.Length: <= 5 } unit
                    && HeadingCells(preamble[i - 1], separator, width) is var above && above.Length == cells.Length
                    && new Heading(above[0]) is { IsTime: true } time
                    && (time.TimeUnitS == 0 || time.TimeUnitS == unit.TimeUnitS);
                if (!onlyUnits && (cells.Length == width || Array.Exists(headings, heading => heading.IsTime)))
                {
                    return (headings, headings[0].IsTime ? Math.Min(rowsFrom, faultyRow) : rowsFrom);
                }

                below = onlyUnits ? cells : below;
                tried++;
            }
        }

        return ([], rowsFrom);
    }

    private static string[] HeadingCells(string line, char separator, int width)
    {
        var cells = Cells.Split(separator == ' ' ? line.TrimStart('#') : line, separator);
        if (separator != ' ' || cells.Length <= width)
        {
            return cells;
        }

        // Spaces also stand inside a heading: "Time (min)  Signal (mV)", "Retention time, s  Signal".
        var joined = new List<string>();
        foreach (var word in cells)
        {
            var heading = new Heading(word);
            if (joined.Count > 0 && (word.StartsWith('(') || word.StartsWith('[') || heading.IsTime
                || (heading.SignalUnit.Length > 0 && joined.Count > 1)))
            {
                joined[^1] += " " + word;
            }
            else
            {
                joined.Add(word);
            }
        }

        return [.. joined];
    }

    private static int NamedTimeColumn(Heading[] headings)
    {
        var column = Array.FindIndex(headings, heading => heading is { IsTime: true, TimeUnitS: > 0 });
        column = column >= 0 ? column : Array.FindIndex(headings, heading => heading.IsTime);
        if (column < 0 && headings[0].IsSpectralAxis)
        {
            throw ForeignFormats.Refusal($"a spectrum along '{Cells.Shortened(headings[0].Text)}', not a chromatogram");
        }

        return column >= 0 ? column : headings.Length == 2 && !headings[0].IsCounter && !headings[0].IsSignal ? 0
            : throw new BadInputException("no column is headed as the time. Head it time_min or time_s.");
    }

    private static int FirstNumber(string[] row) => Array.FindIndex(row, Cells.IsNumber);

    private static bool CountsRows(string[] first, string[] later) =>
        UsedWidth(first) > 2 && (first[0], later[0]) is ("0", "1") or ("1", "2");
}
