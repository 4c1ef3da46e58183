using System.Text;
using Congener.Documents.Model;
using Congener.Metrology;

namespace Congener.Documents.Rendering;

/// <summary>The tables one below the other, as a spreadsheet in the report's language opens them.</summary>
internal static class CsvRenderer
{
    public static byte[] Render(Report report)
    {
        List<Cell[]> rows =
        [
            .. report.Letterhead.Lines.Prepend(report.Letterhead.Name).Where(line => line.Length > 0)
            .Select(line => new Cell[] { line }),
            [report.FullTitle, .. report.Marks],
            .. report.Opening.SelectMany(Rows),
        ];
        foreach (var section in report.Sections)
        {
            rows.AddRange([[], [section.Title], .. section.Blocks.SelectMany(Rows)]);
        }

        rows.AddRange([], [report.Ending]);

        // A strict reader wants every row as long as the first.
        var (width, separator) = (rows.Max(row => row.Length), report.Words.Separator);
        var text = new StringBuilder("\uFEFF");
        foreach (var row in rows)
        {
            var fields = row.Select(cell => cell.Number is { } number
                ? CsvText.Of(number).Replace('.', separator == ';' ? ',' : '.')
                : CsvText.Of(Look.Printable(cell.Text)));
            text.AppendJoin(separator, fields.Concat(Enumerable.Repeat("", width - row.Length))).Append("\r\n");
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static IEnumerable<Cell[]> Rows(Block block) => block switch
    {
        Paragraph paragraph => [[paragraph.Text]],
        Notice notice => [[notice.Text]],
        Figure figure => [[figure.Caption]],
        Facts facts => facts.Shown.Select(fact => new Cell[] { fact.Label, fact.Value }),
        Table table => Rows(table.ForSheets()),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static IEnumerable<Cell[]> Rows(Table table) =>
    [
        .. table.Caption.Length > 0 ? [[], [table.Caption]] : Array.Empty<Cell[]>(),
        [.. table.Columns.Select(column => column.Heading)],
        .. table.Rows,
    ];
}
