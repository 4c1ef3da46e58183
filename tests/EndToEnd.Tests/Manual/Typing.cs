using System.Globalization;
using ClosedXML.Excel;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Congener.EndToEnd.Tests.Manual;

/// <summary>A table that pictures a workbook's tab: its first column is headed by the tab's name and numbers the rows.</summary>
internal static class Typing
{
    public static bool IsTab(Table table) => table.Descendants<TableCell>().First().Descendants<CodeInline>().Any();

    /// <summary>Types the bold cells, and asserts that the others are as the table shows them.</summary>
    public static void Into(string workbook, Table table)
    {
        var rows = table.Cast<TableRow>().Select(row => row.Cast<TableCell>().ToList()).ToList();
        var headings = rows[0].ConvertAll(Page.TextOf);
        using var book = new XLWorkbook(workbook);
        var tab = book.Worksheet(headings[0]);
        var headingRow = tab.RowsUsed().First(row => !row.Cell(1).GetString().StartsWith('#'));
        Assert.Equal(headings.Skip(1), headingRow.Cells(1, headings.Count - 1).Select(cell => cell.GetString()));

        foreach (var row in rows.Skip(1))
        {
            var number = int.Parse(Page.TextOf(row[0]), CultureInfo.InvariantCulture);
            foreach (var (column, shown) in row.Index().Skip(1))
            {
                var (cell, text) = (tab.Cell(number, column), Page.TextOf(shown));
                if (shown.Descendants<EmphasisInline>().Any())
                {
                    cell.Value = AsASpreadsheetTakes(text);
                }
                else
                {
                    Assert.Equal(text, cell.Value.ToString(CultureInfo.InvariantCulture));
                }
            }
        }

        book.Save();
    }

    private static XLCellValue AsASpreadsheetTakes(string text) =>
        double.TryParse(text, CultureInfo.InvariantCulture, out var number) ? number
        : DateTime.TryParseExact(text, "yyyy-MM-dd", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day) ? day
        : text;
}
