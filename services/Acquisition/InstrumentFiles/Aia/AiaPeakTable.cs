using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Aia;

/// <summary>The peak table of an AIA file. The standard leaves its units open, so they are found by comparing it with the trace.</summary>
internal static class AiaPeakTable
{
    /// <summary>What this product's own exports state as their origin; their tables need no comparing.</summary>
    public const string OwnOrigin = "Congener";

    private const int PeaksCompared = 9;

    public static Recording AddTo(Recording recording, NetCdf file, double unitS)
    {
        var (times, areas) = (file.Numbers("peak_retention_time"), file.Numbers("peak_area"));
        FileLimits.Check(times.Length, FileLimits.Peaks, "peaks in a table");
        var (heights, starts, ends) = (file.Numbers("peak_height"), file.Numbers("peak_start_time"), file.Numbers("peak_end_time"));
        var names = file.Texts("peak_name");
        var (startCodes, stopCodes) = (file.Texts("peak_start_detection_code"), file.Texts("peak_stop_detection_code"));
        var rows = Enumerable.Range(0, Math.Min(times.Length, areas.Length)).Where(i => times[i] > 0 && areas[i] > 0).ToArray();
        if (rows.Length == 0)
        {
            return recording;
        }

        var peaks = rows.Select(i => new Peak
        {
            RetentionMin = times[i] * unitS / 60,
            Area = areas[i],
            Height = At(heights, i) > 0 ? heights[i] : 0,
            Compound = VendorPeak.Name(names.ElementAtOrDefault(i)),
            Type = VendorPeak.TypeOf(startCodes.ElementAtOrDefault(i) + stopCodes.ElementAtOrDefault(i)),
        }).ToArray();
        if (recording.Signal is not { } signal)
        {
            return recording.WithoutTable("The AIA file has no trace by which to tell the unit of its peak areas.");
        }

        // Limits are times, except that one writer gives sample numbers.
        Func<double, double>[] readings = [limit => limit * unitS / 60, limit => (signal.StartS + (limit * signal.IntervalS)) / 60];
        var toMinutes = readings.FirstOrDefault(minutes => 2 * Enumerable.Range(0, rows.Length).Count(n =>
            minutes(At(starts, rows[n])) <= peaks[n].RetentionMin && peaks[n].RetentionMin <= minutes(At(ends, rows[n]))) > rows.Length);
        for (var n = 0; toMinutes is not null && n < rows.Length; n++)
        {
            var (start, end) = (toMinutes(At(starts, rows[n])), toMinutes(At(ends, rows[n])));
            (peaks[n].StartMin, peaks[n].EndMin) = start < end ? (start, end) : (0, 0);
        }

        var own = file.Attribute("dataset_origin") == OwnOrigin;
        var (areaUnit, heightUnit) = own ? (1, 1) : Units(signal, peaks);
        if (areaUnit is null)
        {
            return recording.WithoutTable(
                "The unit of the AIA file's peak areas cannot be told: no usual unit makes them fit the trace.");
        }

        foreach (var peak in peaks)
        {
            (peak.Area, peak.Height) = (peak.Area * areaUnit.Value, peak.Height * (heightUnit ?? 0));
        }

        AddBaselines(file, unitS, signal, rows, peaks, heightUnit ?? 1);
        return recording.WithTable(peaks);
    }

    private static double At(double[] column, int row) => row < column.Length ? column[row] : double.NaN;

    private static (double? Area, double? Height) Units(Signal signal, Peak[] peaks)
    {
        var measured = peaks.OrderByDescending(peak => peak.Area).Take(PeaksCompared)
            .Select(peak => (Stated: peak, Trace: Measure(signal, peak, peaks))).Where(pair => pair.Trace.Area > 0).ToArray();
        var area = Median(measured.Select(pair => pair.Trace.Area / pair.Stated.Area));
        var height = Median(measured.Where(pair => pair.Stated.Height > 0).Select(pair => pair.Trace.Height / pair.Stated.Height));

        // A power of ten, in seconds or in minutes. Those two are 1.67 apart, so the windows must not reach 1.29.
        return (PowerOfTen(area, 1.28) ?? (60 * PowerOfTen(area / 60, 1.28)), PowerOfTen(height, 2));
    }

