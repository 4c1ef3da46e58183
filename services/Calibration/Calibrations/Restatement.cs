using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Integration.V1;

namespace Congener.Calibration.Calibrations;

/// <summary>Tells what a later release changes in a calibration from what people changed.</summary>
internal static class Restatement
{
    /// <summary>Whichever releases made the two.</summary>
    public static bool SaysTheSame(CalibrationRecord? first, CalibrationRecord second) =>
        first is not null && second.Equals(new CalibrationRecord(first) { EngineVersion = second.EngineVersion });

    /// <summary>
    /// The earlier injections as today's engine identifies them. One that may really have changed stays as it was recorded,
    /// and so shows as a change.
    /// </summary>
    public static IReadOnlyList<IdentifiedInjection> Injections(CalibrationInput then, CalibrationInput now) =>
        SameData(then, now)
            ? now.Injections
            : [.. then.Injections.Select(was =>
                now.Injections.ElementAtOrDefault(was.Injection - 1) is { } today && SameAreas(was, today) ? today : was)];

    // All that identification goes by. A name or a note is not among it.
    private static bool SameData(CalibrationInput then, CalibrationInput now) =>
        then.Batch.Injections.Select(DataOf).SequenceEqual(now.Batch.Injections.Select(DataOf))
        && then.Injections.Select(one => one.PeaksRevision).SequenceEqual(now.Injections.Select(one => one.PeaksRevision))
        && then.Batch.Retention.Equals(now.Batch.Retention);

    private static Injection DataOf(Injection row) => new()
    {
        Role = row.Role,
        Run = row.Run is { } run ? new Run { Id = run.Id, Marks = { run.Marks } } : null,
        Areas = { row.Areas },
        Heights = { row.Heights },
        RetentionMin = { row.RetentionMin },
        Exclude = row.Exclude.Length > 0 ? "yes" : "",
    };

    private static bool SameAreas(IdentifiedInjection was, IdentifiedInjection now) =>
        was.Compounds.Select(AreaOf).SequenceEqual(now.Compounds.Select(AreaOf));

    private static (string Compound, double Area, bool Blocked) AreaOf(CompoundPeak peak) =>
        (peak.Compound, peak.Area, peak.Blocked.Length > 0);
}
