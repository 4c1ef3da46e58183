using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;

namespace Congener.Compliance.Renewals;

/// <summary>The repairs and column changes that part a measurement from its calibration.</summary>
internal static class InstrumentChanges
{
    /// <summary>Those that do for certain come first, then those that may. Of each, the latest is first.</summary>
    public static IEnumerable<(LogEntry Entry, bool Certain)> Between(AssessmentInput input, Subject subject)
    {
        var log = (input.History.Instrument ?? input.History.CalibrationSource?.Instrument)?.Log ?? [];
        var changes = log.Where(entry => entry.ChangesInstrument).Reverse().ToList();
        if (changes.Count == 0)
        {
            return [];
        }

        var (calibration, source) = (input.Calibration, input.CalibrationTimeline);
        var standards = source?.Standards.Select(number => source.At(number, calibration.Date)).ToList();
        List<Moment> moments =
        [
            .. standards is [_, ..] ? standards : [new Moment(calibration.Date)],
            .. subject.Determination.Injections.Select(number => input.Timeline.At(number, subject.Determination.Date)),
        ];
        var oneSequence = calibration.BatchId == input.BatchId && moments.DistinctBy(moment => moment.Day).Count() == 1;
        return
            from entry in changes
            let sides = moments.Select(moment => moment.Against(entry)).ToHashSet()
            let certain = sides.Contains(Side.Before) && sides.Contains(Side.After)

            // Nobody changes a column in the middle of a day's sequence.
            where certain || (sides.Contains(Side.Unknown) && !oneSequence)
            orderby certain descending
            select (entry, certain);
    }
}
