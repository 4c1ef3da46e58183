using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>The room and the baseline, each by the batch's worst injection.</summary>
internal static class ConditionChecks
{
    public static IEnumerable<Check> Of(AssessmentInput input)
    {
        var (rules, instrument) = (input.Rules, input.History.Instrument);
        return new[]
        {
            Room(input, CheckKind.RoomTemperature, rules.TemperatureC, "°C", row =>
                row.HasTemperatureC ? row.TemperatureC : null),
            Room(input, CheckKind.RoomPressure, rules.PressureKpa, "kPa", row => row.HasPressureKpa ? row.PressureKpa : null),
            Room(input, CheckKind.RoomHumidity, rules.HumidityPercent, "%", row =>
                row.HasHumidityPercent ? row.HumidityPercent : null),
            Baseline(
                input, CheckKind.BaselineNoise, rules.BaselineNoise, "signal",
                instrument is { HasMaxNoise: true } ? instrument.MaxNoise : null, run => run.HasNoise ? run.Noise : null),
            Baseline(
                input, CheckKind.BaselineDrift, rules.BaselineDrift, "signal/h",
                instrument is { HasMaxDriftPerH: true } ? instrument.MaxDriftPerH : null,
                run => run.HasDriftPerH ? Math.Abs(run.DriftPerH) : null),
        }.OfType<Check>();
    }

    private static Check? Room(AssessmentInput input, CheckKind kind, Rule? rule, string unit, Func<Injection, double?> reading)
    {
        if (rule is null)
        {
            return null;
        }

        var days = input.Batch.Injections.Index().Where(row => row.Item.Exclude.Length == 0)
            .ToLookup(row => input.Batch.DayOf(row.Index + 1), row => row.Item);
        var readings = days.SelectMany(day => day).Where(row => reading(row) is not null).ToList();
        var unread = days.FirstOrDefault(day => day.All(row => reading(row) is null))?.Key;
        return readings.Count == 0
            ? Open(kind, rule.Clause, unit).Judge(null, rule)
            : Located(Worst(readings.Select(row => Open(kind, rule.Clause, unit, name: row.Name).Judge(reading(row), rule))))
                .NoPassIf(unread is not null, $"There is no reading on {unread}.");
    }

    private static Check? Baseline(
        AssessmentInput input, CheckKind kind, Rule? rule, string unit, double? specified,
        Func<IdentifiedInjection, double?> reading)
    {
        if (rule is null && specified is null)
        {
            return null;
        }

        var (row, run) = input.Batch.Injections.Zip(input.Injections).Where(pair => pair.First.Exclude.Length == 0)
            .OrderByDescending(pair => reading(pair.Second)).FirstOrDefault();
        var (observed, limit) = (run is null ? null : reading(run), specified ?? rule.Most());
        return Located(Open(kind, rule?.Clause ?? "The instrument's record", unit, name: row?.Name ?? "")
            .Judge(observed, null, limit, rule?.WarnOnly ?? rule is null)
            .Unless(observed is not null && limit is null, "The instrument's record gives no limit."));
    }

    // The check is the whole batch's; the injection is named only so that a miss can be found.
    private static Check Located(Check check)
    {
        check.Noting(check.Missed() ? $"Worst at '{check.Name}'." : "").Name = "";
        return check;
    }
}
