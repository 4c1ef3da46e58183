using ClosedXML.Excel;

namespace Congener.Cli.Templates;

/// <summary>A tab for each sheet, with the cells that must be filled in shaded.</summary>
internal static class TemplateWorkbook
{
    private const int NarrowestColumn = 12, WidestColumn = 60;

    // A spreadsheet would make a date of a sample called 1-2. The format keeps these columns as they are typed.
    private static readonly string[] TextColumns = ["name", "component", "compound", "file"];

    public static byte[] Of(IEnumerable<SheetTemplate> sheets)
    {
        using var book = new XLWorkbook();
        foreach (var sheet in sheets)
        {
            Fill(book.AddWorksheet(sheet.Name), sheet);
        }

        using var bytes = new MemoryStream();
        book.SaveAs(bytes);
        return bytes.ToArray();
    }

    private static void Fill(IXLWorksheet tab, SheetTemplate sheet)
    {
        foreach (var (place, heading) in sheet.Rows[0].Index())
        {
            var column = tab.Column(place + 1);
            column.Width = Math.Clamp(sheet.Rows.Max(row => row[place].Text.Length) + 2, NarrowestColumn, WidestColumn);
            if (TextColumns.Contains(heading.Text))
            {
                column.Style.NumberFormat.Format = "@";
            }
        }

        var number = 0;
        foreach (var remark in sheet.Remarks)
        {
            tab.Cell(++number, 1).SetValue($"# {remark}").Style.Font.Italic = true;
        }

        tab.Row(number + 1).Style.Font.Bold = true;
        foreach (var row in sheet.Rows)
        {
            number++;
            foreach (var (place, entry) in row.Index())
            {
                var cell = tab.Cell(number, place + 1);
                cell.Value = entry.Text.Length > 0 ? entry.Text : Blank.Value;
                if (entry.Wanted)
                {
                    cell.Style.Fill.BackgroundColor = XLColor.LightYellow;
                    cell.Style.Border.SetOutsideBorder(XLBorderStyleValues.Thin).Border.SetOutsideBorderColor(XLColor.LightGray);
                }
            }
        }
    }
}
