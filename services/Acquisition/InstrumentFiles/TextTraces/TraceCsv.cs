using System.Text;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.TextTraces;

/// <summary>Writes a trace as CSV at full precision, with each peak's figures in the row of its apex.</summary>
public static class TraceCsv
{
    private const string PeakHeadings =
        "peak_retention_min,peak_area,peak_height,peak_start_min,peak_end_min,peak_type,peak_defect";
    private const string NoPeak = ",,,,,,";

    /// <param name="peaks">In order of retention.</param>
    /// <exception cref="BadInputException">The recording has no trace, or is marked or simulated.</exception>
    public static byte[] Write(Recording recording, IReadOnlyList<Peak> peaks)
    {
        var signal = recording.SignalToExport();
        var heading = recording.SignalUnit.Length > 0 ? $"signal_{recording.SignalUnit}" : "signal";
        var text = new StringBuilder("time_min,").Append(CsvText.Of(heading)).Append(',').Append(PeakHeadings).Append('\n');
        for (int i = 0, next = 0; i < signal.Values.Length; i++)
        {
            var atApex = next < peaks.Count && signal.IndexAt(peaks[next].RetentionMin) <= i;
            text.Append(CsvText.Of(signal.TimeS(i) / 60)).Append(',').Append(CsvText.Of(signal.Values[i])).Append(',')
                .Append(atApex ? Figures(peaks[next++]) : NoPeak).Append('\n');
        }

        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static string Figures(Peak peak) => string.Join(
        ',',
        CsvText.Of(peak.RetentionMin),
        CsvText.Of(peak.Area),
        CsvText.Of(peak.Height),
        CsvText.Of(peak.StartMin),
        CsvText.Of(peak.EndMin),
        peak.Type.ToString().ToLowerInvariant(),
        CsvText.Of(peak.Defect));
}
