using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Runs;

/// <summary>How fast the baseline rises or falls over a run.</summary>
public static class BaselineDrift
{
    private const int Stretches = 48;

    /// <summary>
    /// The median slope between the stretches that are free of peaks (Theil and Sen), in the signal's unit an hour.
    /// Null where fewer than two are free.
    /// </summary>
    public static double? PerHour(Signal signal, IReadOnlyList<Peak> peaks)
    {
        var levels = new List<(double Hours, double Level)>();
        var length = Math.Max(1, signal.Values.Length / Stretches);
        for (var first = 0; first + length <= signal.Values.Length; first += length)
        {
            var (fromMin, toMin) = (signal.TimeS(first) / 60, signal.TimeS(first + length - 1) / 60);
            if (!peaks.Any(peak => peak.StartMin < toMin && peak.EndMin > fromMin))
            {
                levels.Add(((fromMin + toMin) / 120, new ArraySegment<double>(signal.Values, first, length).Average()));
            }
        }

        var slopes = levels
            .SelectMany((_, place) => levels.Skip(place + 1), (early, late) =>
                (late.Level - early.Level) / (late.Hours - early.Hours))
            .Where(double.IsFinite).Order().ToList();
        return slopes.Count > 0 ? slopes[slopes.Count / 2] : null;
    }
}
