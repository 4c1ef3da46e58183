using Congener.Documents.Model;
using Congener.Documents.Plots;
using Congener.Documents.Wording;

namespace Congener.Documents.Rendering.Pdf;

/// <summary>Fits a table to the page's width, and repeats its headings and band on each page that it runs onto.</summary>
internal sealed class PdfTable
{
    private const double Pad = 4.5, RowPad = 2.4, LongestWord = 125, LongestLine = 250, KeptTogether = 190, TallestRow = 300;
    private const int LongestRepeatedBand = 80;

    // Widths, in font sizes, up to which a cell stays on one line.
    private const double ShortText = 8, ShortVerdict = 11;

    private static readonly double[] Sizes = [8, 7.5, 7, 6.5];

    private readonly Pages pages;
    private readonly Table table;
    private readonly IReadOnlyList<(string Band, List<Cell[]> Rows)> groups;
    private readonly bool[] figures;
    private readonly double size;
    private readonly double[] widths;

    public PdfTable(Pages pages, Table whole)
    {
        this.pages = pages;
        (table, groups) = whole.ForPages();
        figures = [.. table.Columns.Select((_, column) => table.IsFigures(column))];
        size = Sizes.FirstOrDefault(tried => Extents(tried).Sum(extent => extent.Least) <= Pages.Width, Sizes[^1]);
        widths = Share(Extents(size));
    }

    private Face Bold => Face.Of(size, bold: true);

    public void Draw(Vocabulary words)
    {
        var headings = table.Columns.Select(
            (column, index) => HeadingFace(size).Wrap(HeadingOf(column), widths[index] - (2 * Pad))).ToList();
        var headingsHeight = (headings.Max(lines => lines.Count) * HeadingFace(size).LineHeight) + (3 * RowPad);
        pages.KeepWithNext(headingsHeight, () => DrawHeadings(headings, headingsHeight));
        var begun = false;
        foreach (var (band, cells) in groups)
        {
            var rows = cells.SelectMany(Wrapped).ToList();
            var bandLines = band.Length > 0 ? Bold.Wrap(band, Pages.Width - (2 * Pad)) : [];
            var together = rows.Sum(row => row.Height) is <= KeptTogether and var all ? all : rows.Take(2).Sum(row => row.Height);
            if (pages.Need(Height(bandLines.Count) + Math.Min(together, TallestRow)) && begun)
            {
                DrawHeadings(headings, headingsHeight);
            }

            begun = true;
            DrawBand(bandLines);
            foreach (var row in rows)
            {
                if (pages.Need(row.Height))
                {
                    DrawHeadings(headings, headingsHeight);
                    var name = band.Length > LongestRepeatedBand ? Bold.Clip(band, Pages.Width * 0.75) : band;
                    DrawBand(band.Length > 0 ? Bold.Wrap(words.Say("{0} (continued)", name), Pages.Width - (2 * Pad)) : []);
                }

                DrawRow(row);
            }
        }

        pages.Y += 7;
    }

    private static Face HeadingFace(double size) => Face.Of(size - 1, bold: true);

    // Columns get their longest word, then what their longest line still lacks, and then equal shares of the rest.
    private static double[] Share(List<(double Least, double Most)> extents)
    {
        var (least, most) = (extents.Sum(extent => extent.Least), extents.Sum(extent => extent.Most));
        return
        [
            .. extents.Select(extent => least >= Pages.Width ? extent.Least * Pages.Width / least
                : most > Pages.Width ? extent.Least + ((extent.Most - extent.Least) * (Pages.Width - least) / (most - least))
                : extent.Most + ((Pages.Width - most) / extents.Count)),
        ];
    }

    // A narrow column would part the formula in "U (k = 2)".
    private static string HeadingOf(Column column) => column.Heading.Replace(" = ", "\u00A0=\u00A0", StringComparison.Ordinal);

    private List<(double Least, double Most)> Extents(double tried) => [.. table.Columns.Select((column, index) =>
    {
        var least = HeadingOf(column).Split(' ').Max(HeadingFace(tried).Width);
        var most = Math.Max(least, HeadingFace(tried).Width(column.Heading) * 0.6);
        foreach (var cell in table.Rows.Select(row => row[index]).Distinct())
        {
            var face = Face.Of(tried, cell.Strong);
            var whole = face.Width(cell.Text);
            var unbroken = cell.Figures || whole < tried * (cell.Tone is Tone.Plain or Tone.Quiet ? ShortText : ShortVerdict);
            least = Math.Max(least, Math.Min(LongestWord, unbroken ? whole : cell.Text.Split(' ').Max(face.Width)));
            most = Math.Max(most, Math.Min(LongestLine, whole));
        }

        return (least + (2 * Pad), most + (2 * Pad));
    })];

    private double Height(int lines) => lines == 0 ? 0 : (lines * Bold.LineHeight) + (2 * RowPad);

    // A row that is too tall to be kept whole is cut into several.
    private IEnumerable<Row> Wrapped(Cell[] cells)
    {
        var lines = cells.Select((cell, index) => Face.Of(size, cell.Strong).Wrap(cell.Text, widths[index] - (2 * Pad))).ToList();
        var (count, most) = (lines.Max(cell => cell.Count), (int)(TallestRow / Bold.LineHeight));
        for (var from = 0; from < count; from += most)
        {
            yield return new Row(
                cells, lines.ConvertAll(cell => cell.Skip(from).Take(most).ToList()), Height(Math.Min(most, count - from)));
        }
    }

    private void DrawHeadings(List<List<string>> headings, double height)
    {
        var face = HeadingFace(size);
        pages.Fill(Look.Accent, pages.Y, height);
        foreach (var (column, lines) in headings.Index())
        {
            DrawCell(column, lines, face, new Colour(0xFF, 0xFF, 0xFF),
                pages.Y + height - (1.5 * RowPad) - (lines.Count * face.LineHeight));
        }

        pages.Y += height;
    }

    private void DrawBand(List<string> lines)
    {
        if (lines.Count > 0)
        {
            pages.Fill(Look.Band, pages.Y, Height(lines.Count));
            foreach (var (index, line) in lines.Index())
            {
                pages.Write(line, Bold, Look.Accent, Pages.Left + Pad, pages.Y + RowPad + (index * Bold.LineHeight));
            }

            pages.Y += Height(lines.Count);
        }
    }

    private void DrawRow(Row row)
    {
        foreach (var (column, cell) in row.Cells.Index())
        {
            DrawCell(column, row.Lines[column], Face.Of(size, cell.Strong), Look.Ink(cell.Tone), pages.Y + RowPad);
        }

        pages.Y += row.Height;
        pages.Rule(Colour.Faint, pages.Y, 0.3);
    }

    private void DrawCell(int column, List<string> lines, Face face, Colour colour, double top)
    {
        var left = Pages.Left + widths.Take(column).Sum();
        var (x, anchor) = figures[column] ? (left + widths[column] - Pad, Anchor.End) : (left + Pad, Anchor.Start);
        foreach (var (index, line) in lines.Index())
        {
            pages.Write(line, face, colour, x, top + (index * face.LineHeight), anchor);
        }
    }

    private sealed record Row(Cell[] Cells, List<List<string>> Lines, double Height);
}
