using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Documents.Wording;

namespace Congener.Compliance.Doubts;

/// <summary>A result is in doubt if a check that it rests on failed: its own, a standard's or the batch's.</summary>
internal static class CheckDoubts
{
    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects, IEnumerable<Check> ofBatch)
    {
        var ofStandards = subjects.Where(subject => subject.Determination.Role == Role.Standard)
            .SelectMany(standard => standard.Assessed.Checks);
        var shared = ofBatch.Concat(ofStandards).Where(Failed).ToList();
        foreach (var subject in subjects.Where(subject => subject.IsTested))
        {
            var ofSpikes =
                subjects.Where(other => other.Assessed.Spiked && other.Rows.Any(row => row.SpikeOf == subject.Determination.Name))
                .SelectMany(spike => spike.Assessed.Checks).Where(check => check.Kind == CheckKind.Spike);

            // A control that is off, and a chart that is out of control, have doubts that say more.
            var own = subject.Assessed.Checks.Where(check => check.Kind != CheckKind.Trueness
                && (check.Kind != CheckKind.ControlChart || subject.Determination.Role == Role.Control));
            foreach (var check in shared.Concat(own.Concat(ofSpikes).Where(Failed)))
            {
                // A check of the reference's peak, or of a solution's ethanol, is one of every result.
                var ofOne = check.Compound != input.Method.ReferenceCompound
                    && input.Method.Analytes.Any(analyte => analyte.Name == check.Compound);
                subject.Doubt(
                    Doubt.Raise(DoubtCode.CheckFailed).With("check_kind", Vocabulary.English.Of(check.Kind)),
                    ofOne ? check.Compound : "");
            }
        }
    }

    // What could not be used has no value to doubt. A failure that a repeat has cleared no longer stands for the material.
    private static bool Failed(Check check) => check is { Verdict: Verdict.Fail, Kind: not CheckKind.UsableInjection }
        && check is not { Kind: CheckKind.Spike, Remedy: Remedy.Repeated };
}
