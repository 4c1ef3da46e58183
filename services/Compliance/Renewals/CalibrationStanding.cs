using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Audit;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Compliance.Renewals;

/// <summary>Doubts a result whose calibration was rejected, is from the other side of a repair, or is outdated.</summary>
internal static class CalibrationStanding
{
    /// <summary>After the controls have their points.</summary>
    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects, IEnumerable<Check> ofBatch)
    {
        // The batch's own typed factors have no date, and are the analyst's word for today.
        var hasDate = input.Calibration.BatchId != input.BatchId || input.Calibration.Factors.Any(factor => !factor.Typed);

        // Where the method's own check fails, it puts the results in doubt, and a second doubt would say the same.
        var judge = hasDate && !ofBatch.Any(check => check is { Kind: CheckKind.CalibrationDue, Verdict: Verdict.Fail });
        foreach (var subject in subjects.Where(subject => subject.IsTested))
        {
            if (input.History.CalibrationSource?.Rejection is { } rejection)
            {
                subject.Doubt(Doubt.Raise(DoubtCode.CalibrationRejected).With("batch", input.Calibration.BatchId)
                    .With("user", rejection.DisplayName.Length > 0 ? rejection.DisplayName : rejection.User)
                    .With("date", LabDate.Format(rejection.Time.ToDateTimeOffset())));
            }

            if (judge)
            {
                DoubtChange(input, subject);
                DoubtAge(input, subject, subjects);
            }
        }
    }

    private static void DoubtChange(AssessmentInput input, Subject subject)
    {
        foreach (var (entry, certain) in InstrumentChanges.Between(input, subject).Take(1))
        {
            subject.Doubt(Doubt.Raise(certain ? DoubtCode.InstrumentChanged : DoubtCode.ChangeOrderUnknown)
                .With("occurrence_kind", Facts.Words(entry.Occurrence.ToString())).With("date", entry.Date));
        }
    }

    private static void DoubtAge(AssessmentInput input, Subject subject, IReadOnlyList<Subject> batch)
    {
        var (calibrated, measured) = (input.Calibration.Date, subject.Determination.Date);
        var safeguards = input.Method.SafeguardsInForce;
        if (HasOwnPeriod(input.Rules.CalibrationDue) || DaysApart(calibrated, measured) is not { } days
            || days <= safeguards.CalibrationDays)
        {
            return;
        }

        var confirmed = input.History.Controls
            .Where(control => control.Determination.Provenance?.CalibrationBatchId == input.Calibration.BatchId)
            .Concat(batch.Select(other => other.Assessed))
            .SelectMany(control => control.ControlPoints)
            .Where(point => Math.Abs(point.BiasPercent) <= safeguards.ControlPercent
                && DaysApart(point.Date, measured) <= safeguards.CalibrationDays)
            .Select(point => point.Compound).ToHashSet();
        var doubt = Doubt.Raise(DoubtCode.CalibrationOutdated)
            .With("date", calibrated).With("days", days).With("limit_days", safeguards.CalibrationDays);
        foreach (var result in subject.Values.Where(result => !confirmed.Contains(result.Compound)))
        {
            subject.Doubt(doubt, result.Compound);
        }
    }

    private static bool HasOwnPeriod(Renewal? rule) =>
        rule is { WarnOnly: false } and ({ HasEveryDays: true } or { HasEveryMonths: true });

    private static int? DaysApart(string first, string second) =>
        LabDate.Parse(first)?.DayNumber - LabDate.Parse(second)?.DayNumber is { } days ? Math.Abs(days) : null;
}
