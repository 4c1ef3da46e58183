using Congener.Acquisition.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.V1;

namespace Congener.Compliance.ControlCharts;

/// <summary>
/// Each response factor against the mean of the instrument's earlier ones, since its last repair or column change.
/// </summary>
internal static class FactorDrift
{
    /// <summary>How many earlier calibrations make the mean.</summary>
    public const int Depth = 20;

    /// <param name="made">The batch's own calibration, if it has one.</param>
    public static IEnumerable<Check> Checks(AssessmentInput input, DutyDone? made)
    {
        if (made is null)
        {
            yield break;
        }

        var rule = input.Rules.FactorDrift;
        List<DutyDone> upToNow = [.. input.History.Duties.Where(duty => string.CompareOrdinal(duty.Date, made.Date) <= 0), made];
        foreach (var factor in input.Calibration.Factors.Where(factor => made.Factors.ContainsKey(factor.Compound)))
        {
            if (Series(upToNow, input.History.Instrument, factor.Compound) is [.., { HasDriftPercent: true } last])
            {
                yield return Judging.Open(CheckKind.FactorDrift, rule?.Clause, "%", factor.Compound)
                    .Judge(Math.Abs(last.DriftPercent), rule);
            }
        }
    }

    /// <param name="duties">Oldest first. Standards that were submitted twice count once.</param>
    public static List<FactorPoint> Series(IEnumerable<DutyDone> duties, Instrument? instrument, string compound)
    {
        var changes = (instrument?.Log ?? []).Where(entry => entry.ChangesInstrument);
        var points = new List<FactorPoint>();
        var newestFirst = duties.Where(duty => duty.Factors.ContainsKey(compound)).Reverse().DistinctBy(duty => duty.Evidence);
        foreach (var made in newestFirst.Reverse())
        {
            var since = changes.LastOrDefault(entry => string.CompareOrdinal(entry.Date, made.Date) <= 0)?.Date ?? "";
            var point = new FactorPoint { BatchId = made.BatchId, Date = made.Date, Value = made.Factors[compound] };
            if (points.TakeLast(Depth).Where(earlier => string.CompareOrdinal(earlier.Date, since) >= 0)
                .Average(earlier => (double?)earlier.Value) is > 0 and var mean)
            {
                point.DriftPercent = 100 * (point.Value - mean) / mean;
            }

            points.Add(point);
        }

        return points;
    }
}
