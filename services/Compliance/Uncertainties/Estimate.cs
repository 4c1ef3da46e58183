using Congener.Compliance.V1;
using Congener.Metrology.Statistics;
using Congener.Metrology.Uncertainty;
using static System.FormattableString;

namespace Congener.Compliance.Uncertainties;

/// <summary>The lab's own U from the evidence on one compound over one span of contents. The fewest counts are ours.</summary>
internal static class Estimate
{
    /// <summary>They give a standard deviation to within a sixth.</summary>
    public const int FewestControls = 20;

    // Controls of one day, or on one calibration, share errors that change from one to the next.
    private const int FewestDays = 10, FewestCalibrations = 3;

    // They give a repeatability to within a quarter.
    private const int AdvisedPairs = 10;

    // With a true 95 %, a share below this is more than chance.
    private const int LeastInsidePercent = 90;

    public static LabUncertainty Of(IReadOnlyList<Observation> evidence)
    {
        var kinds = evidence.ToLookup(seen => seen.Kind);
        var controls = kinds[EvidenceKind.Control].ToList();
        var estimate = new LabUncertainty
        {
            Controls = controls.Count,
            Days = Days(controls),
            Calibrations = Calibrations(controls),
            FirstDate = controls.Select(control => control.From.Date).Min(StringComparer.Ordinal) ?? "",
            LastDate = controls.Select(control => control.From.Date).Max(StringComparer.Ordinal) ?? "",
            ControlsForetold = controls.Count(control => control.Finding.HasInside),
            ForetoldInside = controls.Count(control => control.Finding.Inside),
            Lacks = { ControlsLacking(controls) },
        };
        AddPrecision(estimate, controls, [kinds[EvidenceKind.Duplicate], kinds[EvidenceKind.Reinjection]]);
        AddBias(estimate, controls, [.. kinds[EvidenceKind.Recovery]], [.. kinds[EvidenceKind.Proficiency]]);
        if (estimate.Lacks.Count == 0)
        {
            Expand(estimate, [.. controls.Select(control => Math.Abs(control.DeviationPercent)).Order()]);
        }

        return estimate;
    }

    public static IEnumerable<string> ControlsLacking(IReadOnlyList<Observation> controls)
    {
        if (controls.Count < FewestControls)
        {
            yield return Invariant($"Controls: {controls.Count} of the {FewestControls} needed.");
        }

        if (controls.Count > 0 && Days(controls) < FewestDays)
        {
            yield return Invariant($"Days with a control: {Days(controls)} of the {FewestDays} needed.");
        }

        if (controls.Count > 0 && Calibrations(controls) < FewestCalibrations)
        {
            yield return Invariant($"Calibrations with a control: {Calibrations(controls)} of the {FewestCalibrations} needed.");
        }
    }

    private static int Days(IEnumerable<Observation> controls) => controls.DistinctBy(control => control.From.Date).Count();

    private static int Calibrations(IEnumerable<Observation> controls) =>
        controls.DistinctBy(control => control.From.CalibrationBatchId).Count();

    private static List<double> Deviations(IEnumerable<Observation> seen) => [.. seen.Select(one => one.DeviationPercent)];

    // Reinjections are many and miss the preparation, so they must not dilute the true duplicates.
    private static void AddPrecision(LabUncertainty estimate, List<Observation> controls, IEnumerable<Observation>[] pairs)
    {
        if (pairs.Select(Deviations).Where(kind => kind.Count > 0).MaxBy(Nordtest.Repeatability) is { } widest)
        {
            (estimate.Pairs, estimate.RepeatabilitySdPercent) = (widest.Count, Nordtest.Repeatability(widest));
        }

        if (pairs.Sum(kind => kind.Count()) is < AdvisedPairs and var count)
        {
            estimate.Advice.Add(Invariant($"Samples in duplicate: {count} of the {AdvisedPairs} advised."));
        }

        if (controls.Count > 1)
        {
            estimate.ControlSdPercent = Descriptive.Sd(Deviations(controls));
            estimate.ReproducibilityPercent =
                Nordtest.Reproducibility(estimate.ControlSdPercent, estimate.RepeatabilitySdPercent);
        }
    }

