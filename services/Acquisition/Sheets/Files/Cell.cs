using System.Globalization;
using System.Text;

namespace Congener.Acquisition.Sheets.Files;

/// <summary>A cell's text, with what a workbook knows about it besides.</summary>
internal sealed record Cell(string Text)
{
    private static readonly HashSet<string> ErrorTexts = new(StringComparer.OrdinalIgnoreCase)
    {
        "#NULL!", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#N/A", "#SPILL!", "#CALC!",
        "#ПУСТО!", "#ДЕЛ/0!", "#ЗНАЧ!", "#ССЫЛКА!", "#ИМЯ?", "#ЧИСЛО!", "#Н/Д",
    };

    public static Cell Empty { get; } = new("");

    /// <summary>As shown: 40 for a cell that shows 40%.</summary>
    public double? Number { get; init; }

    public bool IsPercent { get; init; }

    public DateOnly? Date { get; init; }

    /// <summary>Why the cell has no value.</summary>
    public string? Error { get; init; }

    public bool IsEmpty => Text.Length == 0;

    public static Cell OfText(string typed)
    {
        SheetLimits.Check(typed.AsSpan().Trim().Length, SheetLimits.CellCharacters, "characters in one cell");
        var text = Clean(typed);

        // ="007" is how an export keeps Excel from making a number of a name.
        text = text is ['=', '"', .. var inner, '"'] ? inner.Trim() : text;
        return text.Length == 0 ? Empty : ErrorTexts.Contains(text) ? OfError(text) : new Cell(text);
    }

    public static Cell OfError(string shown) => new(shown) { Error = $"the cell holds the spreadsheet error {shown}." };

    // Invisible characters go, spaces and full-width signs become plain ones, and letters that macOS takes apart are joined.
    private static string Clean(string typed)
    {
        var text = new StringBuilder(typed.Length);
        foreach (var letter in typed.Replace("\r\n", "\n", StringComparison.Ordinal))
        {
            if (char.IsWhiteSpace(letter))
            {
                text.Append(' ');
            }
            else if (text.Length > 0 && Accents.Join(text[^1], letter) is { } joined)
            {
                text[^1] = joined;
            }
            else if (char.GetUnicodeCategory(letter) is not (UnicodeCategory.Control or UnicodeCategory.Format))
            {
                text.Append(letter is >= '！' and <= '～' ? (char)(letter - '！' + '!') : letter);
            }
        }

        return text.ToString().Trim();
    }
}
