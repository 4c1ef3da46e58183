namespace Congener.Acquisition.Sheets.Values;

/// <summary>Decides whether 1,234 is about one or about a thousand, by the other numbers of its sheet.</summary>
/// <param name="separator">Of the sheet's cells; absent for a workbook.</param>
internal sealed class DecimalMarks(IEnumerable<(int Column, TypedNumber Number)> numbers, char? separator)
{
    private readonly Lazy<(Habits Sheet, Dictionary<int, Habits> Columns)> habits = new(() =>
    {
        var all = numbers.ToList();
        var columns = all.GroupBy(cell => cell.Column, cell => cell.Number);
        return (new Habits([.. all.Select(cell => cell.Number)]),
            columns.ToDictionary(cells => cells.Key, cells => new Habits([.. cells])));
    });

    /// <summary>Absent where the sheet does not settle it.</summary>
    public double? ValueOf(TypedNumber number, int column)
    {
        if (number.UndecidedMark is not { } mark)
        {
            return number.Value;
        }

        var (sheet, own) = (habits.Value.Sheet, habits.Value.Columns[column]);
        var other = mark == '.' ? ',' : '.';
        var (isDecimal, isGroup) = (sheet.Decimal.Contains(mark), sheet.Group.Contains(mark));
        var otherIsDecimal = sheet.Decimal.Contains(other);
        if (isDecimal)
        {
            var ownAgrees = own.Decimal.Contains(mark) && !own.Decimal.Contains(other);
            return !isGroup && (!otherIsDecimal || ownAgrees) ? number.Value : null;
        }

        if (isGroup || otherIsDecimal)
        {
            // One cell typed with the wrong mark looks the same, so the sheet must also show a habit of grouping.
            var repeats = own.AllGrouped || (own.Decimal.Contains(other) && own.Undecided[mark].Count() >= 3);
            var signs = (separator == mark ? 1 : 0) + (sheet.HasUngrouped ? 0 : 1) + (repeats ? 1 : 0);
            return !own.HasUngrouped && (isGroup || signs >= 2) ? number.AsThousands : null;
        }

        // Those who group by points separate cells by semicolons.
        var groupsByOther = sheet.Group.Contains(other);
        return groupsByOther || (mark == '.' && (separator != ';' || sheet.HasUngrouped)) ? number.Value : null;
    }

    private sealed class Habits(List<TypedNumber> numbers)
    {
        public HashSet<char?> Decimal { get; } = [.. numbers.Select(number => number.DecimalMark)];

        public HashSet<char?> Group { get; } = [.. numbers.Select(number => number.GroupMark)];

        public ILookup<char?, TypedNumber> Undecided { get; } = numbers.ToLookup(number => number.UndecidedMark);

        public bool HasUngrouped { get; } = numbers.Any(number => number.IsUngrouped);

        public bool AllGrouped { get; } = numbers.Count > 1 && numbers.All(number => number.UndecidedMark is not null);
    }
}
