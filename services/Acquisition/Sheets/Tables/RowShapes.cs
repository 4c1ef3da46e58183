using Congener.Acquisition.Sheets.Files;
using Congener.Common.V1;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>Finds rows whose cells may have slipped from under their headings.</summary>
internal static class RowShapes
{
    public static IEnumerable<Fault> Faults(Sheet sheet, Line header, IReadOnlyList<Heading> headings, IReadOnlyList<Line> lines)
    {
        // A column before the first heading numbers the rows.
        var first = headings.TakeWhile(heading => heading.Text.Length == 0).Count();
        var areasEnd = headings.ToList().FindLastIndex(heading => heading is { Compound.Length: > 0, Fault: null }) + 1;

        // Some programs end every row but the header with a separator.
        var usualWidth = Math.Max(header.Width, lines.Count > 1 ? lines.Min(line => line.Width) : 0);
        foreach (var line in lines)
        {
            var stray = Enumerable.Range(0, line.Cells.Count).Skip(first)
                .Where(place => header[place].IsEmpty).Select(place => line[place]).FirstOrDefault(cell => !cell.IsEmpty);
            if (sheet.Separator == ',' && line.Width > header.Width && (stray is not null || line.Width > usualWidth)
                && MaySplitNumber(line, headings))
            {
                yield return At(line, "the row has more cells than there are headings. A comma in a number splits it in two: "
                    + "write a decimal point, or separate the cells by semicolons.");
            }
            else if (stray is not null)
            {
                yield return At(line, $"the row has more cells than there are headings: '{stray.Text}' stands under none.");
            }
            else if (line.Width < areasEnd && !line.HasOneCell
                && line.Cells.Where((cell, place) => !cell.IsEmpty && headings[place].Compound.Length > 0).Any())
            {
                yield return At(line, "the row has fewer cells than there are headings, so an area may stand under the wrong "
                    + "compound. Keep the separator of each empty cell.");
            }
        }

        Fault At(Line line, string message) => Fault.At(sheet.At(line.Number), "", message);
    }

    private static bool MaySplitNumber(Line line, IReadOnlyList<Heading> headings) =>
        headings.Where((heading, place) => heading.Column is { IsNumeric: true }
            && line[place].Text is [_, ..] whole && whole.All(char.IsAsciiDigit)
            && line[place + 1].Text is [>= '0' and <= '9', ..]).Any();
}
