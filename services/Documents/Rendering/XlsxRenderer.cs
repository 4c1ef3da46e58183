using ClosedXML.Excel;
using Congener.Documents.Model;
using Congener.Documents.Plots;

namespace Congener.Documents.Rendering;

/// <summary>A sheet for each section. A number is stored unrounded and shown as on a page; no text becomes a formula.</summary>
internal sealed class XlsxRenderer
{
    private const int LongestSheetName = 31, LongestText = 32_000, NarrowestColumn = 11, WidestColumn = 48, LineWidth = 110;
    private const double RowPoints = 15, RowPixels = 20;

    private readonly IXLWorksheet sheet;
    private readonly List<int> widths = [];
    private readonly List<(int Row, int Length)> lines = [];
    private int row = 1;

    private XlsxRenderer(XLWorkbook book, Report report, string name)
    {
        sheet = book.AddWorksheet(SheetName(book, name));
        sheet.ShowGridLines = false;
        var setup = sheet.PageSetup;
        (setup.PaperSize, setup.PageOrientation) = (XLPaperSize.A4Paper, XLPageOrientation.Landscape);
        setup.FitToPages(1, 0);
        setup.Header.Right.AddText(string.Join(" · ", report.Marks));
        setup.Footer.Right.AddText(report.Words.Say("Page {0} of {1}", "&P", "&N"));
    }

    public static byte[] Render(Report report)
    {
        using var book = new XLWorkbook();
        (book.Properties.Title, book.Properties.Author) =
            (Look.Printable(report.FullTitle), Look.Printable(report.Letterhead.Name));
        var first = new XlsxRenderer(book, report, report.Title);
        first.Write(report.Letterhead);
        first.Write(report, report.FullTitle, report.Opening);
        first.Close();
        foreach (var (index, section) in report.Sections.Index())
        {
            var next = new XlsxRenderer(book, report, section.Title);
            next.Line(new Cell(report.FullTitle) { Tone = Tone.Quiet });
            next.Write(report, section.Title, section.Blocks);
            next.Line(new Cell(index == report.Sections.Count - 1 ? report.Ending : "") { Tone = Tone.Quiet });
            next.Close();
        }

        using var file = new MemoryStream();
        book.SaveAs(file);
        return file.ToArray();
    }

    // A title may hold a user's text, while a sheet's name is short, unique and free of some signs.
    private static string SheetName(XLWorkbook book, string title)
    {
        var plain = string.Concat(Look.Printable(title)
            .Select(letter => char.IsControl(letter) || char.IsSurrogate(letter) || @"\/?*[]:'".Contains(letter) ? ' ' : letter));
        return Enumerable.Range(1, int.MaxValue).Select(count => count == 1 ? "" : FormattableString.Invariant($" ({count})"))
            .Select(ending => plain[..Math.Min(plain.Length, LongestSheetName - ending.Length)] + ending)
            .First(name => !book.Worksheets.Contains(name));
    }

    private static XLColor ColourOf(Colour colour) => XLColor.FromArgb(colour.Red, colour.Green, colour.Blue);

    private static void Put(IXLCell target, Cell cell)
    {
        if (cell.Number is { } number)
        {
            var places = cell.Text.IndexOfAny(['.', ',']) is >= 0 and var mark ? cell.Text.Length - mark - 1 : 0;
            target.Value = number;
            target.Style.NumberFormat.Format = places > 0 ? "0." + new string('0', places) : "0";
        }
        else if (Look.Printable(cell.Text[..Math.Min(cell.Text.Length, LongestText)]) is [var start, ..] text)
        {
            // A leading apostrophe is taken off, and keeps the cell a text even when someone edits it.
            target.Value = start is '\'' or '=' or '+' or '-' or '@' ? "'" + text : text;
        }

        if (cell.Strong || cell.Tone != Tone.Plain)
        {
            target.Style.Font.SetBold(cell.Strong).Font.SetFontColor(ColourOf(Look.Ink(cell.Tone)));
        }
    }

    private void Write(Letterhead head)
    {
        if (head.Logo is { } logo)
        {
            Picture(logo.Png, logo.Height, Math.Min(200.0 / logo.Width, 60.0 / logo.Height));
        }

        Line(new Cell(head.Name) { Strong = true });
        foreach (var line in head.Lines)
        {
            Line(new Cell(line) { Tone = Tone.Quiet });
        }

        row++;
    }

