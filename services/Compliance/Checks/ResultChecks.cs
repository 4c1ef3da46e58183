using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>
/// The checks that decide how a result may be stated: that it has a value, in range, from replicates that agree.
/// </summary>
internal static class ResultChecks
{
    public const string OutsideRange = "Outside the method's range.";

    public static void Apply(AssessmentInput input, Subject subject)
    {
        Usable(subject);
        foreach (var result in subject.Values.Where(_ => subject.IsTested))
        {
            Range(input, subject, result);
            Repeatability(input, subject, result);
            Intermittent(input, subject, result);
            Straddling(input, subject, result);
        }
    }

    private static void Usable(Subject subject)
    {
        var results = subject.Determination.Results;
        var waiting = subject.Injections.Any(injection => injection.Waiting);
        foreach (var blocked in results.Where(result => !result.HasValue).GroupBy(result => result.Blocked))
        {
            string[] compounds = results.Count > 1 && blocked.Count() == results.Count
                ? [""]
                : [.. blocked.Select(one => one.Compound)];
            foreach (var compound in compounds)
            {
                // A standard or blank that the calibration could not do without has refused the batch already.
                subject.Add(Open(CheckKind.UsableInjection, "", compound: compound))
                    .Decide(missed: true, warnOnly: subject.Determination.Role is Role.Standard or Role.Blank)
                    .Noting(blocked.Key).Unless(waiting, "An injection has yet to arrive.");
            }
        }

        if (results.Count == 0 && subject.IsTested && !waiting)
        {
            var cause = subject.Injections.FirstOrDefault(injection => injection.Blocked.Length > 0)?.Blocked;
            subject.Add(Open(CheckKind.UsableInjection, "")).Decide(missed: true, warnOnly: false)
                .Noting(cause ?? "No compound of the method was measured.");
        }
    }

    // With no limit on repeatability, nothing else would show that a clear peak was averaged with a zero.
    private static void Intermittent(AssessmentInput input, Subject subject, Result result)
    {
        if (result.Replicates.Contains(0) && result.Replicates.Max() > result.QuantitationLimit
            && !input.Method.IsOutside(result.Compound, result.Value)
            && !subject.Assessed.Checks.Any(check => check.Kind == CheckKind.Repeatability && check.Compound == result.Compound
                && check.Missed()))
        {
            subject.Add(Open(CheckKind.UsableInjection, "", compound: result.Compound)).Decide(missed: true, warnOnly: true)
                .Noting("Some injections show no peak, and count as zero in the mean.");
        }
    }

    // Repeatability is not assessed outside the range, so nothing else would show that one bad injection put the mean there.
    private static void Straddling(AssessmentInput input, Subject subject, Result result)
    {
        if (!input.Method.IsOutside(result.Compound, result.Value) || result.Replicates.Count < 2)
        {
            return;
        }

        var ranges = input.Method.RangesOf(result.Compound);
        var (nearest, crossed) = result.Value < ranges[0].From
            ? (ranges[0], result.Replicates.Max() >= ranges[0].From)
            : (ranges[^1], result.Replicates.Min() <= ranges[^1].To);
        var limit = nearest.RepeatabilityLimit(result.Replicates.Count) ?? input.Rules.Repeatability.Most();
        if (crossed && Spread(result.Replicates) > limit)
        {
            subject.Add(Open(CheckKind.UsableInjection, "", compound: result.Compound)).Decide(missed: true, warnOnly: true)
                .Noting("The injections disagree, and only some are beyond the range.");
        }
    }

    // Outside the range a result fails nothing: it is stated as below or above.
    private static void Range(AssessmentInput input, Subject subject, Result result)
    {
        var check = Open(CheckKind.Range, input.Rules.Range?.Clause, result.Unit, result.Compound);
        if (input.Method.RangesOf(result.Compound) is [var first, ..] ranges)
        {
            subject.Add(check).Judge(result.Value, first.From, ranges[^1].HasTo ? ranges[^1].To : null, warnOnly: true)
                .Decide(input.Method.IsOutside(result.Compound, result.Value), warnOnly: true);
        }
        else if (result is { HasQuantitationLimit: true, Value: > 0 } && Below(result.Value, result.QuantitationLimit))
        {
            subject.Add(check).Judge(result.Value, result.QuantitationLimit, null, warnOnly: true)
                .Noting($"Below the limit of quantitation, {Rounding.Brief(result.QuantitationLimit, 2)} {result.Unit}.");
        }
    }

    private static void Repeatability(AssessmentInput input, Subject subject, Result result)
    {
        var (rule, count) = (input.Rules.Repeatability, result.Replicates.Count);
        var outside = input.Method.IsOutside(result.Compound, result.Value);
        var range = input.Method.RangeAt(result.Compound, result.Value) ?? new MeasuringRange();
        var limit = outside ? null : range.RepeatabilityLimit(Math.Max(2, count)) ?? rule.Most();
        var runs = subject.Rows
            .Zip(subject.Injections, (row, peaks) => peaks.CopyOf > 0 ? input.Batch.Injections[peaks.CopyOf - 1] : row)
            .Select(row => row.Run?.Id ?? "").Where(id => id.Length > 0).ToList();
        subject.Add(Open(CheckKind.Repeatability, rule?.Clause, "%", result.Compound))
            .Judge(Spread(result.Replicates), null, limit, rule?.WarnOnly ?? false)
            .NoPassIf(runs.Distinct().Count() < runs.Count, "Two replicates are one and the same run.")
            .Unless(outside, OutsideRange)
            .Unless(result.Value <= 0, "Not detected.")
            .Unless(count < 2, "It takes two injections.");
    }
}