    private static double? PowerOfTen(double ratio, double within)
    {
        var power = Math.Pow(10, Math.Round(Math.Log10(ratio)));
        return ratio / power < within && power / ratio < within ? power : null;
    }

    private static double Median(IEnumerable<double> values) =>
        values.Order().ToArray() is { Length: > 0 } sorted ? sorted[sorted.Length / 2] : double.NaN;

    // A rough area and height, good to some per cent, above the lowest reading near the peak.
    private static (double Area, double Height) Measure(Signal signal, Peak peak, Peak[] all)
    {
        var y = signal.Values;
        var apex = IndexAt(signal, peak.RetentionMin);
        var reach = Math.Max(5, y.Length / 30);
        var (from, to) = (Math.Max(0, apex - reach), Math.Min(y.Length - 1, apex + reach));
        if (peak.EndMin > peak.StartMin)
        {
            (from, to) = (IndexAt(signal, peak.StartMin), IndexAt(signal, peak.EndMin));
        }

        var floor = y[from..(to + 1)].Min();
        var height = y[apex] - floor;
        if (peak.EndMin == peak.StartMin)
        {
            // Without limits, take what stands above a twentieth of the height, up to halfway to the next peak.
            var before = all.Select(other => other.RetentionMin).Where(time => time < peak.RetentionMin).DefaultIfEmpty(-1e9).Max();
            var after = all.Select(other => other.RetentionMin).Where(time => time > peak.RetentionMin).DefaultIfEmpty(1e9).Min();
            var first = Math.Max(from, IndexAt(signal, (before + peak.RetentionMin) / 2));
            var last = Math.Min(to, IndexAt(signal, (after + peak.RetentionMin) / 2));
            for (from = apex; from > first && y[from] - floor > height / 20;)
            {
                from--;
            }

            for (to = apex; to < last && y[to] - floor > height / 20;)
            {
                to++;
            }
        }

        var area = 0.0;
        for (var i = from; i < to; i++)
        {
            area += (((y[i] + y[i + 1]) / 2) - floor) * (signal.TimeS(i + 1) - signal.TimeS(i));
        }

        return (area, height);
    }

    private static void AddBaselines(NetCdf file, double unitS, Signal signal, int[] rows, Peak[] peaks, double heightUnit)
    {
        var (fromTimes, toTimes) = (file.Numbers("baseline_start_time"), file.Numbers("baseline_stop_time"));
        var (fromValues, toValues) = (file.Numbers("baseline_start_value"), file.Numbers("baseline_stop_value"));

        // The values are in the trace's unit or in that of the heights: whichever lies nearer to the trace.
        double Miss(double unit) => Median(rows.Select((row, n) =>
            Math.Abs((At(fromValues, row) * unit) - signal.Values[IndexAt(signal, peaks[n].StartMin)])));
        var valueUnit = Miss(heightUnit) < Miss(1) ? heightUnit : 1;
        for (var n = 0; n < rows.Length; n++)
        {
            var (peak, row) = (peaks[n], rows[n]);

            // One line can lie under a group of peaks. One writer divides its minutes by 60 once too often.
            var toMinutes = At(toTimes, row) * unitS / 60 < peak.StartMin ? unitS : unitS / 60;
            var (from, to) = (At(fromTimes, row) * toMinutes, At(toTimes, row) * toMinutes);
            double Line(double time) =>
                valueUnit * (At(fromValues, row) + ((At(toValues, row) - At(fromValues, row)) * (time - from) / (to - from)));
            if (from <= peak.RetentionMin && peak.RetentionMin <= to)
            {
                peak.WithBaseline(Line(peak.StartMin), Line(peak.EndMin));
            }
        }
    }

    private static int IndexAt(Signal signal, double minutes)
    {
        var index = signal.TimesS is { } times
            ? Array.BinarySearch(times, minutes * 60) is var found && found < 0 ? ~found : found
            : Math.Round(((minutes * 60) - signal.StartS) / signal.IntervalS);
        return (int)Math.Clamp(index, 0, signal.Values.Length - 1);
    }
}
