using System.Buffers;
using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Values;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>Tells a table's rows from the remarks, rules, repeated headings, totals and signatures among them.</summary>
internal static class DataRows
{
    private static readonly HashSet<string> Totals = Words.Keys("total|totals|sum|grand total|итого|всего|сумма");

    private static readonly SearchValues<char> RuleSigns = SearchValues.Create("-–—_*`~: ");

    public static List<Line> Below(Line header, Sheet sheet)
    {
        var lines = sheet.Lines.Where(line => line.Number > header.Number)
            .Where(line => !IsRemark(line) && !IsRule(line) && !line.Cells.SequenceEqual(header.Cells)).ToList();

        // A footer stands apart from the table, below an empty row.
        var end = lines.FindLastIndex(line => !IsSentence(line)) + 1;
        if (end > 0 && end < lines.Count && lines[end].Number > lines[end - 1].Number + 1)
        {
            lines.RemoveRange(end, lines.Count - end);
        }

        return lines is [_, .., var last] && IsTotal(last) ? lines[..^1] : lines;
    }

    private static bool IsRemark(Line line) => line.HasOneCell && line[0] is { Text: ['#', ..], Error: null };

    private static bool IsRule(Line line) => line.Cells.All(cell => !cell.Text.AsSpan().ContainsAnyExcept(RuleSigns));

    private static bool IsSentence(Line line) =>
        line.HasOneCell && line.Cells[^1].Text is var text && !text.AsSpan().ContainsAny(";\t|") && text.AsSpan().Count(',') < 2
        && (text.Contains(": ", StringComparison.Ordinal) || text.AsSpan().Count(' ') >= 2)
        && CompoundCatalogue.Find(text) is null;

    // A sample or solution that is called "Total" has a role or a component beside its name.
    private static bool IsTotal(Line line) =>
        line.Cells.Where(cell => !cell.IsEmpty).ToList() is [var label, .. var sums] && Totals.Contains(Spelling.Key(label.Text))
        && sums.All(cell => cell.Number is not null || TypedNumber.Parse(cell.Text) is { Suffix: "" });
}
