using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Metrology.Statistics;

namespace Congener.Quantitation.Results;

/// <summary>
/// A wash has no reference of its own. Its peaks are given as what they would add to a usual vial of the batch.
/// </summary>
internal static class Washes
{
    // Of the usual reference area. A "blank" with less is water, whose trace of ethanol is carry-over too.
    private const double LeastOwnReference = 0.1;

    public static List<Replicate> InUsualVials(List<Replicate> sequence, CalibrationRecord calibration)
    {
        var vials = sequence.Where(one => one is { IsRinse: false, Row.Exclude: "", Peaks: { Blocked: "", Waiting: false } })
            .Select(one => one.Vial).ToList();
        double? Usual(Func<Vial, double?> figure) =>
            vials.Select(figure).OfType<double>().ToList() is [_, ..] figures ? Descriptive.Median(figures) : null;

        var area = Usual(vial => vial.ReferenceArea) ?? calibration.ReferenceArea;
        var (mgPerLevel, abv) = (Usual(vial => vial.MgPerLevel), Usual(vial => vial.Abv));
        return sequence.ConvertAll(one =>
            one.Row.Role == Role.Wash || (one.IsRinse && one.Vial.ReferenceArea < LeastOwnReference * area)
                ? one with { Vial = new Vial(area > 0 ? area : one.Vial.ReferenceArea, mgPerLevel ?? one.Vial.MgPerLevel, abv) }
                : one);
    }
}
