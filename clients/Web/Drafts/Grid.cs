using System.Buffers;
using System.Text;

namespace Congener.Web.Drafts;

/// <summary>One sheet's cells as text. Rows and columns count from 0; the sheet's own row numbers are one more.</summary>
public sealed class Grid(string kind)
{
    // Beyond what the services take for a sheet.
    private const int MostRows = 2100, MostColumns = 500;

    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(";,|\"\t\r\n");

    private readonly List<List<string>> rows = [];

    /// <summary>sequence, solutions, retention, factors or batch.</summary>
    public string Kind => kind;

    /// <summary>What its faults call it.</summary>
    public string Name { get; set; } = kind + ".csv";

    public int Height => rows.FindLastIndex(row => row.Exists(cell => cell.Length > 0)) + 1;

    public int Width => rows.Select(row => row.FindLastIndex(cell => cell.Length > 0) + 1).DefaultIfEmpty().Max();

    /// <summary>The first row with several cells, below any title; -1 where there is none.</summary>
    public int HeadingRow => kind == "batch" ? -1 : rows.FindIndex(row => row.Count(cell => cell.Length > 0) > 1);

    /// <summary>It has something besides headings.</summary>
    public bool IsFilled => Height > HeadingRow + 1;

    public string this[int row, int column]
    {
        get => row >= 0 && row < rows.Count && column < rows[row].Count ? rows[row][column] : "";
        set
        {
            rows.AddRange(Enumerable.Range(0, Math.Max(0, row + 1 - rows.Count)).Select(_ => new List<string>()));
            rows[row].AddRange(Enumerable.Repeat("", Math.Max(0, column + 1 - rows[row].Count)));
            rows[row][column] = value.Trim();
        }
    }

    public static Grid From(SheetCells sheet)
    {
        var grid = new Grid(sheet.Kind) { Name = sheet.Name };
        foreach (var row in sheet.Rows)
        {
            grid.Put(row.Number - 1, 0, row.Cells);
        }

        return grid;
    }

    public static Grid Headed(string kind, params string[] headings)
    {
        var grid = new Grid(kind);
        grid.Put(0, 0, headings);
        return grid;
    }

    public void Put(int row, int column, IEnumerable<string> cells)
    {
        foreach (var (offset, cell) in cells.Index())
        {
            this[row, column + offset] = cell;
        }
    }

    /// <summary>Takes a block as a spreadsheet copies it, with its top left at this cell.</summary>
    /// <exception cref="Metrology.BadInputException">It is too large. Nothing is taken.</exception>
    public void Paste(int row, int column, string text)
    {
        var block = TabbedText.Read(text);
        if (row + block.Count > MostRows || block.Exists(line => column + line.Count > MostColumns))
        {
            throw new Metrology.BadInputException("The pasted block is larger than a sheet may be.");
        }

        foreach (var (offset, line) in block.Index())
        {
            Put(row + offset, column, line);
        }
    }

    public void RemoveRow(int row)
    {
        if (row < rows.Count)
        {
            rows.RemoveAt(row);
        }
    }

    /// <summary>Under this heading, in any letter case; -1 where there is none.</summary>
    public int ColumnOf(string heading) => HeadingRow < 0 || heading.Length == 0
        ? -1
        : rows[HeadingRow].FindIndex(cell => cell.Equals(heading, StringComparison.OrdinalIgnoreCase));

    /// <summary>With semicolons, which no decimal comma can be taken for. Empty rows stay, so that row numbers do.</summary>
    public byte[] ToCsv()
    {
        var width = Width;
        var lines = Enumerable.Range(0, Height)
            .Select(row => string.Join(';', Enumerable.Range(0, width).Select(column => Quoted(this[row, column]))) + "\r\n");
        return [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(string.Concat(lines))];
    }

    private static string Quoted(string cell) =>
        cell.AsSpan().ContainsAny(NeedQuotes) ? $"\"{cell.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : cell;
}
