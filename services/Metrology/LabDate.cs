using System.Globalization;

namespace Congener.Metrology;

/// <summary>Calendar dates as the API writes them: YYYY-MM-DD, which sorts as text.</summary>
public static class LabDate
{
    private const string Pattern = "yyyy-MM-dd";

    public static DateOnly? Parse(string text) =>
        DateOnly.TryParseExact(text, Pattern, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date) ? date : null;

    public static string Format(DateOnly date) => date.ToString(Pattern, CultureInfo.InvariantCulture);

    /// <summary>The day in UTC.</summary>
    public static string Format(DateTimeOffset time) => Format(DateOnly.FromDateTime(time.UtcDateTime));
}
