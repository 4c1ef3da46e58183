using Congener.Metrology;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Web.Parts;

/// <summary>The bounds in UTC of a day from a date field; null where it is empty.</summary>
public static class Days
{
    public static Timestamp? Start(string? date) => LabDate.Parse(date ?? "") is { } day && day < DateOnly.MaxValue
        ? Timestamp.FromDateTime(day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc))
        : null;

    public static Timestamp? End(string? date) => Start(date) is { } start ? start + TimeSpan.FromDays(1).ToDuration() : null;
}
