using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Aia;

/// <summary>
/// The standard leaves the units of a peak table open, so they are found by measuring its clearest peaks on the trace.
/// </summary>
internal static class AiaUnits
{
    private const int LargestPeaks = 15, ClearestPeaks = 5;
    private const double AreaWithin = 1.15, HeightWithin = 2;

    /// <summary>
    /// The factors to signal unit times seconds and to signal unit: a power of ten, for areas in seconds or in minutes.
    /// Null where none fits.
    /// </summary>
    public static (double? Area, double? Height) Of(Peak[] table, Signal signal)
    {
        var measured = table.OrderByDescending(peak => peak.Area).Take(LargestPeaks)
            .Select(peak => (Stated: peak, Trace: Measure(signal, peak, table)))
            .Where(pair => pair.Trace is { Area: > 0, Height: > 0 })
            .OrderBy(pair => pair.Trace.Crowding).Take(ClearestPeaks).ToArray();
        var area = Median(measured.Select(pair => pair.Trace.Area / pair.Stated.Area));
        var height = Median(
            measured.Where(pair => pair.Stated.Height > 0).Select(pair => pair.Trace.Height / pair.Stated.Height));
        return (PowerOfTen(area, AreaWithin) ?? (60 * PowerOfTen(area / 60, AreaWithin)), PowerOfTen(height, HeightWithin));
    }

    public static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } sorted ? sorted[sorted.Length / 2] : double.NaN;

    private static double? PowerOfTen(double ratio, double within)
    {
        var power = Math.Pow(10, Math.Round(Math.Log10(ratio)));
        return ratio / power < within && power / ratio < within ? power : null;
    }

    // Crowding is how high the peak's ends stand above the lowest reading nearby, as a share of its height.
    private static (double Area, double Height, double Crowding) Measure(Signal signal, Peak peak, Peak[] table)
    {
        var y = signal.Values;
        var apex = signal.IndexAt(peak.RetentionMin);
        var hasLimits = peak.EndMin > peak.StartMin;
        var (from, to) = hasLimits ? (signal.IndexAt(peak.StartMin), signal.IndexAt(peak.EndMin)) : Extent(signal, peak, table);
        var floor = Lowest(y, from - (to - from), to + (to - from));

        // Under the vendor's limits lies a chord; under a guessed extent, which ends on the flanks, the floor.
        var baseline = hasLimits ? (y[from] + y[to]) / 2 : floor;
        var area = 0.0;
        for (var i = from; i < to; i++)
        {
            area += (((y[i] + y[i + 1]) / 2) - baseline) * (signal.TimeS(i + 1) - signal.TimeS(i));
        }

        return (area, y[apex] - baseline, (Math.Max(y[from], y[to]) - floor) / (y[apex] - floor));
    }

    // What stands above a fiftieth of the height, up to halfway to the next peak.
    private static (int From, int To) Extent(Signal signal, Peak peak, Peak[] table)
    {
        var (y, time) = (signal.Values, peak.RetentionMin);
        var (apex, reach) = (signal.IndexAt(time), Math.Max(5, y.Length / 30));
        var floor = Lowest(y, apex - reach, apex + reach);
        var level = floor + ((y[apex] - floor) / 50);
        var halfways = table.Select(other => (other.RetentionMin + time) / 2).ToArray();
        var first = signal.IndexAt(halfways.Where(halfway => halfway < time).DefaultIfEmpty(signal.StartS / 60).Max());
        var last = signal.IndexAt(halfways.Where(halfway => halfway > time).DefaultIfEmpty(signal.EndS / 60).Min());
        var (from, to) = (apex, apex);
        while (from > Math.Max(first, apex - reach) && y[from] > level)
        {
            from--;
        }

        while (to < Math.Min(last, apex + reach) && y[to] > level)
        {
            to++;
        }

        return (from, to);
    }

    private static double Lowest(double[] y, int from, int to) => y[Math.Max(0, from)..Math.Min(y.Length, to + 1)].Min();
}
