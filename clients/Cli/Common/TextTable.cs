using System.Globalization;
using System.Text;
using Congener.Metrology;

namespace Congener.Cli.Common;

/// <summary>A text, or a number that a table rounds and CSV gives in full.</summary>
internal readonly record struct Cell(string Text, double? Number = null, bool AlignRight = false)
{
    public static implicit operator Cell(string? text) => new(text ?? "");

    public static implicit operator Cell(int count) => new(count.ToString(CultureInfo.InvariantCulture), count, AlignRight: true);

    /// <summary>Empty where there is no value.</summary>
    public static Cell Of(double? value, int digits = 4) =>
        new(value is { } known ? Rounding.Brief(known, digits) : "", value, true);

    public static Cell Of(bool present, double value, int digits = 4) => Of(present ? value : null, digits);
}

/// <summary>Rows under headings, for a terminal or as CSV. A table with no headings is a list of lines under its title.</summary>
internal sealed class TextTable(string title, params string[] headings)
{
    private readonly List<Cell[]> rows = [];

    /// <summary>What a terminal shows in place of a table with no rows.</summary>
    public string IfEmpty { get; init; } = "";

    /// <summary>Control characters in a user's text could move the cursor or forge a line.</summary>
    public static string Printable(string text) =>
        text.Any(IsControl) ? string.Concat(text.Select(letter => IsControl(letter) ? ' ' : letter)) : text;

    public static TextTable Lines(string title, IEnumerable<string> lines) => new TextTable(title).Add(lines, line => [line]);

    public TextTable Add(params Cell[] cells)
    {
        rows.Add(cells);
        return this;
    }

    public TextTable Add<T>(IEnumerable<T> items, Func<T, Cell[]> cells)
    {
        rows.AddRange(items.Select(cells));
        return this;
    }

    /// <summary>Leaves out columns that are empty throughout.</summary>
    public string ToText(string newLine)
    {
        if (rows.Count == 0)
        {
            return IfEmpty.Length > 0 ? IfEmpty + newLine : "";
        }

        List<string[]> lines = [.. rows.Select(row => Array.ConvertAll(row, cell => Printable(cell.Text ?? "")))];
        var shown = Enumerable.Range(0, rows[0].Length).Where(column => lines.Exists(line => line[column].Length > 0)).ToList();
        if (headings.Length > 0)
        {
            lines.Insert(0, Array.ConvertAll(headings, Printable));
        }

        var columns = shown.ConvertAll(column =>
            (Index: column, Width: lines.Max(line => line[column].Length), Right: rows.Exists(row => row[column].AlignRight)));
        var text = new StringBuilder(title.Length > 0 ? Printable(title) + newLine : "");
        foreach (var line in lines)
        {
            var cells = columns.Select(column =>
                column.Right ? line[column.Index].PadLeft(column.Width) : line[column.Index].PadRight(column.Width));
            text.Append(title.Length > 0 ? "  " : "").Append(string.Join("  ", cells).TrimEnd()).Append(newLine);
        }

        return text.ToString();
    }

    public void WriteCsv(TextWriter output)
    {
        output.WriteLine(string.Join(',', headings.Select(CsvText.Of)));
        foreach (var row in rows)
        {
            output.WriteLine(string.Join(
                ',', row.Select(cell => cell.Number is { } number ? CsvText.Of(number) : CsvText.Of(cell.Text ?? ""))));
        }
    }

    private static bool IsControl(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
