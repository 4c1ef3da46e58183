using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;

namespace Congener.Compliance.Doubts;

/// <summary>A control that is off puts in doubt every sample from the last good control to the next.</summary>
internal static class ControlDoubts
{
    /// <returns>How many determinations of controls were found as assigned.</returns>
    public static int Apply(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        var controls = subjects.Where(subject => subject.Determination.Role == Role.Control)
            .Select(control => (Subject: control, Findings: ControlFinding.Of(input, control).ToList())).ToList();
        foreach (var (control, findings) in controls)
        {
            Record(control, findings);
        }

        var samples = subjects.Where(subject => subject.Determination.Role == Role.Sample).ToList();
        var injected = samples.SelectMany(sample => sample.Determination.Injections).ToList();
        List<Checkpoint> all =
        [
            new(0, [.. MissedEarlier(input)]),
            .. controls.GroupBy(control => injected.Count(number => number < control.Subject.Determination.Injections[0]))
                .Select(together => new Checkpoint(
                    together.First().Subject.Determination.Injections[0], [.. together.SelectMany(control => control.Findings)])),
        ];
        var byCompound = samples.SelectMany(sample => sample.Values, (sample, result) => (sample.Determination, Result: result))
            .GroupBy(one => one.Result.Compound);
        foreach (var compound in byCompound)
        {
            var checkpoints = new Checkpoints(all, compound.Key);
            foreach (var (sample, result) in compound)
            {
                result.Doubt(sample.Injections.SelectMany(checkpoints.Around));
            }
        }

        return controls.Count(control => control.Findings.Count > 0 && control.Findings.TrueForAll(one => one.Miss is null));
    }

    private static void Record(Subject control, List<ControlFinding> findings)
    {
        foreach (var finding in findings.Where(finding => finding.Miss?.Code == DoubtCode.ControlOff))
        {
            control.Doubt(finding.Miss!, finding.Compound);
            control.Assessed.ControlPoints.FirstOrDefault(point => point.Compound == finding.Compound)?.Missed = true;
        }
    }

    // The last word on a calibration that this batch takes from the record.
    private static IEnumerable<ControlFinding> MissedEarlier(AssessmentInput input) => input.History.Controls
        .Where(control => control.Determination.Provenance.CalibrationBatchId == input.Calibration.BatchId
            && input.Calibration.BatchId != input.BatchId)
        .SelectMany(control => control.ControlPoints, WithMiss).GroupBy(point => point.Compound).Select(same => same.Last())
        .Select(point => new ControlFinding(point.Name, point.Compound, !point.Missed ? null
            : Doubt.Raise(DoubtCode.ControlFailedEarlier).With("control", point.Name).With("date", point.Date)
                .With("compound", point.Compound).With("recovery_percent", 100 + point.BiasPercent)));

    // Release 1.0.0 marked no miss on the point, and failed the check.
    private static ControlPoint WithMiss(ResultAssessed control, ControlPoint point) => new(point)
    {
        Missed = point.Missed || control.Checks.Any(check =>
            check is { Kind: CheckKind.Trueness, Verdict: Verdict.Fail } && check.Compound == point.Compound),
    };
}
