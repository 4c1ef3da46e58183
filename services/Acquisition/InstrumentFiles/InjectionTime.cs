using System.Globalization;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Reads time stamps, which instruments write as their computer's locale has it.</summary>
internal static class InjectionTime
{
    private static readonly string[] Months = CultureInfo.InvariantCulture.DateTimeFormat.AbbreviatedMonthNames;

    /// <summary>Every time that the text can mean: none, one or two.</summary>
    public static DateTimeOffset[] Readings(string? text)
    {
        text = text?.Trim() ?? "";
        if (text.Length > 10 && text[4] == '-' &&
            DateTimeOffset.TryParse(text, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var iso))
        {
            return iso.Year is >= 1970 and < 2200 ? [iso] : [];
        }

        var words = text.Split([' ', ',', '-', '/', '.', ':', '\t'], StringSplitOptions.RemoveEmptyEntries);
        if (words.Length < 5)
        {
            return [];
        }

        var half = words.Select(word => word.ToUpperInvariant()).FirstOrDefault(word => word is "AM" or "PM");
        var (first, second, third) = (Number(words[0]), Number(words[1]), Number(words[2]));
        var hour = half is null ? Number(words[3]) : (Number(words[3]) % 12) + (half == "PM" ? 12 : 0);
        var time = new TimeSpan(hour, Number(words[4]), words.Length > 5 ? Math.Max(0, Number(words[5])) : 0);
        (int Year, int Month, int Day)[] dates =
            Month(words[1]) > 0 ? [(third, Month(words[1]), first)]
            : Month(words[0]) > 0 ? [(third, Month(words[0]), second)]
            : first > 31 ? [(first, second, third)]
            : text.Contains($"{words[0]}.{words[1]}", StringComparison.Ordinal) ? [(third, second, first)]
            : [(third, second, first), (third, first, second)];
        return hour is < 0 or > 23 || Number(words[4]) is < 0 or > 59
            ? []
            : [.. dates.SelectMany(date => On(date, time)).Distinct()];
    }

    /// <summary>YYYYMMDDhhmmss and an offset such as -0800; some writers put separators between the parts.</summary>
    public static DateTimeOffset[] Stamped(string text)
    {
        var digits = string.Concat(text.Where(char.IsAsciiDigit));
        var zone = digits.Length == 18 && text[^5] is '+' or '-' ? text[^5..] : "+0000";
        return digits.Length >= 14
            && DateTimeOffset.TryParseExact(
                digits[..14] + zone, "yyyyMMddHHmmsszzz", CultureInfo.InvariantCulture, default, out var at)
            && at.Year is >= 1970 and < 2200 ? [at] : [];
    }

    private static DateTimeOffset[] On((int Year, int Month, int Day) date, TimeSpan time)
    {
        var year = date.Year is >= 0 and < 100 ? date.Year + (date.Year < 70 ? 2000 : 1900) : date.Year;
        return year is >= 1970 and < 2200 && date.Month is >= 1 and <= 12 && date.Day >= 1
            && date.Day <= DateTime.DaysInMonth(year, date.Month)
            ? [new DateTimeOffset(year, date.Month, date.Day, 0, 0, 0, TimeSpan.Zero) + time]
            : [];
    }

    private static int Month(string word) =>
        Array.FindIndex(Months, month => month.Equals(word, StringComparison.OrdinalIgnoreCase)) + 1;

    private static int Number(string word) =>
        word.Length <= 4 && int.TryParse(word, NumberStyles.None, CultureInfo.InvariantCulture, out var number) ? number : -1;
}