    // Each source sees biases that the others miss, so the largest counts.
    private static void AddBias(
        LabUncertainty estimate, List<Observation> controls, List<Observation> recoveries, List<Observation> rounds)
    {
        estimate.Biases.AddRange(controls.Count > 1 ? [OfControls(controls)] : []);
        estimate.Biases.AddRange(recoveries.Count > 0 ? [OfSeveral(recoveries)] : []);
        estimate.Biases.AddRange(rounds.Count > 0 ? [OfSeveral(rounds)] : []);
        if (estimate.Biases.Count > 0)
        {
            estimate.BiasUncertaintyPercent = estimate.Biases.Max(bias => bias.StandardPercent);
        }

        var isShown = estimate.Biases.Any(bias => bias.Sufficient);
        if (!isShown && (controls.Count >= FewestControls || controls.Exists(control => !control.Finding.HasReferencePercent)))
        {
            estimate.Lacks.Add(Invariant(
                $"Bias: state the uncertainty of the controls' contents, or add {Nordtest.FewestRounds} recoveries or rounds."));
        }

        // A fault in the lab's own reagents is in its standards, controls and spikes alike.
        if (rounds.Count < Nordtest.FewestRounds)
        {
            estimate.Advice.Add(Invariant($"Proficiency results: {rounds.Count} of the {Nordtest.FewestRounds} advised."));
        }
    }

    private static BiasEstimate OfControls(List<Observation> controls)
    {
        var bias = Open(controls, FewestControls);
        var materials = Levels.Of(controls, control => control.Level).ConvertAll(same => Descriptive.Mean(Deviations(same)));
        (bias.BiasPercent, bias.StandardPercent) = materials is [var only]
            ? (only, Nordtest.BiasOfOne(only, Descriptive.Sd(Deviations(controls)), controls.Count, bias.ReferencePercent))
            : (Nordtest.RootMeanSquare(materials), Nordtest.BiasOfSeveral(materials, bias.ReferencePercent));
        return bias;
    }

    private static BiasEstimate OfSeveral(List<Observation> seen)
    {
        var bias = Open(seen, Nordtest.FewestRounds);
        bias.BiasPercent = Nordtest.RootMeanSquare(Deviations(seen));
        bias.StandardPercent = Nordtest.BiasOfSeveral(Deviations(seen), bias.ReferencePercent);
        return bias;
    }

    private static BiasEstimate Open(List<Observation> seen, int fewest)
    {
        var known = seen.Where(one => one.Finding.HasReferencePercent).Select(one => one.Finding.ReferencePercent).ToList();
        var bias = new BiasEstimate { Kind = seen[0].Kind, Count = seen.Count, Sufficient = known.Count >= fewest };
        if (known.Count > 0)
        {
            bias.ReferencePercent = Descriptive.Mean(known);
        }

        return bias;
    }

    /// <param name="missesPercent">How far each control was from its content, rising.</param>
    private static void Expand(LabUncertainty estimate, List<double> missesPercent)
    {
        var byFormula = Nordtest.Expanded(estimate.ReproducibilityPercent, estimate.BiasUncertaintyPercent);
        var heldByMost = missesPercent[(int)Math.Ceiling(missesPercent.Count * LeastInsidePercent / 100.0) - 1];
        estimate.ExpandedPercent = Math.Max(byFormula, heldByMost);
        estimate.Widened = heldByMost > byFormula;
        estimate.ControlsInside = missesPercent.Count(miss => miss <= estimate.ExpandedPercent);
        if (estimate.Widened)
        {
            estimate.Advice.Add("U was widened to hold nine controls in ten. Find why so many are far off.");
        }
    }
}
