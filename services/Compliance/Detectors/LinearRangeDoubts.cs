using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Compliance.Detectors;

/// <summary>
/// Puts in doubt each result that rests on a peak above the height to which the detector is proven linear.
/// That is nearly always ethanol's, and so matters only where the method divides by it.
/// </summary>
internal static class LinearRangeDoubts
{
    // A height that went through a change of unit is still the same but for its last bits.
    private const double Slack = 1 + 1e-9;

    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        if (input.History.Detector is not { } limits)
        {
            return;
        }

        var tall = Beyond(limits.Ranges, Shot.All(input.Batch, input.Injections));
        var (standards, theirBatch) = input.Calibration.BatchId == input.BatchId
            ? (tall, "")
            : ([.. limits.EarlierStandards], input.Calibration.BatchId);
        var reference = input.Method.Reference == Reference.None ? "" : input.Method.ReferenceCompound;
        foreach (var subject in subjects.Where(subject => subject.IsTested))
        {
            foreach (var compound in subject.Values.Select(result => result.Compound))
            {
                IEnumerable<TallPeak> Used(List<TallPeak> peaks, ICollection<int> injections) => peaks.Where(peak =>
                    (peak.Compound == compound || peak.Compound == reference) && injections.Contains(peak.Injection));

                var own = Doubts(DoubtCode.AboveLinearRange, Used(tall, subject.Determination.Injections), "");
                var calibrating = Used(standards, StandardsOf(input, subject, compound));
                foreach (var doubt in own.Concat(Doubts(DoubtCode.StandardAboveLinearRange, calibrating, theirBatch)))
                {
                    subject.Doubt(doubt, compound);
                }
            }
        }
    }

    /// <summary>The peaks above their detector's latest proof, and those of ethanol that cannot be compared with any.</summary>
    /// <param name="proofs">The latest first.</param>
    public static List<TallPeak> Beyond(IReadOnlyList<LinearRange> proofs, IEnumerable<Shot> shots)
    {
        var tall = new List<TallPeak>();
        foreach (var shot in shots)
        {
            var ofDetector = proofs.Where(proof => IsSameChannel(proof.Channel, shot.Channel)).ToList();
            var proven = ofDetector.Where(proof => proof.State != ProofState.DetectorChanged)
                .Select(proof => SignalUnit.Convert(proof.Height, proof.SignalUnit, shot.Peaks.SignalUnit))
                .FirstOrDefault(height => height is not null);
            foreach (var found in shot.Peaks.Compounds.Where(found => ofDetector.Count > 0 && found.Peak?.Height > 0))
            {
                var peak = new TallPeak { Injection = shot.Number, Compound = found.Compound, Height = found.Peak.Height };
                if (proven is { } height)
                {
                    (peak.ProvenHeight, peak.SignalUnit) = (height, shot.Peaks.SignalUnit);
                }

                if (peak.HasProvenHeight ? peak.Height > peak.ProvenHeight * Slack : peak.Compound == Compound.Ethanol)
                {
                    tall.Add(peak);
                }
            }
        }

        return tall;
    }

    // A run that names no channel has the instrument's only one.
    private static bool IsSameChannel(string one, string other) =>
        one.Length == 0 || other.Length == 0 || Spelling.Key(one) == Spelling.Key(other);

    // Under bracketed calibration, only those on either side of the determination.
    private static HashSet<int> StandardsOf(AssessmentInput input, Subject subject, string compound)
    {
        var factors = input.Calibration.Factors.Where(factor => factor.Compound == compound).ToList();
        var brackets = factors.SelectMany(factor => factor.Brackets)
            .Where(bracket => input.Calibration.BatchId == input.BatchId && subject.Determination.Injections.Any(
                number => number > bracket.AfterInjection && number < bracket.BeforeInjection))
            .SelectMany(bracket => bracket.Factor.Points).ToList();
        return [.. (brackets.Count > 0 ? brackets : factors.SelectMany(factor => factor.Points)).Select(one => one.Injection)];
    }

    private static IEnumerable<Doubt> Doubts(string code, IEnumerable<TallPeak> peaks, string batchId)
    {
        foreach (var same in peaks.GroupBy(peak => (peak.Compound, peak.HasProvenHeight)))
        {
            var (injections, tallest) = (same.Select(peak => peak.Injection), same.OrderBy(peak => peak.Height).Last());
            var doubt = !tallest.HasProvenHeight
                ? Doubt.Raise(DoubtCode.LinearRangeUnfit, injections)
                : Doubt.Raise(code, injections).With("compound", tallest.Compound).With("unit", tallest.SignalUnit)
                    .With("height", tallest.Height).With("proven_height", tallest.ProvenHeight);
            doubt.BatchId = batchId;
            yield return doubt;
        }
    }
}
