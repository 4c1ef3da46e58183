using System.Globalization;
using System.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>Cells and numbers in lines of exported text.</summary>
internal static class Cells
{
    /// <summary>Trimmed cells without their quotes. A space as separator stands for any run of spaces and tabs.</summary>
    public static string[] Split(string line, char separator)
    {
        if (!line.Contains('"'))
        {
            return separator == ' '
                ? line.Split([' ', '\t'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                : line.Split(separator, StringSplitOptions.TrimEntries);
        }

        var cells = new List<string>();
        var cell = new StringBuilder();
        bool quoted = false, begun = false;
        for (var i = 0; i < line.Length; i++)
        {
            var letter = line[i];
            if (letter == '"' && quoted && i + 1 < line.Length && line[i + 1] == '"')
            {
                cell.Append(line[++i]);
            }
            else if (letter == '"' && (quoted || !begun))
            {
                (quoted, begun) = (!quoted, true);
            }
            else if (!quoted && (letter == separator || (separator == ' ' && letter == '\t')))
            {
                if (begun || separator != ' ')
                {
                    cells.Add(cell.ToString().Trim());
                }

                cell.Clear();
                begun = false;
            }
            else
            {
                cell.Append(letter);
                begun |= letter != ' ';
            }
        }

        return [.. cells, cell.ToString().Trim()];
    }

    /// <summary>A number from software that never groups thousands, so that a comma or a point is the decimal mark.</summary>
    public static double? Ungrouped(string? cell) => Parse(cell?.Replace(',', '.'));

    /// <param name="what">Names the value in the refusal.</param>
    public static double Required(string? cell, string what) => Ungrouped(cell) ?? throw new BadInputException(
        cell is null
            ? $"{what} is missing; the file may be cut short."
            : $"{what} is '{Shortened(cell)}', which is not a number.");

    /// <summary>
    /// A number with the given decimal mark, whose thousands may be grouped by the other mark, spaces or apostrophes.
    /// </summary>
    public static double? Number(string cell, char decimalMark)
    {
        var whole = cell.IndexOf(decimalMark) is >= 0 and var mark ? cell[..mark] : cell;
        var groups = whole.Split([decimalMark == '.' ? ',' : '.', ' ', '\u00A0', '\u202F', '\'', '’']);
        if (groups.Length > 1 && (groups[0].TrimStart('-', '+', '−') is not { Length: <= 3 } lead || lead is "" or ['0', ..]
            || Array.FindIndex(groups, 1, group => group.Length != 3) >= 0))
        {
            return null;
        }

        return Parse(string.Concat(groups) + cell[whole.Length..].Replace(decimalMark, '.'));
    }

    public static bool IsNumber(string cell) => (Number(cell, '.') ?? Number(cell, ',')) is not null;

    /// <summary>Enough of a user's text to find it by.</summary>
    public static string Shortened(string text) => text.Length > 60 ? text[..60] + "…" : text;

    private static double? Parse(string? text) =>
        double.TryParse(text?.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number) ? number : null;
}
