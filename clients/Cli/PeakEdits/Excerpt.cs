using System.Globalization;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Cli.PeakEdits;

/// <summary>The stretch of a run around one peak, for a plot in which its neighbours can be told apart.</summary>
/// <param name="Ceiling">A signal somewhat above that peak's top, however tall the neighbours are.</param>
internal sealed record Excerpt(Signal Signal, double Ceiling)
{
    // On either side, in widths at half height of the nearest peak; and where it has none, in seconds.
    private const double ReachInWidths = 6, ReachS = 20;

    // The plot is so many times as tall as the signal within one width of the place.
    private const double Headroom = 1.3;

    /// <param name="place">A compound, or a time in minutes.</param>
    public static Excerpt Around(Signal signal, IReadOnlyList<Peak> peaks, string place)
    {
        var name = CompoundCatalogue.Find(place)?.Name ?? place;
        var timeS = 60 * (peaks.FirstOrDefault(peak => peak.Compound.Length > 0 && peak.Compound == name)?.RetentionMin
            ?? (double.TryParse(place, NumberStyles.Float, CultureInfo.InvariantCulture, out var typed) ? typed : double.NaN));
        if (!(timeS >= signal.TimeS(0) && timeS <= signal.EndS))
        {
            throw new BadInputException($"'{place}' is neither a compound with a peak in this run, nor a time within it.");
        }

        var nearest = peaks.Where(peak => peak.WidthS > 0).MinBy(peak => Math.Abs((60 * peak.RetentionMin) - timeS));
        var reachS = Math.Max(ReachInWidths * nearest?.WidthS ?? ReachS, 2 * signal.IntervalS);
        var first = Math.Min(signal.NearestIndex(timeS - reachS), signal.Values.Length - 2);
        var readings = first..(Math.Max(signal.NearestIndex(timeS + reachS), first + 1) + 1);
        var (values, widthS) = (signal.Values[readings], reachS / ReachInWidths);
        var top = signal.Values[signal.NearestIndex(timeS - widthS)..(signal.NearestIndex(timeS + widthS) + 1)].Max();
        return new Excerpt(
            new Signal(signal.TimeS(first), signal.IntervalS, values) { TimesS = signal.TimesS?[readings] },
            values.Min() + (Headroom * (top - values.Min())));
    }
}
