using Congener.Common.V1;
using Congener.Integration.V1;

namespace Congener.Integration.Identifications;

/// <summary>Doubts an area, or an absence, where the baseline lay below the converter's range.</summary>
internal static class FloorDoubts
{
    // Of the area: a smaller loss is lost in the result's uncertainty, as ethanol's always is.
    private const double Negligible = 0.01;

    // In deviations of the noise: a baseline this near the floor was drawn on it.
    private const double OnFloor = 3;

    // Of the time: how far off an absent compound could have eluted.
    private const double Reach = 0.01;

    public static IEnumerable<Doubt> Of(Match match, RunPeaks run)
    {
        var floors = run.Table.Floors;
        if (match.Peak is not { } place)
        {
            var reach = Reach * match.ExpectedMin;
            return floors.Any(floor => floor.FromMin < match.ExpectedMin + reach && floor.ToMin > match.ExpectedMin - reach)
                ? [Raise(DoubtCode.HiddenByFloor)]
                : [];
        }

        // The stretch before a peak has its depth from that peak's own front.
        var peak = run.Peaks[place];
        return (floors.LastOrDefault(floor => floor.ToMin < peak.RetentionMin) ?? floors.FirstOrDefault()) is { } before
            && StandsOn(before, peak, run.Table.Noise)
            && before.Depth * 60 * (peak.EndMin - peak.StartMin) > Negligible * peak.Area
                ? [Raise(DoubtCode.CutByFloor)]
                : [];

        Doubt Raise(string code) => Doubt.Raise(code, run.Number).With("compound", match.Compound);
    }

    private static bool StandsOn(SignalFloor floor, Peak peak, double noise) =>
        peak.Baseline.Any(point => point.Signal <= floor.Level + (OnFloor * noise));
}
