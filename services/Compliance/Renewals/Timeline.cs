using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Compliance.Renewals;

/// <summary>Where an injection stands against an entry of the instrument's log.</summary>
internal enum Side
{
    Unknown,
    Before,
    After,
}

/// <summary>When an injection was made, by the lab's clock, as far as that is known.</summary>
/// <param name="Day">YYYY-MM-DD.</param>
internal sealed record Moment(string Day, TimeOnly? Time = null)
{
    /// <summary>Of a batch with no dates, which counts as measured when it came on record.</summary>
    public DateTimeOffset? CountsAs { get; init; }

    public Side Against(LogEntry entry) => string.CompareOrdinal(Day, entry.Date) switch
    {
        < 0 => Side.Before,
        > 0 => Side.After,
        _ when Time is { } own && LabDate.ParseTime(entry.Time) is { } other && LabDate.Format(own) != entry.Time =>
            own < other ? Side.Before : Side.After,
        _ => CountsAs > entry.LogTime?.ToDateTimeOffset() ? Side.After : Side.Unknown,
    };
}

/// <summary>When each of a batch's injections was made.</summary>
/// <param name="Injections">By number less 1.</param>
/// <param name="Arrivals">When each came on record. Empty where that is not known.</param>
public sealed record Timeline(Batch Batch, IReadOnlyList<IdentifiedInjection> Injections, IReadOnlyList<DateTimeOffset> Arrivals)
{
    /// <summary>Their numbers, without the excluded ones.</summary>
    internal IEnumerable<int> Standards => Enumerable.Range(1, Batch.Injections.Count)
        .Where(number => Batch.Injections[number - 1] is { Role: Role.Standard, Exclude: "" });

    internal DateTimeOffset? ArrivalOf(int injection) => injection <= Arrivals.Count ? Arrivals[injection - 1] : null;

    /// <param name="undated">The day that a batch with no dates counts as of.</param>
    internal Moment At(int injection, string undated)
    {
        var (row, stated) = (Batch.Injections[injection - 1], Batch.DayOf(injection));
        var day = stated.Length > 0 ? stated : undated;

        // The instrument's own clock may be far out, so it counts only where it agrees on the day.
        var clock = Injections[injection - 1].ClockMs.Select(ms => DateTime.UnixEpoch.AddMilliseconds(ms))
            .Where(time => DateOnly.FromDateTime(time) == LabDate.Parse(day))
            .Select(time => (TimeOnly?)TimeOnly.FromDateTime(time)).FirstOrDefault();
        var countsAs = stated.Length > 0 ? null : ArrivalOf(injection);
        return new Moment(day, LabDate.ParseTime(row.Time) ?? clock) { CountsAs = countsAs };
    }
}
