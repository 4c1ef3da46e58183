using Congener.Acquisition.V1;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Compliance.Renewals;

/// <summary>What has happened to an instrument: its log, and what its batches show without anyone logging it.</summary>
internal static class Occurrences
{
    /// <summary>Up to a day on which it is used, oldest first.</summary>
    public static List<LogEntry> UpTo(LabHistory history, string day) =>
    [
        .. (history.Instrument?.Log ?? []).Concat(NewLots(history)).Concat(Idleness(history, day))
            .Where(entry => string.CompareOrdinal(entry.Date, day) <= 0).OrderBy(entry => entry.Date, StringComparer.Ordinal),
    ];

    public static string Describe(LogEntry entry) => entry.Occurrence switch
    {
        Occurrence.Repair => $"the repair of {entry.Date}",
        Occurrence.ColumnChange => $"the column change of {entry.Date}",
        Occurrence.ReagentLot => $"the new reagent lot of {entry.Date}",
        _ => $"the idleness that ended on {entry.Date}",
    } + (entry.Note.Length > 0 ? $" ({entry.Note.TrimEnd('.')})" : "");

    private static IEnumerable<LogEntry> NewLots(LabHistory history)
    {
        var lots = new Dictionary<string, string>();
        foreach (var made in history.Duties.Where(duty => duty.Duty == CheckKind.CalibrationDue)
            .OrderBy(duty => duty.Date, StringComparer.Ordinal))
        {
            foreach (var (reagent, lot) in made.Lots.OrderBy(entry => entry.Key, StringComparer.Ordinal))
            {
                if (lots.GetValueOrDefault(reagent, lot) != lot)
                {
                    yield return new LogEntry { Occurrence = Occurrence.ReagentLot, Date = made.Date, Note = $"{reagent} {lot}" };
                }

                lots[reagent] = lot;
            }
        }
    }

    private static IEnumerable<LogEntry> Idleness(LabHistory history, string day)
    {
        var days = history.WorkingDays.Append(day).Select(LabDate.Parse).OfType<DateOnly>().Distinct().Order().ToList();
        return days.Zip(days.Skip(1), (last, next) => (End: next, Idle: next.DayNumber - last.DayNumber - 1))
            .Where(gap => history.Instrument is { HasIdleDays: true } instrument && gap.Idle > instrument.IdleDays)
            .Select(gap =>
                new LogEntry { Occurrence = Occurrence.Idleness, Date = LabDate.Format(gap.End), Note = $"{gap.Idle} days" });
    }
}