    private void Write(Report report, string title, IEnumerable<Block> blocks)
    {
        Put(sheet.Cell(row, 1), title);
        sheet.Cell(row++, 1).Style.Font.SetBold().Font.SetFontSize(15).Font.SetFontColor(ColourOf(Look.Accent));
        Line(new Cell(string.Join(" · ", report.Marks)) { Strong = true, Tone = Tone.Bad });
        foreach (var block in blocks)
        {
            Write(block);
        }
    }

    private void Write(Block block)
    {
        switch (block)
        {
            case Paragraph paragraph:
                Line(new Cell(paragraph.Text) { Tone = paragraph.Small ? Tone.Quiet : Tone.Plain });
                break;
            case Notice notice:
                Line(new Cell(notice.Text) { Tone = notice.Tone, Strong = true });
                break;
            case Figure figure:
                Picture(PngRenderer.Render(figure.Drawing), figure.Drawing.Height * 1.5, 1 / 1.5);
                Line(new Cell(figure.Caption) { Tone = Tone.Quiet });
                break;
            case Facts facts:
                Grid([.. facts.Shown.Select(fact => new[] { new Cell(fact.Label) { Tone = Tone.Quiet }, fact.Value })])
                    .Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Left;
                break;
            case Table table:
                Write(table.ForSheets());
                break;
        }
    }

    private void Write(Table table)
    {
        Line(new Cell(table.Caption) { Strong = true });
        var range = Grid([[.. table.Columns.Select(column => column.Heading)], .. table.Rows]);
        range.Style.Border.SetBottomBorder(XLBorderStyleValues.Thin).Border.SetBottomBorderColor(ColourOf(Colour.Faint));
        range.FirstRow().Style.Font.SetBold().Font.SetFontColor(XLColor.White).Fill.SetBackgroundColor(ColourOf(Look.Accent));
        foreach (var column in Enumerable.Range(0, table.Columns.Count).Where(table.IsFigures))
        {
            range.Column(column + 1).Style.Alignment.Horizontal = XLAlignmentHorizontalValues.Right;
        }
    }

    private IXLRange Grid(List<Cell[]> rows)
    {
        var range = sheet.Range(row, 1, row + rows.Count - 1, rows[0].Length);
        range.Style.Alignment.SetWrapText().Alignment.SetVertical(XLAlignmentVerticalValues.Top);
        widths.AddRange(Enumerable.Repeat(NarrowestColumn, Math.Max(0, rows[0].Length - widths.Count)));
        foreach (var cells in rows)
        {
            foreach (var (column, cell) in cells.Index())
            {
                Put(sheet.Cell(row, column + 1), cell);
                widths[column] = Math.Clamp(cell.Text.Length + 3, widths[column], WidestColumn);
            }

            row++;
        }

        row++;
        return range;
    }

    private void Line(Cell text)
    {
        if (text.Text.Length > 0)
        {
            lines.Add((row, text.Text.Length));
            Put(sheet.Cell(row++, 1), text);
        }
    }

    private void Picture(byte[] png, double heightPixels, double scale)
    {
        using var stream = new MemoryStream(png);
        sheet.AddPicture(stream).MoveTo(sheet.Cell(row, 1)).Scale(scale);
        row += (int)Math.Ceiling(heightPixels * scale / RowPixels);
    }

    // A long line is wrapped over merged cells, whose height a spreadsheet does not work out by itself.
    private void Close()
    {
        while (widths.Sum() < LineWidth)
        {
            widths.Add(NarrowestColumn);
        }

        foreach (var (column, width) in widths.Index())
        {
            sheet.Column(column + 1).Width = width;
        }

        foreach (var (at, length) in lines.Where(line => line.Length > widths.Sum()))
        {
            sheet.Range(at, 1, at, widths.Count).Merge().Style.Alignment.SetWrapText()
                .Alignment.SetVertical(XLAlignmentVerticalValues.Top);
            sheet.Row(at).Height = Math.Min(400, RowPoints * Math.Ceiling(1.1 * length / widths.Sum()));
        }
    }
}
