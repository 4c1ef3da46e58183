using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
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
                    .Decide(missed: true, warnOnly: subject.Determination.Role is Role.Standard or Role.Blank or Role.Wash)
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

    // Outside the range a result fails nothing: it is stated as below or above. To find nothing is no cause for a warning.
    private static void Range(AssessmentInput input, Subject subject, Result result)
    {
        if (input.Method.RangesOf(result.Compound) is [var first, ..] ranges)
        {
            subject.Add(Open(CheckKind.Range, input.Rules.Range?.Clause, result.Unit, result.Compound))
                .Judge(result.Value, first.From, ranges[^1].HasTo ? ranges[^1].To : null, warnOnly: true)
                .Decide(input.Method.IsOutside(result.Compound, result.Value), warnOnly: true)
                .Unless(result.Value <= 0, "Not detected.");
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
