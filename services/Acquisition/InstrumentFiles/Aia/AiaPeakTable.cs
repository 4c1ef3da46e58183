using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Aia;

/// <summary>The peak table of an AIA file. Writers differ in nearly every column.</summary>
internal static class AiaPeakTable
{
    /// <summary>What this product's own exports state as their origin; their tables need no comparing.</summary>
    public const string OwnOrigin = "Congener";

    public static Recording AddTo(Recording recording, NetCdf file, double unitS)
    {
        var (times, areas) = (file.Numbers("peak_retention_time"), file.Numbers("peak_area"));
        FileLimits.Check(times.Length, FileLimits.Peaks, "peaks in a table");
        var (heights, starts, ends) =
            (file.Numbers("peak_height"), file.Numbers("peak_start_time"), file.Numbers("peak_end_time"));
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
        Func<double, double>[] readings =
            [limit => limit * unitS / 60, limit => (signal.StartS + (limit * signal.IntervalS)) / 60];
        var toMinutes = readings.FirstOrDefault(minutes => 2 * Enumerable.Range(0, rows.Length).Count(n =>
            minutes(At(starts, rows[n])) <= peaks[n].RetentionMin
                && peaks[n].RetentionMin <= minutes(At(ends, rows[n]))) > rows.Length);
        for (var n = 0; toMinutes is not null && n < rows.Length; n++)
        {
            var (start, end) = (toMinutes(At(starts, rows[n])), toMinutes(At(ends, rows[n])));
            (peaks[n].StartMin, peaks[n].EndMin) = start < end ? (start, end) : (0, 0);
        }

        var own = file.Attribute("dataset_origin") == OwnOrigin;
        var (areaUnit, heightUnit) = own ? (1, 1) : AiaUnits.Of(peaks, signal);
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

    private static void AddBaselines(NetCdf file, double unitS, Signal signal, int[] rows, Peak[] peaks, double heightUnit)
    {
        var (fromTimes, toTimes) = (file.Numbers("baseline_start_time"), file.Numbers("baseline_stop_time"));
        var (fromValues, toValues) = (file.Numbers("baseline_start_value"), file.Numbers("baseline_stop_value"));

        // The values are in the trace's unit or in that of the heights: whichever lies nearer to the trace.
        double Miss(double unit) => AiaUnits.Median(rows.Select((row, n) =>
            Math.Abs((At(fromValues, row) * unit) - signal.Values[signal.IndexAt(peaks[n].StartMin)])));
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
}
