using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.V1;
using Congener.Methods.V1;

namespace Congener.Compliance.Renewals;

/// <summary>The things that a method wants done again from time to time, and which of them a batch has done.</summary>
internal static class Duties
{
    public static IReadOnlyList<CheckKind> Kinds { get; } =
        [CheckKind.CalibrationDue, CheckKind.LinearityDue, CheckKind.IntermediatePrecisionDue, CheckKind.SpikeDue];

    public static Renewal? RuleOf(CheckRules rules, CheckKind duty) => duty switch
    {
        CheckKind.CalibrationDue => rules.CalibrationDue,
        CheckKind.LinearityDue => rules.LinearityDue,
        CheckKind.IntermediatePrecisionDue => rules.IntermediatePrecisionDue,
        _ => rules.SpikeDue,
    };

    /// <summary>The batch's own calibration, unless its factors were typed in.</summary>
    public static DutyDone? Calibration(AssessmentInput input)
    {
        var made = input.Calibration;
        var measured = made.Factors.Where(factor => factor is { HasValue: true, Typed: false }).ToList();
        if (made.BatchId != input.BatchId || measured.Count == 0)
        {
            return null;
        }

        var standards = input.Determinations.Where(one => one.Role == Role.Standard)
            .Select(one => one.Provenance?.Evidence ?? "");
        var reagents = made.Solutions.SelectMany(solution => solution.Components).Where(row => row.Lot.Length > 0);
        return new DutyDone
        {
            Duty = CheckKind.CalibrationDue,
            BatchId = input.BatchId,
            Date = made.Date,
            Factors = { measured.ToDictionary(factor => factor.Compound, factor => factor.Value) },
            Evidence = Fingerprint.Of([.. standards.Order(StringComparer.Ordinal)]),
            Lots =
            {
                reagents.GroupBy(row => row.Component, row => row.Lot)
                    .ToDictionary(lots => lots.Key, lots => string.Join(", ", lots.Distinct().Order(StringComparer.Ordinal))),
            },
            Expiries = { made.Solutions.Where(one => one.Expires.Length > 0).ToDictionary(one => one.Name, one => one.Expires) },
        };
    }

    /// <summary>The periodic checks that the batch passed, and a check of linearity that it failed.</summary>
    public static IEnumerable<DutyDone> Periodic(AssessmentInput input, IReadOnlyList<Subject> subjects, List<Check> ofBatch)
    {
        string? PassedOn(Func<Check, bool> decides, CheckKind? condition = null) => subjects
            .Where(subject => AllPass(subject.Assessed.Checks.Where(decides))
                && !subject.Assessed.Checks.Any(check => check.Kind == condition && check.Missed()))
            .Select(subject => subject.Determination.Date).Max(StringComparer.Ordinal);

        var linearity = ofBatch.FindAll(check => check.Kind is CheckKind.Linearity or CheckKind.LinearityLevels);
        var curved = linearity.Exists(check => check.Verdict == Verdict.Fail);
        var levels = input.Determinations.Where(one => one.Role == Role.Linearity).Select(one => one.Date);
        (CheckKind Duty, string? Date)[] duties =
        [
            (CheckKind.LinearityDue, curved || AllPass(linearity)
                ? levels.Max(StringComparer.Ordinal) ?? input.Calibration.Date
                : null),
            (CheckKind.IntermediatePrecisionDue,
                PassedOn(check => check.Kind is CheckKind.IntermediatePrecision or CheckKind.Reproducibility)),
            (CheckKind.SpikeDue, PassedOn(check => check.Kind == CheckKind.Spike, CheckKind.SpikeAddition)),
        ];
        return duties.Where(done => done.Date is not null)
            .Select(done => new DutyDone
            {
                Duty = done.Duty,
                BatchId = input.BatchId,
                Date = done.Date,
                Failed = curved && done.Duty == CheckKind.LinearityDue,
            });
    }

    private static bool AllPass(IEnumerable<Check> checks) =>
        checks.Any(check => check.Verdict == Verdict.Pass) && !checks.Any(check => check.Missed());
}
