using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Compliance.Renewals;

/// <summary>Whether a calibration or a periodic check still holds on a day.</summary>
internal static class Schedule
{
    /// <summary>For the last day on which the batch measured a sample or control.</summary>
    public static IEnumerable<Check> Checks(AssessmentInput input, IReadOnlyList<Subject> subjects, InstrumentUse own)
    {
        if (subjects.Where(one => one.IsTested).Select(one => one.Determination.Date).Max(StringComparer.Ordinal) is not { } day)
        {
            yield break;
        }

        var history = input.History with
        {
            // The batch's own failure is a failed check already.
            Duties =
            [
                .. input.History.Duties.Where(duty => string.CompareOrdinal(duty.Date, day) <= 0),
                .. own.Done.Where(duty => !duty.Failed),
            ],
            WorkingDays = [.. input.History.WorkingDays, .. own.Days],
        };
        foreach (var duty in Duties.Kinds)
        {
            if (Duties.RuleOf(input.Rules, duty) is { } rule)
            {
                var typed = duty == CheckKind.CalibrationDue && input.Calibration.Factors.All(factor => factor.Typed);
                var last = duty != CheckKind.CalibrationDue ? Last(history, duty)
                    : typed ? null
                    : new DutyDone { BatchId = input.Calibration.BatchId, Date = input.Calibration.Date };
                var check = Judge(duty, rule, last, history, day, sameBatch: last?.BatchId == input.BatchId).Check;
                yield return (duty == CheckKind.CalibrationDue && !typed ? WithinTheDay(check, rule, input, subjects) : check)
                    .NoPassIf(Undated(input, Role.Sample, Role.Control), "Some samples have no date.")
                    .Unless(duty == CheckKind.CalibrationDue && Undated(input, Role.Standard), "Some standards have no date.")
                    .Unless(typed, "The factors were typed in, so their age is unknown.");
            }
        }
    }

    /// <summary>The duties of an instrument under a method, and the solutions of its last calibration.</summary>
    public static IEnumerable<DueItem> Of(InstrumentUse use, LabHistory history, string day)
    {
        var rules = use.Rules ?? new CheckRules();
        var expiries = Last(history, CheckKind.CalibrationDue)?.Expiries ?? [];
        List<DueItem> items =
        [
            .. Duties.Kinds.SelectMany<CheckKind, DueItem>(duty =>
                Duties.RuleOf(rules, duty) is { } rule
                    ? [Judge(duty, rule, Last(history, duty), history, day, sameBatch: false)]
                    : []),
            .. expiries.OrderBy(solution => solution.Key, StringComparer.Ordinal).Select(solution => new DueItem
            {
                Check = SolutionChecks.Expiry(rules.SolutionExpiry, solution.Key, solution.Value, day),
                HoldsUntil = solution.Value,
            }),
        ];
        items.ForEach(item => (item.Instrument, item.Method) = (use.Instrument, use.Method));
        return items;
    }

    // Days alone do not tell a calibration from a repair on the same day.
    private static Check WithinTheDay(Check check, Renewal rule, AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        var (entry, certain) = subjects.Where(subject => subject.IsTested)
            .SelectMany(subject => InstrumentChanges.Between(input, subject))
            .Where(change => rule.After.Contains(change.Entry.Occurrence))
            .OrderByDescending(change => change.Certain).FirstOrDefault();
        if (entry is null || check.Verdict != Verdict.Pass)
        {
            return check;
        }

        check.Note = "";
        return certain
            ? check.Decide(missed: true, rule.WarnOnly).Noting($"Due since {Occurrences.Describe(entry)}.")
            : check.Unassessed($"It may have been done before {Occurrences.Describe(entry)}.");
    }

    // A day taken from a neighbouring row puts a determination in order, and does not tell its age.
    private static bool Undated(AssessmentInput input, params Role[] roles) =>
        input.Batch.Injections.Any(row => row.Date.Length > 0) && input.Determinations.Any(one =>
            roles.Contains(one.Role) && one.Injections.All(number => input.Batch.Injections[number - 1].Date.Length == 0));

    private static DutyDone? Last(LabHistory history, CheckKind duty) =>
        history.Duties.Where(done => done.Duty == duty).OrderBy(done => done.Date, StringComparer.Ordinal).LastOrDefault();

    private static DueItem Judge(CheckKind duty, Renewal rule, DutyDone? last, LabHistory history, string day, bool sameBatch)
    {
        var check = Judging.Open(duty, rule.Clause, "days");
        if (last is { Failed: true })
        {
            check.Decide(missed: true, rule.WarnOnly).Noting($"It failed on {last.Date}, and has not passed since.");
            return new DueItem { Check = check };
        }

        var item = new DueItem { Check = check, LastDone = last?.Date ?? "" };
        var latest = Occurrences.UpTo(history, day).FindLast(entry => rule.After.Contains(entry.Occurrence));
        var age = LabDate.Parse(day)?.DayNumber - LabDate.Parse(item.LastDone)?.DayNumber;
        if (LabDate.Parse(item.LastDone) is { } done)
        {
            var holds = Holds(rule, done);
            item.HoldsUntil = holds is { } days ? LabDate.Format(Later(done, days)) : "";
            check.Judge(sameBatch ? Math.Max(0, age ?? 0) : age, null, holds, rule.WarnOnly).Decide(age > holds, rule.WarnOnly);
            check.Note = age > holds ? $"Last done on {item.LastDone}, it held until {item.HoldsUntil}." : "";
        }

        if (latest is not null && string.CompareOrdinal(latest.Date, item.LastDone) > 0)
        {
            check.Decide(missed: true, rule.WarnOnly).Noting($"Due since {Occurrences.Describe(latest)}.");
        }
        else if (age is null)
        {
            var calm = history.Instrument is not null && !rule.HasEveryDays && !rule.HasEveryMonths;
            check.Decide(missed: false, rule.WarnOnly).Noting("Nothing in the instrument's log calls for it.")
                .Unless(!calm, "None is on record for the instrument.");
        }
        else if (age < 0 && (!sameBatch || (check.HasMax && -age > check.Max)))
        {
            check.Decide(missed: true, warnOnly: true).Noting($"It was done on {item.LastDone}, after the measurement.");
        }
        else
        {
            check.NoPassIf(rule.After.Count > 0 && history.Instrument is null && !(sameBatch && age <= 0),
                "The instrument is not on record, so what has happened to it since is unknown.");
            if (latest?.Date == item.LastDone && latest.Occurrence != Occurrence.Idleness)
            {
                check.Noting($"Taken as done after {Occurrences.Describe(latest)}.");
            }
        }

        return item;
    }

    // In whole days from the day that it was done.
    private static int? Holds(Renewal rule, DateOnly done)
    {
        var monthsLeft = ((DateOnly.MaxValue.Year - done.Year) * 12) + 12 - done.Month;
        int? byMonths = rule.HasEveryMonths
            ? done.AddMonths(Math.Min(rule.EveryMonths, monthsLeft)).DayNumber - done.DayNumber
            : null;
        return new[] { byMonths, rule.HasEveryDays ? (int)rule.EveryDays : null }.Min();
    }

    private static DateOnly Later(DateOnly day, int days) =>
        day.AddDays(Math.Min(days, DateOnly.MaxValue.DayNumber - day.DayNumber));
}
