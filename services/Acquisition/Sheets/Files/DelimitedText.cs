using System.Globalization;
using System.Text.RegularExpressions;
using System.Text.Unicode;
using Congener.Acquisition.Text;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using CsvHelper;
using CsvHelper.Configuration;

namespace Congener.Acquisition.Sheets.Files;

/// <summary>A sheet saved as text. Its encoding and separator are those under which the most words are known.</summary>
internal static partial class DelimitedText
{
    private const int SampleCharacters = 32_768;

    // A spreadsheet's widest row, all of it empty cells.
    private const int WidestRow = 16_384;

    private static readonly char[] Separators = [',', ';', '\t', '|'];
    private static readonly char[] CellEnds = [.. Separators, '\r', '\n'];

    public static Sheet Read(SheetKind kind, string name, ReadOnlySpan<byte> bytes)
    {
        if (TextDecoding.LooksBinary(bytes))
        {
            throw new BadInputException("the file is neither text nor an Excel workbook. Save the sheet as CSV or xlsx.");
        }

        var text = TextDecoding.Decode(bytes, reading => KnownWords(kind, reading));
        if (ForeignCodePage().IsMatch(text) && !Utf8.IsValid(bytes) && !bytes.Contains((byte)0))
        {
            throw new BadInputException("the text is not in UTF-8, UTF-16, Windows-1251 or Windows-1252. Save it as CSV UTF-8.");
        }

        var separator = TakeDeclaredSeparator(ref text) ?? Separators.MaxBy(candidate => KnownHeadings(kind, text, candidate));
        var lines = Line.Collect(Lines(text, separator), kind);

        // What a failed export leaves must not pass for a sheet that the batch does without.
        return lines.Count > 0
            ? new Sheet(kind, name, lines, separator)
            : throw new BadInputException("the file is empty. Save the sheet again, or move it out of the batch's folder.");
    }

    // Excel's "sep=;" line, which it neither shows nor counts as a row.
    private static char? TakeDeclaredSeparator(ref string text)
    {
        var end = text.AsSpan().IndexOfAny('\r', '\n');
        if (end < 0 || text.AsSpan(0, end).Trim('"') is not ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', var separator, ..]
            || !Separators.Contains(separator))
        {
            return null;
        }

        text = text[(end + (text.AsSpan(end).StartsWith("\r\n") ? 2 : 1))..];
        return separator;
    }

    private static int KnownWords(SheetKind kind, string text) => Sample(text).Split(CellEnds)
        .Where(word => word.Length < 100 && !System.Text.Ascii.IsValid(word)).Distinct()
        .Count(word => Layouts.Of(kind).Knows(word) || CompoundCatalogue.Find(word) is not null
            || Values.UnitSpelling.Find(word) is not null || Values.Words.RoleOf(word) is not null);

    private static int KnownHeadings(SheetKind kind, string text, char separator)
    {
        var rows = Sample(text).Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(separator)).Where(cells => cells.Length > 1 && cells.Any(cell => cell.Length > 0))
            .Take(SheetLimits.TitleRows + 1);
        var layout = Layouts.Of(kind);
        return kind == SheetKind.Batch
            ? rows.Count(cells => layout.Knows(cells[0].Trim('"')))
            : rows.Select(cells => cells.Count(cell => layout.Knows(cell.Trim('"', ' ')))).DefaultIfEmpty().Max();
    }

    private static string Sample(string text) => text[..Math.Min(text.Length, SampleCharacters)];

    private static IEnumerable<Line> Lines(string text, char separator)
    {
        var settings = new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator.ToString(),
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
            WhiteSpaceChars = [' '],

            // A quotation mark inside a name is harmless. One that is never closed is caught below.
            BadDataFound = null,
        };
        using var parser = new CsvParser(new StringReader(text), settings);
        while (parser.Read())
        {
            SheetLimits.Check(parser.Count > WidestRow ? parser.Count : 0, SheetLimits.Columns, "columns");
            var record = parser.RawRecord.AsSpan().TrimEnd("\r\n");
            if (record.Trim(separator).IsEmpty)
            {
                continue;
            }

            var cells = parser.Record!;
            if (record.ContainsAny('\r', '\n')
                && (record.Count('"') % 2 == 1 || cells.Any(cell => HoldsRows(cell, separator, cells.Length))))
            {
                throw new BadInputException(FormattableString.Invariant(
                    $"a quotation mark in row {parser.Row} is not closed, so the rows below it run into one cell."));
            }

            if (Line.Of(parser.Row, Array.ConvertAll(cells, Cell.OfText)) is { } line)
            {
                yield return line;
            }
        }
    }

    // Two stray marks in one column close each other, and what lies between has a whole row's separators.
    private static bool HoldsRows(string cell, char separator, int width) =>
        cell.AsSpan().ContainsAny('\r', '\n') && cell.AsSpan().Count(separator) >= Math.Max(width - 1, 2);

    // Three high bytes in a row, with a sign among them that no word holds; or the byte that leads Shift JIS katakana.
    [GeneratedRegex(@"(?=[^\x00-\x7F]{3}).{0,2}[\x80-\x9F¤¥¦§¨ª¬¯´¶¸¹¼½¾ƒ†‡ˆ‰‹›˜]|ƒ")]
    private static partial Regex ForeignCodePage();
}
