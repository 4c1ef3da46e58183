using Congener.Calibration.V1;
using Congener.Metrology.Statistics;
using Congener.Quantitation.Results;

namespace Congener.Quantitation.Repeatabilities;

/// <summary>One compound in the replicate injections of one vial.</summary>
/// <param name="Response">The mean, which tells how large its peaks are.</param>
/// <param name="Relative">The standard deviation over the mean.</param>
/// <param name="SpreadPercent">The range over the mean.</param>
internal sealed record Series(string Compound, double Response, int Count, double Relative, double SpreadPercent)
{
    public int Freedom => Count - 1;

    /// <summary>
    /// Null where it does not show the scatter: one injection, a peak that one lacks, one run entered twice, or replicates
    /// that the method does not accept.
    /// </summary>
    public static Series? Of(Measurement measured)
    {
        var (result, readings) = measured;
        if (Of(result.Compound, [.. readings.Select(reading => (reading.Response, reading.Value))]) is not { } series
            || series.SpreadPercent > 100 * CriticalRange.Factor(series.Count)
                * readings[0].Replicate.Method.RangeAt(result.Compound, result.Value)?.RelativeRepeatability)
        {
            return null;
        }

        var numbers =
            readings.Select(reading => reading.Replicate.Peaks is { CopyOf: > 0 } copy ? copy.CopyOf : reading.Replicate.Number);
        var runs = readings.Select(reading => reading.Replicate.Peaks.RunId).Where(id => id.Length > 0).ToList();
        return numbers.Distinct().Count() < readings.Count || runs.Distinct().Count() < runs.Count ? null : series;
    }

    /// <summary>Those of the standards, in whichever batch they were injected.</summary>
    public static IEnumerable<Series> Of(Factor factor) => factor.Points.GroupBy(point => (point.Solution, point.Level))
        .SelectMany(Replicates)
        .Select(points => Of(factor.Compound, points.ConvertAll(point => (point.Response, point.Recovery)))).OfType<Series>();

    // A drift between groups belongs to the factor's own variance. Single injections have only each other.
    private static List<List<CalibrationPoint>> Replicates(IEnumerable<CalibrationPoint> vial) =>
        CalibrationPoint.InGroups(vial) is var groups && groups.Exists(group => group.Count > 1) ? groups : [[.. vial]];

    private static Series? Of(string compound, List<(double Response, double Value)> injections)
    {
        var values = injections.ConvertAll(one => one.Value);
        return values.Count > 1 && values.TrueForAll(value => value > 0)
            ? new(compound, injections.Average(one => one.Response), values.Count, Descriptive.Rsd(values) / 100,
                100 * Descriptive.Range(values) / Descriptive.Mean(values))
            : null;
    }
}
