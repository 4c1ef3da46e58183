using Congener.Compliance.V1;
using Congener.Metrology;

namespace Congener.Compliance.Uncertainties;

/// <summary>Sorts a method's evidence by compound and content, and estimates the lab's own U for each span.</summary>
public static class Learning
{
    // Controls speak for results within so many times their content.
    private const double Reach = 3;

    // A span starts from the content that so many controls are at or below, so that a stray one cannot stretch it.
    private const int AnchoringControls = Estimate.FewestControls / 2;

    // Of each compound. Twice the fewest, which is some years of rounds.
    private const int LatestRounds = 12;

    /// <summary>
    /// Injections that were analysed in several batches count once: in an approved one, else in the latest.
    /// If that batch is rejected, they do not count.
    /// </summary>
    /// <param name="states">By batch.</param>
    /// <param name="ownMarks">Of the batch that is being judged, which must not learn from an earlier analysis of itself.</param>
    public static List<QualityMeasurement> Counted(
        IEnumerable<QualityEvidence> batches, IReadOnlyDictionary<string, SignOffState> states, IEnumerable<string> ownMarks)
    {
        var countedIn = ownMarks.Distinct().ToDictionary(mark => mark, _ => "");
        var counted = new List<QualityMeasurement>();
        foreach (var measurement in batches.OrderByDescending(batch => batch.Submission).SelectMany(batch => batch.Measurements)
            .OrderByDescending(one => states.GetValueOrDefault(one.BatchId) == SignOffState.Approved))
        {
            var batchId = measurement.BatchId;
            var isRepeat = measurement.Marks.Any(mark => countedIn.GetValueOrDefault(mark, batchId) != batchId);
            foreach (var mark in measurement.Marks)
            {
                countedIn.TryAdd(mark, batchId);
            }

            if (!isRepeat && states.GetValueOrDefault(batchId) != SignOffState.Rejected)
            {
                counted.Add(measurement);
            }
        }

        // Within a batch too, one file on two rows is one measurement. The order is fixed, so that an approval moves no sum.
        return
        [
            .. counted.DistinctBy(one => (one.Kind, string.Join(' ', one.Marks)))
                .OrderBy(one => one.Date, StringComparer.Ordinal).ThenBy(one => one.BatchId, StringComparer.Ordinal),
        ];
    }

    /// <param name="measurements">As <see cref="Counted"/> gives them.</param>
    public static List<LabUncertainty> Of(
        string method, IEnumerable<QualityMeasurement> measurements, IEnumerable<ProficiencyEntry> proficiency,
        bool withEvidence = false)
    {
        var rounds = proficiency.Where(entry => entry.WithdrawalReason.Length == 0).Select(Observation.Of)
            .OrderBy(round => round.From.Date, StringComparer.Ordinal).ToLookup(round => Spelling.Key(round.Finding.Compound));
        var measured = measurements.SelectMany(one => one.Findings.Select(finding => new Observation(one, finding)))
            .ToLookup(seen => (seen.Finding.Compound, seen.Finding.Unit));
        var unmeasured = rounds.ExceptBy(measured.Select(group => Spelling.Key(group.Key.Compound)), group => group.Key)
            .Select(group => (group.First().Finding.Compound, Unit: ""));

        var learnt = new List<LabUncertainty>();
        foreach (var (compound, unit) in measured.Select(group => group.Key).Concat(unmeasured)
            .OrderBy(key => key.Compound, StringComparer.Ordinal))
        {
            var seen = measured[(compound, unit)].ToList();
            var starts = Starts([.. seen.Where(one => one.Kind == EvidenceKind.Control).OrderBy(one => one.Level)]);
            foreach (var (from, to) in starts.Zip(starts.Skip(1).Append(double.PositiveInfinity)))
            {
                List<Observation> within =
                [
                    .. seen.Where(one => one.Level >= from && one.Level < to),
                    .. rounds[Spelling.Key(compound)].TakeLast(LatestRounds),
                ];
                var span = Estimate.Of(within);
                (span.Method, span.Compound, span.Unit, span.From) = (method, compound, unit, from);
                if (double.IsFinite(to))
                {
                    span.To = to;
                }

                span.Evidence.AddRange(withEvidence ? within.Select(one => one.Shown()) : []);
                learnt.Add(span);
            }
        }

        return learnt;
    }

    // Low contents scatter more. So controls far above the lowest start a span of their own, once they are enough for one.
    private static List<double> Starts(List<Observation> rising)
    {
        static double Anchor(List<Observation> controls) => controls[Math.Min(AnchoringControls, controls.Count) - 1].Level;

        List<double> starts = [rising.Count > 0 ? Anchor(rising) / Reach : 0];
        while (rising.Count > 0)
        {
            var top = Anchor(rising) * Reach;
            rising = rising.FindAll(control => control.Level > top);
            if (Estimate.ControlsLacking(rising).Any())
            {
                break;
            }

            starts.Add(Math.Clamp(Anchor(rising) / Reach, top, rising[0].Level));
        }

        return starts;
    }
}
