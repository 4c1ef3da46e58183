using Congener.Acquisition.V1;
using Congener.Common.V1;

namespace Congener.Acquisition.Sheets.Files;

/// <summary>The filled rows of a text file or a workbook's tab.</summary>
/// <param name="Name">As a <see cref="Source"/> names it.</param>
/// <param name="Separator">Absent for a tab.</param>
internal sealed record Sheet(SheetKind Kind, string Name, IReadOnlyList<Line> Lines, char? Separator = null)
{
    public Source At(int row = 0, string column = "") => new() { File = Name, Row = row, Column = column };

    public SheetCells ToCells() => new()
    {
        Name = Name,
        Kind = Kind.ToString().ToLowerInvariant(),
        Rows = { Lines.Select(line => new SheetRow { Number = line.Number, Cells = { line.Cells.Select(cell => cell.Text) } }) },
    };
}

/// <param name="Number">From 1, as a spreadsheet counts.</param>
/// <param name="Cells">Up to the last filled one.</param>
/// <param name="Width">With the empty cells at its end.</param>
internal sealed record Line(int Number, IReadOnlyList<Cell> Cells, int Width)
{
    public Cell this[int column] => column < Cells.Count ? Cells[column] : Cell.Empty;

    /// <summary>Such as a title or a remark.</summary>
    public bool HasOneCell => Cells.Count(cell => !cell.IsEmpty) == 1;

    /// <summary>Absent where every cell is empty.</summary>
    public static Line? Of(int number, Cell[] cells)
    {
        var filled = Array.FindLastIndex(cells, cell => !cell.IsEmpty) + 1;
        SheetLimits.Check(filled, SheetLimits.Columns, "columns");
        return filled == 0 ? null : new Line(number, cells[..filled], cells.Length);
    }

    /// <summary>Stops reading as soon as no title could account for so many rows.</summary>
    public static List<Line> Collect(IEnumerable<Line> lines, SheetKind kind)
    {
        var most = SheetLimits.RowsOf(kind) + SheetLimits.TitleRows + 2;
        var kept = lines.Take(most + 1).ToList();
        return kept.Count <= most
            ? kept
            : throw new Metrology.BadInputException(SheetLimits.Exceeded(SheetLimits.RowsOf(kind), "rows"));
    }
}
