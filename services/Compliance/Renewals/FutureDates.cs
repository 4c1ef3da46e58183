using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Metrology;

namespace Congener.Compliance.Renewals;

/// <summary>
/// Doubts what is dated later than it came on record. That is a fact of the record and not of today, so it holds until the date
/// is corrected, and a replay finds the same.
/// </summary>
internal static class FutureDates
{
    /// <summary>Before anything puts the determinations in order.</summary>
    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        var source = input.CalibrationTimeline;
        var ofStandards = source is null ? null : Find(DoubtCode.CalibrationInFuture, source, source.Standards);
        ofStandards?.BatchId = input.Calibration.BatchId == input.BatchId ? "" : input.Calibration.BatchId;
        foreach (var subject in subjects)
        {
            var made = subject.Determination;
            if (made.Injections.Max(input.Timeline.ArrivalOf) is { } arrival)
            {
                subject.Assessed.ArrivedOn = ArrivedOn(made.Date, arrival);
            }

            if (subject.IsTested && (Find(DoubtCode.DateInFuture, input.Timeline, made.Injections) ?? ofStandards) is { } doubt)
            {
                subject.Doubt(doubt);
            }
        }
    }

    /// <summary>The day of the arrival in UTC, where the date is later; else empty.</summary>
    public static string ArrivedOn(string date, DateTimeOffset arrival) =>
        LabDate.Format(arrival) is var day && string.CompareOrdinal(date, day) > 0 ? day : "";

    private static Doubt? Find(string code, Timeline timeline, IEnumerable<int> injections)
    {
        var ahead = injections
            .Select(number => (Number: number, Day: timeline.Batch.DayOf(number), At: timeline.ArrivalOf(number)))
            .Where(one => one.At is { } arrival && LabDate.IsFuture(one.Day, arrival)).ToList();
        return ahead is [{ At: { } at } first, ..]
            ? Doubt.Raise(code, ahead.Select(one => one.Number)).With("date", first.Day).With("arrival_date", LabDate.Format(at))
            : null;
    }
}
