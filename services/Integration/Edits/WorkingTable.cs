using Congener.Integration.V1;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.Integration.Edits;

/// <summary>A peak table under edit. A peak's area is all that lies above its baseline, less the peaks that ride on it.</summary>
internal sealed class WorkingTable
{
    /// <summary>Limits this close are one limit, min.</summary>
    public const double Touching = 1e-7;

    private readonly List<Peak> peaks;
    private readonly Dictionary<Peak, double> withRiders = new(ReferenceEqualityComparer.Instance);

    public WorkingTable(IEnumerable<Peak> stored)
    {
        peaks = [.. stored.Select(peak => peak.Clone())];
        peaks.ForEach(peak => withRiders[peak] = peak.Area + RidersArea(peak));
    }

    public IReadOnlyList<Peak> Peaks => peaks;

    // Only a peak with a baseline of ours is known to have had its riders taken off.
    public static bool Encloses(Peak outer, Peak inner) =>
        outer.Baseline.Count > 0 && outer.StartMin <= inner.StartMin + Touching && inner.EndMin <= outer.EndMin + Touching
        && inner.EndMin - inner.StartMin < outer.EndMin - outer.StartMin;

    public static bool Overlap(Peak one, Peak other) =>
        one.StartMin < other.EndMin - Touching && other.StartMin < one.EndMin - Touching;

    public Peak Numbered(int number) => number >= 1 && number <= peaks.Count
        ? peaks[number - 1]
        : throw new BadInputException($"There is no peak {number}: the run has {peaks.Count}.");

    /// <param name="measured">With the area of its riders still in it.</param>
    public void Add(Peak measured)
    {
        peaks.Add(measured);
        withRiders[measured] = measured.Area;
    }

    public void Remove(Peak peak) => peaks.RemoveAll(other => ReferenceEquals(other, peak));

    /// <summary>The peaks in order of retention, each with its riders taken off.</summary>
    public List<Peak> Finish()
    {
        foreach (var peak in peaks.OrderBy(peak => peak.EndMin - peak.StartMin))
        {
            // A peak that the edit left alone keeps its area to the last bit.
            var area = withRiders[peak] - RidersArea(peak);
            var changed = Math.Abs(area - peak.Area) > 1e-13 * Math.Abs(withRiders[peak]);
            peak.Area = changed ? area : peak.Area;
            if ((changed || peak.Manual) && peak.Baseline.Count > 0 && !(peak.Area > 0))
            {
                throw new BadInputException(
                    Invariant($"The peak from {peak.StartMin:0.000} to {peak.EndMin:0.000} min would have no area."));
            }
        }

        return [.. peaks.OrderBy(peak => peak.RetentionMin)];
    }

    private double RidersArea(Peak peak) => peaks.Where(other => Encloses(peak, other)).Sum(other => other.Area);
}
