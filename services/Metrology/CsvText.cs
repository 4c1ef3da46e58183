using System.Buffers;
using System.Globalization;

namespace Congener.Metrology;

/// <summary>The fields of a CSV file.</summary>
public static class CsvText
{
    private static readonly SearchValues<char> NeedsQuotes = SearchValues.Create(",;\"\t\r\n");

    public static string Of(double number) => number.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>With commas, and a line feed after each row.</summary>
    public static string Lines(IEnumerable<string[]> rows) =>
        string.Concat(rows.Select(row => string.Join(',', row.Select(Of)) + "\n"));

    /// <summary>A spreadsheet would run a text that starts like a formula, so that gets an apostrophe before it.</summary>
    public static string Of(string text)
    {
        var safe = text is ['\t' or '\r', ..] || text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return safe.AsSpan().ContainsAny(NeedsQuotes) ? $"\"{safe.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : safe;
    }
}
