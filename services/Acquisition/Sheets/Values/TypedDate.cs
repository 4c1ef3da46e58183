using System.Globalization;
using System.Text.RegularExpressions;

namespace Congener.Acquisition.Sheets.Values;

/// <summary>A date written as text. Only one like 03/04/2026 has two different readings.</summary>
internal sealed partial record TypedDate(DateOnly? DayFirst, DateOnly? MonthFirst)
{
    private static readonly string[][] Months =
    [
        ["january", "января", "январь"], ["february", "февраля", "февраль"], ["march", "марта"], ["april", "апреля", "апрель"],
        ["may", "мая", "май"], ["june", "июня", "июнь"], ["july", "июля", "июль"], ["august", "августа"],
        ["september", "сентября", "сентябрь"], ["october", "октября", "октябрь"], ["november", "ноября", "ноябрь"],
        ["december", "декабря", "декабрь"],
    ];

    /// <summary>A time of day is dropped. Neither reading is present where the text is no date.</summary>
    public static TypedDate Parse(string text)
    {
        var date = Ending().Replace(text.ToLowerInvariant(), "");
        var parts = date.Split([' ', '.', ',', '/', '-'], StringSplitOptions.RemoveEmptyEntries);
        return parts switch
        {
            [{ Length: 8 } digits] => Certain(digits[..4], digits[4..6], digits[6..]),
            [var month, var day, var year] when char.IsLetter(month[0]) => Certain(year, month, day),
            [{ Length: 4 } year, var month, var day] => Certain(year, month, day),
            [var day, var month, var year] when char.IsLetter(month[0]) || date.Contains('.') => Certain(year, month, day),
            [var first, var second, var year] when year.Length == 4 || date.Contains('/') =>
                new TypedDate(Date(year, second, first), Date(year, first, second)),
            _ => new TypedDate(null, null),
        };
    }

    /// <summary>The time after a date. Midnight is how a spreadsheet shows none, and UTC is not the lab's clock.</summary>
    public static TimeOnly? TimeIn(string text)
    {
        var ending = Ending().Match(text.ToLowerInvariant()).Groups;
        var (clock, half) = (ending["clock"].Value, ending["half"].Value.ToUpperInvariant());
        var pattern = half.Length > 0 ? "h:mmtt" : "H:mm";
        return ending["zone"].Value is not ("z" or "utc")
            && TimeOnly.TryParseExact(clock + half, pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            && time != TimeOnly.MinValue ? time : null;
    }

    /// <summary>The one reading, or the one whose order all of the sheet's dates fit.</summary>
    public DateOnly? Among(IEnumerable<TypedDate> others)
    {
        if (DayFirst is null || MonthFirst is null || DayFirst == MonthFirst)
        {
            return DayFirst ?? MonthFirst;
        }

        var orders = others.Where(date => date.DayFirst is null != date.MonthFirst is null)
            .Select(date => date.DayFirst is not null).Distinct().ToList();
        return orders is [var dayFirst] ? (dayFirst ? DayFirst : MonthFirst) : null;
    }

    private static TypedDate Certain(string year, string month, string day) =>
        new(Date(year, month, day), Date(year, month, day));

    private static DateOnly? Date(string year, string month, string day)
    {
        var named = month.Length < 3
            ? 0
            : 1 + Array.FindIndex(Months, names => names.Any(name => name.StartsWith(month, StringComparison.Ordinal)));
        var number = named > 0 ? named.ToString(CultureInfo.InvariantCulture) : month;
        var text = $"{(year.Length == 2 ? "20" + year : year)}-{number}-{day}";
        return DateOnly.TryParseExact(text, "yyyy-M-d", CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is >= 1950 and < 2200 ? date : null;
    }

    [GeneratedRegex(
        @"( ?г\.?| года)?([t ,]+(?<clock>[0-9]{1,2}:[0-9]{2})[0-9:.,]* ?(?<half>[ap]m)? ?(?<zone>z|utc|[-+][0-9:]{2,5})?)?$")]
    private static partial Regex Ending();
}
