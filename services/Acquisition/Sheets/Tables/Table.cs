using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Values;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>A sheet's rows under its headings.</summary>
internal sealed class Table
{
    private readonly List<Fault> faults;
    private readonly List<Line> lines;

    /// <param name="headings">One for each place in a row.</param>
    public Table(Sheet sheet, IReadOnlyList<Heading> headings, List<Line> lines, List<Fault> faults)
    {
        (Sheet, Headings, this.lines, this.faults) = (sheet, headings, lines, faults);
        Marks = new DecimalMarks(Numbers(), sheet.Separator);
        Dates = [.. CellsOf(column => column.Content == Content.Date).Select(cell => TypedDate.Parse(cell.Text)).Distinct()];
    }

    public Sheet Sheet { get; }

    public IReadOnlyList<Heading> Headings { get; }

    public DecimalMarks Marks { get; }

    public IReadOnlyList<TypedDate> Dates { get; }

    public int HeaderRow { get; private init; }

    public IEnumerable<Row> Rows => lines.Select(line => new Row(this, line));

    /// <summary>Absent where the headings are not found or a required one is missing.</summary>
    public static Table? Read(Sheet sheet, List<Fault> faults)
    {
        var layout = Layouts.Of(sheet.Kind);
        var top = sheet.Lines.Take(SheetLimits.TitleRows + 1).ToList();
        var header = top.Where(layout.IsHeader).OrderBy(line => line.HasOneCell).FirstOrDefault() ?? top.MaxBy(layout.RequiredIn);
        if (header is null || layout.RequiredIn(header) == 0)
        {
            var needed = string.Join(", ", layout.Required.Select(column => column.Name));
            faults.Add(Fault.At(sheet.At(), "", header is null
                ? $"the sheet is empty. It needs the columns {needed}."
                : $"no row has the headings {needed}, separated by commas, semicolons or tabs."));
            return null;
        }

        var lines = DataRows.Below(header, sheet);
        var headings = ReadHeadings(layout, header, lines);
        var missing = layout.Required.Except(headings.Select(heading => heading.Column)).ToList();
        faults.AddRange(missing.Select(column =>
            Fault.At(sheet.At(header.Number), "", $"the column '{column!.Name}' is missing.")));
        if (lines.Count > SheetLimits.RowsOf(sheet.Kind))
        {
            faults.Add(Fault.At(sheet.At(), "", SheetLimits.Exceeded(SheetLimits.RowsOf(sheet.Kind), "rows")));
            return null;
        }

        var seen = new Dictionary<(Column, string), Heading>();
        for (var place = 0; place < headings.Count; place++)
        {
            var heading = headings[place];
            var cells = lines.Select(line => line[place]);
            if ((heading.Fault ?? Doubled(heading, seen) ?? Unknown(layout, heading, cells)) is { } fault)
            {
                faults.Add(Fault.At(sheet.At(header.Number), heading.Text, fault));
                headings[place] = heading with { Fault = fault };
            }
        }

        faults.AddRange(RowShapes.Faults(sheet, header, headings, lines));
        return missing.Count > 0 ? null : new Table(sheet, headings, lines, faults) { HeaderRow = header.Number };
    }

    public bool Has(Column column) => Headings.Any(heading => heading.Column == column);

    public void Refuse(int row, string column, string message) => faults.Add(Fault.At(Sheet.At(row), column, message));

    /// <summary>A text cell's number, where the column and the unit may already settle its mark.</summary>
    public static TypedNumber? NumberIn(string text, Heading heading)
    {
        if (TypedNumber.Parse(text) is not { } number)
        {
            return null;
        }

        var unit = number.Suffix.Length > 0 ? UnitSpelling.Find(number.Suffix) ?? number.Suffix : heading.Unit;
        var small = unit.StartsWith('%')
            || (heading.Column!.Content == Content.SmallNumber && (unit.Length == 0 || heading.Column.SizeOf(unit) == 1));
        return small ? number.AsDecimal() : number;
    }

    // A row of units below the headings is a part of them.
    private static List<Heading> ReadHeadings(Layout layout, Line header, List<Line> lines)
    {
        var headings = header.Cells.Select(cell => layout.Read(cell.Text)).ToList();
        if (lines is not [var first, ..] || first.Cells.Count > headings.Count
            || !first.Cells.Select(StatesUnit).All(fits => fits))
        {
            return headings;
        }

        lines.RemoveAt(0);
        return [.. headings.Select((heading, place) =>
            SaysNothing(first[place]) ? heading : layout.Read($"{heading.Text}, {first[place].Text}"))];

        bool StatesUnit(Cell cell, int place) => SaysNothing(cell) || (headings[place].Column is { IsNumeric: true }
            && (UnitSpelling.Find(cell.Text) is not null || CompoundHeadings.IsSignalUnit(cell.Text)));

        static bool SaysNothing(Cell cell) => cell.IsEmpty || Words.IsDash(cell.Text);
    }

    private static string? Doubled(Heading heading, Dictionary<(Column, string), Heading> seen)
    {
        if (heading.Column is null or { Content: Content.Remark })
        {
            return null;
        }

        var key = (heading.Column, CompoundCatalogue.Find(heading.Compound)?.Name ?? Spelling.Key(heading.Compound));
        return seen.TryAdd(key, heading) ? null : $"this column repeats the column '{seen[key].Text}'. Keep one of them.";
    }

    // A misspelt heading must not pass for a remark. One over numbers may be a compound that only the method knows.
    private static string? Unknown(Layout layout, Heading heading, IEnumerable<Cell> cells)
    {
        var filled = cells.Where(cell => !cell.IsEmpty).ToList();
        var unknown = heading.Column is null
            || (heading.Column == CompoundHeadings.Area && CompoundCatalogue.Find(heading.Compound) is null
                && !filled.Any(cell => TypedNumber.Parse(cell.Text) is { Suffix: "" } || Words.MeansNotDetected(cell.Text)));
        if (!unknown || filled.Count == 0 || heading.Text.Length == 0)
        {
            return null;
        }

        var suggestion = Spelling.Suggest(heading.Text, layout.Names);
        return $"the column '{heading.Text}' is unknown."
            + (suggestion.Length > 0 ? suggestion : " Head it 'note' if it is a remark.");
    }

    private IEnumerable<(int Place, string Text)> CellsOf(Func<Column, bool> wanted) =>
        from place in Enumerable.Range(0, Headings.Count)
        where Headings[place] is { Column: { } column, Fault: null } && wanted(column)
        from line in lines
        where line[place] is { IsEmpty: false, Number: null, Date: null }
        select (place, line[place].Text);

    private IEnumerable<(int, TypedNumber)> Numbers() =>
        from cell in CellsOf(column => column.IsNumeric)
        let number = NumberIn(cell.Text, Headings[cell.Place])
        where number is not null
        select (cell.Place, number);
}
