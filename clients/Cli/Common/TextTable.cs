using System.Text;
using Congener.Metrology;

namespace Congener.Cli.Common;

/// <summary>Rows under headings, for a terminal or as CSV. A table with no headings is a list of lines under its title.</summary>
internal sealed class TextTable(string title, params ColumnName[] headings)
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
            lines.Insert(0, Array.ConvertAll(headings, heading => Printable(heading.Shown)));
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
        output.WriteLine(string.Join(',', headings.Select(heading => CsvText.Of(heading.Csv))));
        foreach (var row in rows)
        {
            output.WriteLine(string.Join(',', row.Select(cell => cell.ToCsv())));
        }
    }

    private static bool IsControl(char letter) =>
        char.IsControl(letter) || letter is (>= '\u202a' and <= '\u202e') or (>= '\u2066' and <= '\u2069');
}
