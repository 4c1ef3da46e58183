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

        // Controls with no sample between them are one checkpoint, in which a repeat takes the place of its first try.
        var samples = subjects.Where(subject => subject.Determination.Role == Role.Sample).ToList();
        var injected = samples.SelectMany(sample => sample.Determination.Injections).ToList();
        List<Checkpoint> checkpoints =
        [
            new(0, [.. MissedEarlier(input)]),
            .. controls.GroupBy(control => injected.Count(number => number < control.Subject.Determination.Injections[0]))
                .Select(together => new Checkpoint(
                    together.First().Subject.Determination.Injections[0],
                    [.. together.SelectMany(control => control.Findings).GroupBy(one => (one.Control, one.Compound))
                        .Select(same => same.Last())])),
        ];
        foreach (var sample in samples)
        {
            foreach (var result in sample.Values)
            {
                result.Doubt(sample.Determination.Injections.SelectMany(number => Around(checkpoints, number, result.Compound)));
            }
        }

        return controls.Count(control => control.Findings.Count > 0 && control.Findings.TrueForAll(one => one.Miss is null));
    }

    private static void Record(Subject control, List<ControlFinding> findings)
    {
        foreach (var (point, finding) in control.Assessed.ControlPoints.Zip(findings))
        {
            if (finding.Miss is { Code: DoubtCode.ControlOff } off)
            {
                point.Missed = true;
                control.Doubt(off, finding.Compound);
            }
        }
    }

    private static IEnumerable<Doubt> Around(List<Checkpoint> checkpoints, int injection, string compound)
    {
        IEnumerable<Doubt> UpToAGoodOne(IEnumerable<Checkpoint> outward) =>
            outward.Select(checkpoint => checkpoint.Misses(compound))
            .TakeWhile(misses => misses is not []).SelectMany(misses => misses ?? []);

        return UpToAGoodOne(checkpoints.Where(checkpoint => checkpoint.Injection < injection).Reverse())
            .Concat(UpToAGoodOne(checkpoints.Where(checkpoint => checkpoint.Injection > injection)));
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

    private sealed record Checkpoint(int Injection, List<ControlFinding> Findings)
    {
        /// <summary>Empty where it is good, and null where it shows nothing.</summary>
        public List<Doubt>? Misses(string compound)
        {
            if (Findings.FindAll(one => one.Compound == compound) is [_, ..] own)
            {
                return [.. own.Select(one => one.Miss).OfType<Doubt>()];
            }

            // A control that is off in all its compounds speaks against those that it lacks too.
            return Findings.Count == 0 ? null : Findings.Exists(one => one.Miss is null) ? [] : [Findings[0].Miss!];
        }
    }
}
