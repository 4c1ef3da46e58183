using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;
using static Congener.Compliance.Checks.Judging;

namespace Congener.Compliance.Checks;

/// <summary>Results against what is known to be there: a control's assigned content, or what a spike added.</summary>
internal static class Trueness
{
    public static void Apply(AssessmentInput input, Subject subject, IReadOnlyList<Subject> batch)
    {
        foreach (var result in subject.Values)
        {
            if (subject.Determination.Role == Role.Control)
            {
                Control(input, subject, result, Expected(input, subject, result.Compound, batch));
            }

            if (subject.Assessed.Spiked && Added(input, subject, result.Compound, batch) is { } added)
            {
                Spike(input, subject, result, added, Unspiked(subject, result.Compound, batch));
            }
        }

        if (subject.Assessed.Spiked && subject.Values.All(result => Added(input, subject, result.Compound, batch) is null))
        {
            subject.Add(Open(CheckKind.Spike, input.Rules.Spike?.Clause))
                .Unassessed("The batch does not say how much of which measured compound was added.");
        }
    }

    /// <summary>A control's assigned content; of a spiked control, the sample's result and the addition.</summary>
    public static double? Expected(AssessmentInput input, Subject control, string compound, IReadOnlyList<Subject> batch) =>
        control.Assessed.Spiked ? Unspiked(control, compound, batch)?.Value + Added(input, control, compound, batch)
        : OnUnknownSpirit(input, control) ? null
        : input.Assigned(control.Determination.Name, compound) is { HasValue: true } content ? content.Value
        : null;

    /// <summary>Whether the compound's factor rests on that solution alone, by its plain name or as NAME@BATCH.</summary>
    public static bool IsOnlyStandard(CalibrationRecord calibration, string solution, string compound)
    {
        var fromThere = calibration.Solutions.Any(one => one.Name == solution && one.FromBatchId == calibration.BatchId);
        var plain = fromThere && solution.LastIndexOf('@') is > 0 and var at ? solution[..at].Trim() : solution;
        return calibration.Factors.FirstOrDefault(factor => factor.Compound == compound) is { Points.Count: > 0 } measured
            && measured.Points.All(point => point.Solution == solution || point.Solution == plain);
    }

    /// <summary>What was weighed in is then only a lower bound of the content.</summary>
    public static bool OnUnknownSpirit(AssessmentInput input, Subject control) => !control.Assessed.Spiked
        && input.Calibration.Solutions.Any(one => one.Name == control.Determination.Name && one.UnknownSpirits.Count > 0);

    private static void Control(AssessmentInput input, Subject subject, Result result, double? expected)
    {
        var rule = input.Rules.Trueness;
        var check = subject.Add(Open(CheckKind.Trueness, rule?.Clause, "%", result.Compound));
        if (expected is not (> 0 and var assigned))
        {
            check.Unassessed(
                OnUnknownSpirit(input, subject) ? "The blank of its spirit is unknown." : "It has no assigned content.");
            return;
        }

        var outside = input.Method.IsOutside(result.Compound, assigned);
        var limit = outside ? null : input.Method.RangeAt(result.Compound, assigned)?.TruenessLimit() ?? rule.Most();
        check.Judge(100 * Math.Abs(result.Value - assigned) / assigned, null, limit, rule?.WarnOnly ?? false)
            .NoPassIf(
                IsOnlyStandard(input.Calibration, subject.Determination.Name, result.Compound),
                "The calibration rests on this solution alone, so it cannot show trueness.")
            .NoPassIf(result.Standing == Standing.NotAccepted, "Its replicates disagree.")
            .Unless(outside, ResultChecks.OutsideRange)
            .Noting($"Found {Rounding.Brief(result.Value, 4)}, assigned {Rounding.Brief(assigned, 4)} {result.Unit}.");
    }

    private static void Spike(AssessmentInput input, Subject subject, Result spiked, double added, Result? sample)
    {
        var (rule, method, compound) = (input.Rules.Spike, input.Method, spiked.Compound);
        var check = subject.Add(Open(CheckKind.Spike, rule?.Clause, spiked.Unit, compound));
        if (sample is null)
        {
            check.Unassessed("The unspiked sample has no accepted result.");
            return;
        }

        var bound = method.StatedUncertainty(compound, spiked.Value);
        double? limit = rule is { HasFactor: true } && bound is { } with
            && method.StatedUncertainty(compound, sample.Value) is { } without
            ? rule.Factor * double.Hypot(with, without)
            : null;
        check.Judge(Math.Abs(spiked.Value - sample.Value - added), null, limit, warnOnly: false)
            .Unless(
                method.IsOutside(compound, spiked.Value) || method.IsOutside(compound, sample.Value), ResultChecks.OutsideRange)
            .Unless(spiked.Standing == Standing.NotAccepted, "Its replicates disagree.")
            .Noting($"Recovery {Rounding.Brief(100 * (spiked.Value - sample.Value) / added, 3)} %.");
        if (subject.Determination.Results.Count > 1 && !subject.Rows.Any(row => row.Added.ContainsKey(compound)))
        {
            check.Noting("The addition names no compound, and this one alone rose.");
        }

        if (rule?.AdditionPercent is { } window)
        {
            var addition = subject.Add(Open(CheckKind.SpikeAddition, rule.Clause, "%", compound))
                .Judge(sample.Value > 0 ? 100 * added / sample.Value : null, window, warnOnly: true);
            StaysInRange(method, addition, spiked.Value + (bound ?? 0));
        }
    }

    private static void StaysInRange(MethodDefinition method, Check check, double highest)
    {
        if (method.RangesOf(check.Compound) is [.., { HasTo: true } top] && Above(highest, top.To))
        {
            check.Decide(missed: true, warnOnly: true).Noting("With its error bound, the spiked result is above the range.");
        }
    }

    /// <summary>What a spike added of a compound, in the unit of its result.</summary>
    public static double? Added(AssessmentInput input, Subject spike, string compound, IReadOnlyList<Subject> batch) =>
        spike.Rows.Select(row => row.Added.TryGetValue(compound, out var added) ? added
                : row.Added.TryGetValue("", out added) && Receiver(input.Method, spike, batch) == compound ? added
                : 0)
            .FirstOrDefault(added => added > 0) is > 0 and var known ? known : null;

    // An addition that names no compound is of the only one measured, else of the only one that rose beyond repeatability.
    private static string? Receiver(MethodDefinition method, Subject spike, IReadOnlyList<Subject> batch)
    {
        bool Rose(Result spiked) => Unspiked(spike, spiked.Compound, batch) is { } sample && spiked.Value > sample.Value
            && Spread([spiked.Value, sample.Value]) > method.RangeAt(spiked.Compound, spiked.Value)?.RepeatabilityLimit(2);

        return spike.Determination.Results is [var only] ? only.Compound
            : spike.Values.Where(Rose).ToList() is [var risen] ? risen.Compound
            : null;
    }

    /// <summary>The determination with the spike's own label, else the last one that was accepted.</summary>
    public static Result? Unspiked(Subject spike, string compound, IReadOnlyList<Subject> batch) => batch
        .Where(other => !other.Assessed.Spiked && spike.Rows.Any(row => row.SpikeOf == other.Determination.Name))
        .OrderBy(other => other.Determination.Determination_ == spike.Determination.Determination_)
        .Select(other => other.ResultOf(compound))
        .LastOrDefault(result => result is { HasValue: true, Standing: not Standing.NotAccepted });
}
