using Congener.Acquisition.Sheets.Files;
using Congener.Common.V1;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>A row of a table. A column that the sheet lacks reads as an empty cell.</summary>
internal sealed class Row(Table table, Line line)
{
    public Source Source => table.Sheet.At(line.Number);

    public Field this[Column column] =>
        All(column).FirstOrDefault() ?? new Field(table, line.Number, new Heading(column.Name, column), 0, Cell.Empty);

    public IEnumerable<Field> All(Column column)
    {
        for (var place = 0; place < table.Headings.Count; place++)
        {
            if (table.Headings[place] is { Fault: null } heading && heading.Column == column)
            {
                yield return new Field(table, line.Number, heading, place, line[place]);
            }
        }
    }
}
