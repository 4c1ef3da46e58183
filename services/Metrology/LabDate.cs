using System.Globalization;

namespace Congener.Metrology;

/// <summary>Calendar dates as the API writes them: YYYY-MM-DD, which sorts as text.</summary>
public static class LabDate
{
    private const string Pattern = "yyyy-MM-dd", TimePattern = "HH:mm";

    // No time zone is further ahead of UTC, and a service does not know the lab's.
    private static readonly TimeSpan FurthestEast = TimeSpan.FromHours(14);

    public static DateOnly? Parse(string text) =>
        DateOnly.TryParseExact(text, Pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    public static string Format(DateOnly date) => date.ToString(Pattern, CultureInfo.InvariantCulture);

    /// <summary>The day in UTC.</summary>
    public static string Format(DateTimeOffset time) => Format(DateOnly.FromDateTime(time.UtcDateTime));

    /// <summary>A time of day such as 9:05 or 14:30.</summary>
    public static TimeOnly? ParseTime(string text) =>
        TimeOnly.TryParseExact(text, ["H:mm", "H:mm:ss"], CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : null;

    /// <summary>HH:MM, which sorts as text.</summary>
    public static string Format(TimeOnly time) => time.ToString(TimePattern, CultureInfo.InvariantCulture);

    /// <summary>Whether, at that instant, no clock on Earth had reached the day, or the time on it.</summary>
    public static bool IsFuture(string day, DateTimeOffset at, string time = "") =>
        Parse(day)?.ToDateTime(ParseTime(time) ?? TimeOnly.MinValue) > at.UtcDateTime + FurthestEast;
}
