using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Values;
using Congener.Metrology;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>The columns of one kind of sheet.</summary>
/// <param name="other">Reads a heading that names none of the columns.</param>
internal sealed class Layout(Column[] required, Column[] optional, Func<string, Heading>? other = null)
{
    private const int LongestHeading = 120;

    // Where two columns go by one name, the earlier has it.
    private readonly Dictionary<string, Column> byKey = required.Concat(optional).Append(Column.Note).Append(Column.Ignored)
        .SelectMany(column => column.Keys.Select(key => KeyValuePair.Create(key, column)))
        .DistinctBy(pair => pair.Key).ToDictionary();

    public IReadOnlyList<Column> Required => required;

    public IEnumerable<Column> Columns => required.Concat(optional);

    public IEnumerable<string> Names => Columns.Select(column => column.Name);

    public bool Knows(string text) => Known(text) is { Column.Content: not Content.Remark };

    public int RequiredIn(Line line) => required.Intersect(line.Cells.Select(cell => Known(cell.Text)?.Column)).Count();

    public bool IsHeader(Line line) => RequiredIn(line) == required.Length;

    public Heading Read(string text) =>
        Known(text) ?? (text.Length is > 0 and <= LongestHeading ? other?.Invoke(text) : null) ?? new Heading(text, null);

    private Heading? Known(string text)
    {
        if (text.Length is 0 or > LongestHeading)
        {
            return null;
        }

        Heading? remarked = null;
        for (var end = 1; end < text.Length; end++)
        {
            if (char.IsLetterOrDigit(text[end]) || !char.IsLetterOrDigit(text[end - 1])
                || !byKey.TryGetValue(Spelling.Key(text[..end]), out var column))
            {
                continue;
            }

            var rest = text[end..].TrimStart();
            if (UnitSpelling.Find(rest.TrimStart('/', '-')) is { } unit && column.SizeOf(unit) is not null)
            {
                return new Heading(text, column, unit);
            }

            remarked = rest is [',' or '(' or '[', ..]
                ? WithRemark(text, column, rest.Trim(", ()[]".ToCharArray()))
                : remarked;
        }

        if (byKey.TryGetValue(Spelling.Key(text), out var named))
        {
            // The key leaves out a per cent sign, which changes what a number means.
            return text.Contains('%', StringComparison.Ordinal) ? WithRemark(text, named, "%") : new Heading(text, named);
        }

        return text is "#" or "№" ? new Heading(text, Column.Ignored) : remarked;
    }

    // After the name of a number stands its unit; after any other name, a harmless remark.
    private static Heading? WithRemark(string text, Column column, string remark) => column switch
    {
        { IsNumeric: false } => new Heading(text, column),
        _ when remark == "%" && column.SizeOf(remark) is not null => new Heading(text, column, remark),
        _ => new Heading(text, column)
        {
            Fault = $"'{remark}' is not a unit for {column.Name}. "
                + (column.UnitNames.Length > 0 ? $"Use {column.UnitNames}." : "Leave it out of the heading."),
        },
    };
}
