using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Congener.Acquisition.V1;
using Congener.Metrology;
using ExcelDataReader;
using ExcelDataReader.Exceptions;

namespace Congener.Acquisition.Sheets.Files;

/// <summary>The tabs of an xlsx or xls workbook that hold a batch's sheets.</summary>
internal static partial class Workbook
{
    private const int RowsOfExcel = 1 << 20;

    // The reader asks for Windows-1252 by number, even for xlsx.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    public static bool Recognises(ReadOnlySpan<byte> bytes) => IsZip(bytes) || bytes is [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <param name="only">Finds the tabs of this kind by their headings, whatever they are called.</param>
    public static List<Sheet> Read(string name, byte[] bytes, SheetKind? only = null)
    {
        try
        {
            using var package = IsZip(bytes) ? new XlsxPackage(bytes) : null;
            using var reader = ExcelReaderFactory.CreateReader(new MemoryStream(bytes, writable: false));
            return only is { } kind ? TabsOf(kind, name, reader, package) : Tabs(name, reader, package);
        }
        catch (InvalidPasswordException error)
        {
            throw new BadInputException("the workbook is protected by a password. Save a copy without one.", error);
        }
        catch (Exception error) when (error is not BadInputException)
        {
            // On damaged bytes the reader fails with whatever exception it meets first.
            throw new BadInputException(
                "the workbook is damaged or cut short. Save it again, or move it out of the batch's folder.", error);
        }
    }

    private static bool IsZip(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..];

    private static List<Sheet> TabsOf(SheetKind kind, string name, IExcelDataReader reader, XlsxPackage? package)
    {
        var sheets = new List<Sheet>();
        do
        {
            var lines = Line.Collect(Lines(reader, package?.UncalculatedFormulas(reader.Name ?? "") ?? []), kind);
            sheets.Add(new Sheet(kind, $"{name}, tab {reader.Name}", lines));
        }
        while (reader.NextResult());
        return sheets.FindAll(sheet => sheets.Count == 1 || sheet.Lines.Any(Layouts.Of(kind).IsHeader));
    }

    private static List<Sheet> Tabs(string name, IExcelDataReader reader, XlsxPackage? package)
    {
        var tabs = new List<string>();
        do
        {
            tabs.Add(reader.Name ?? "");
        }
        while (reader.NextResult());

        // A report saved into the batch's folder repeats solutions and factors, and must not pass for their source.
        if (tabs.Any(tab => Spelling.Key(tab) is "results" or "результаты")
            && !tabs.Append(Path.GetFileNameWithoutExtension(name)).Any(tab => SheetNames.OfTab(tab) == SheetKind.Sequence))
        {
            return [];
        }

        // In sequence.xlsx the sequence may be on "Sheet1". Any workbook may be called batch.xlsx.
        var byFileName = SheetNames.OfTab(Path.GetFileNameWithoutExtension(name));
        byFileName = byFileName == SheetKind.Batch || tabs.Any(tab => SheetNames.OfTab(tab) == byFileName) ? null : byFileName;

        List<Sheet> named = [], unnamed = [];
        reader.Reset();
        foreach (var tab in tabs)
        {
            if ((SheetNames.OfTab(tab) ?? byFileName) is { } kind)
            {
                var lines = Line.Collect(Lines(reader, package?.UncalculatedFormulas(tab) ?? []), kind);
                (SheetNames.OfTab(tab) is null ? unnamed : named).Add(new Sheet(kind, $"{name}, tab {tab}", lines));
            }

            reader.NextResult();
        }

        unnamed.RemoveAll(sheet => sheet.Lines.Count == 0);
        return [.. named, .. unnamed.Where(sheet => unnamed.Count == 1 || sheet.Lines.Any(Layouts.Of(sheet.Kind).IsHeader))];
    }

    private static IEnumerable<Line> Lines(IExcelDataReader reader, HashSet<(int Row, int Column)> uncalculated)
    {
        if (reader.RowCount is < 0 or > RowsOfExcel)
        {
            throw new InvalidDataException("A tab has more rows than the format allows.");
        }

        SheetLimits.Check((long)reader.RowCount * reader.FieldCount, SheetLimits.TabCells, "cells in one tab");

        // A cell merged downwards holds for each of its rows.
        var merged = (reader.MergeCells ?? []).Where(range => range.ToRow > range.FromRow).ToLookup(range => range.FromRow);
        var cells = new Cell[reader.FieldCount];
        var mergedUntil = new int[reader.FieldCount];
        for (var row = 0; reader.Read(); row++)
        {
            var filled = false;
            for (var column = 0; column < cells.Length; column++)
            {
                if (row >= mergedUntil[column])
                {
                    cells[column] = uncalculated.Count > 0 && uncalculated.Contains((row, column))
                        ? new Cell("=") { Error = "the formula has no saved result. Open the workbook, and save it again." }
                        : CellAt(reader, column);
                    filled |= !cells[column].IsEmpty;
                }
            }

            foreach (var range in merged[row].Where(range => range.FromColumn < cells.Length))
            {
                mergedUntil[range.FromColumn] = range.ToRow + 1;
            }

            if (filled && Line.Of(row + 1, cells) is { } line)
            {
                yield return line;
            }
        }
    }

    private static Cell CellAt(IExcelDataReader reader, int column) => reader.GetCellError(column) switch
    {
        CellError.DIV0 => Cell.OfError("#DIV/0!"),
        CellError.NA => Cell.OfError("#N/A"),
        CellError.NAME => Cell.OfError("#NAME?"),
        { } error => Cell.OfError($"#{error}!"),
        null => reader.GetValue(column) switch
        {
            null => Cell.Empty,
            double number => NumberCell(number, reader.GetNumberFormatString(column) ?? ""),
            int number => NumberCell(number, reader.GetNumberFormatString(column) ?? ""),
            DateTime time => DateCell(DateOnly.FromDateTime(time), TimeOnly.FromDateTime(time)),
            var other => Cell.OfText(Convert.ToString(other, CultureInfo.InvariantCulture) ?? ""),
        },
    };

    private static Cell DateCell(DateOnly day, TimeOnly time) =>
        new(time == TimeOnly.MinValue ? LabDate.Format(day) : $"{LabDate.Format(day)} {LabDate.Format(time)}") { Date = day };

    private static Cell NumberCell(double number, string format)
    {
        if (format.Contains('%', StringComparison.Ordinal))
        {
            // A quoted or escaped sign is only shown; a bare one also multiplies by 100.
            var multiplies = Literal().Replace(format, "").Contains('%', StringComparison.Ordinal);
            var shown = multiplies ? Values.Scale.By(number, 100) : number;
            return new Cell(shown.ToString(CultureInfo.InvariantCulture) + "%") { Number = shown, IsPercent = true };
        }

        // A name such as 007 or 1.10 keeps its zeros in the format alone.
        var padded = Zeros().IsMatch(format) ? number.ToString(format, CultureInfo.InvariantCulture) : null;
        var exact = padded is not null && double.Parse(padded, CultureInfo.InvariantCulture) == number;
        return new Cell(exact ? padded! : number.ToString(CultureInfo.InvariantCulture)) { Number = number };
    }

    [GeneratedRegex(@"""[^""]*""|[\\_*].")]
    private static partial Regex Literal();

    [GeneratedRegex(@"^0{1,20}(\.0{1,15})?$")]
    private static partial Regex Zeros();
}
