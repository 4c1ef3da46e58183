using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Acquisition.Sheets.Files;
using Congener.Acquisition.Sheets.Values;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Acquisition.Sheets.Tables;

/// <summary>A cell under its heading. Each reading gives the value, or records a fault and gives nothing.</summary>
internal sealed partial class Field(Table table, int row, Heading heading, int place, Cell cell)
{
    public Heading Heading => heading;

    public Cell Cell => cell;

    /// <summary>Empty, or filled in only to show that there is nothing to say.</summary>
    public bool IsBlank => cell.IsEmpty || (cell.Error is null && (Words.IsDash(cell.Text) || Words.MeansNotMeasured(cell.Text)));

    public void Refuse(string message) => table.Refuse(row, heading.Text, message);

    public string Text() => IsBlank || HasError() ? "" : cell.Text;

    /// <summary>Text that other rows or batches refer to, and that a spreadsheet must not have altered.</summary>
    public string Name()
    {
        if (cell.Date is not null || (cell.Number is null or >= 1e15 && RoundedCode().IsMatch(cell.Text)))
        {
            Refuse($"the spreadsheet has turned this name into the {(cell.Date is null ? "number" : "date")} {cell.Text}. "
                + "Format the column as text, and type the name again.");
            return "";
        }

        return HasError() ? "" : cell.Text;
    }

    public string OptionalName() => IsBlank ? "" : Name();

    /// <summary>A spreadsheet takes a CAS number such as 98-01-1 for a date.</summary>
    public string Compound() =>
        cell.Date?.ToString("yy-MM-d", CultureInfo.InvariantCulture) is { } cas && CompoundCatalogue.Find(cas) is not null
            ? cas
            : Name();

    public T? Word<T>(Func<string, T?> meaning, params string[] choices)
        where T : struct
    {
        if (Text() is not { Length: > 0 } text)
        {
            return null;
        }

        var word = meaning(text);
        if (word is null)
        {
            Refuse($"'{text}' is unknown. Write {string.Join(", ", choices[..^1])} or {choices[^1]}."
                + Spelling.Suggest(text, choices));
        }

        return word;
    }

    /// <summary>YYYY-MM-DD.</summary>
    public string Date()
    {
        if (Text() is not { Length: > 0 } text)
        {
            return "";
        }

        var typed = TypedDate.Parse(text);
        if (typed.Among(table.Dates) is { } date)
        {
            return LabDate.Format(date);
        }

        Refuse(typed is { DayFirst: { } one, MonthFirst: { } other }
            ? $"'{text}' could be {LabDate.Format(one)} or {LabDate.Format(other)}. Write it as YYYY-MM-DD."
            : text.Length == 5 && text.All(char.IsAsciiDigit)
                ? $"'{text}' looks like a spreadsheet's count of days. Format the cell as a date, or write YYYY-MM-DD."
                : $"'{text}' is not a date. Write it as YYYY-MM-DD.");
        return "";
    }

    /// <summary>HH:MM, where the date has a time after it.</summary>
    public string Time() => TypedDate.TimeIn(cell.Text) is { } time ? LabDate.Format(time) : "";

    /// <summary>In the column's own unit.</summary>
    public double? Number() => Quantity() is var (value, unit) ? Scale.By(value, heading.Column!.SizeOf(unit) ?? 1) : null;

    /// <summary>Leaves an optional field unset where there is no number.</summary>
    public void Store(Action<double> set)
    {
        if (Number() is { } value)
        {
            set(value);
        }
    }

    /// <summary>As written, with the unit that the cell or else its heading states.</summary>
    public (double Value, string Unit)? Quantity()
    {
        if (Text() is not { Length: > 0 } text)
        {
            return null;
        }

        var typed = cell.Number is { } number
            ? new TypedNumber(number, cell.IsPercent ? "%" : "")
            : Table.NumberIn(text, heading);
        var unit = typed?.Suffix is { Length: > 0 } suffix ? UnitSpelling.Find(suffix) : heading.Unit;
        if (typed is null || unit is null || !double.IsFinite(typed.Value)
            || (typed.Suffix.Length > 0 && heading.Column!.SizeOf(unit) is null))
        {
            var units = heading.Column!.UnitNames is { Length: > 0 } known ? $" in {known}" : "";
            Refuse(text == "?" ? $"the {heading.Column.Name} is not filled in. Type it in place of the question mark."
                : cell.Date is null ? $"'{text}' is not a number{units}."
                : $"the spreadsheet has turned this number into the date {text}. Format it as a number, and type it again.");
            return null;
        }

        if (table.Marks.ValueOf(typed, place) is { } value)
        {
            return (value, unit);
        }

        Refuse(string.Create(CultureInfo.InvariantCulture,
            $"'{text}' is ambiguous: its mark may be a decimal one or separate thousands, and the sheet's other numbers do not "
            + $"settle it. Write {typed.Value:0.0000} or {typed.AsThousands:0}."));
        return null;
    }

    private bool HasError()
    {
        if (cell.Error is { } error)
        {
            Refuse(error);
        }

        return cell.Error is not null;
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]{2}$")]
    private static partial Regex RoundedCode();
}
