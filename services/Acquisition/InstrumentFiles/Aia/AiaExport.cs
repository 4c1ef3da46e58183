using System.Globalization;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Aia;

/// <summary>Writes a trace and its peaks as an AIA file, with times in seconds and areas in signal unit times seconds.</summary>
public static class AiaExport
{
    /// <summary>The standard stores 32-bit floats, so values keep seven digits and a curved baseline becomes its chord.</summary>
    /// <exception cref="BadInputException">The recording has no trace, or is marked or simulated.</exception>
    public static byte[] Write(Recording recording, IReadOnlyList<Peak> peaks)
    {
        var signal = recording.SignalToExport();
        var file = new NetCdfWriter();
        file.Attribute("dataset_completeness", peaks.Count > 0 ? "C1+C2" : "C1");
        file.Attribute("aia_template_revision", "1.0");
        file.Attribute("netcdf_revision", "2.3");
        file.Attribute("languages", "English");
        file.Attribute("dataset_origin", AiaPeakTable.OwnOrigin);
        file.Attribute(
            "injection_date_time_stamp",
            recording.InjectedAt?.ToString("yyyyMMddHHmmsszzz", CultureInfo.InvariantCulture)
                .Replace(":", "", StringComparison.Ordinal) ?? "");
        file.Attribute("sample_name", recording.SampleName);
        file.Attribute("detector_name", recording.Channel);
        file.Attribute("detector_unit", recording.SignalUnit);
        file.Attribute("retention_unit", "seconds");

        void Scalar(string name, double value) => file.Numbers(name, NetCdfType.Float, [], [value]);
        Scalar("detector_maximum_value", signal.Values.Max());
        Scalar("detector_minimum_value", signal.Values.Min());
        Scalar("actual_run_time_length", signal.EndS - signal.StartS);
        Scalar("actual_delay_time", signal.StartS);
        Scalar("actual_sampling_interval", signal.IntervalS);
        var points = file.Dimension("point_number", signal.Values.Length);
        file.Numbers("ordinate_values", NetCdfType.Float, [points], signal.Values,
            ("uniform_sampling_flag", signal.TimesS is null ? "Y" : "N"));
        if (signal.TimesS is { } times)
        {
            // Floats could make two close times equal.
            file.Numbers("raw_data_retention", NetCdfType.Double, [points], times);
        }

        // A dimension of length zero would mean an unlimited one.
        if (peaks.Count > 0)
        {
            AddPeaks(file, peaks);
        }

        return file.ToBytes();
    }

    private static void AddPeaks(NetCdfWriter file, IReadOnlyList<Peak> peaks)
    {
        var rows = file.Dimension("peak_number", peaks.Count);
        void Column(string name, Func<Peak, double> value) =>
            file.Numbers(name, NetCdfType.Float, [rows], [.. peaks.Select(value)]);
        Column("peak_retention_time", peak => peak.RetentionMin * 60);
        Column("peak_area", peak => peak.Area);
        Column("peak_height", peak => peak.Height);
        Column("peak_width", peak => peak.WidthS);
        Column("peak_start_time", peak => peak.StartMin * 60);
        Column("peak_end_time", peak => peak.EndMin * 60);
        if (peaks.All(peak => peak.Baseline.Count > 1))
        {
            Column("baseline_start_time", peak => peak.Baseline[0].TimeMin * 60);
            Column("baseline_start_value", peak => peak.Baseline[0].Signal);
            Column("baseline_stop_time", peak => peak.Baseline[^1].TimeMin * 60);
            Column("baseline_stop_value", peak => peak.Baseline[^1].Signal);
        }

        file.Texts("peak_name", rows, file.Dimension("_64_byte_string", 64), [.. peaks.Select(peak => peak.Compound)]);
        var code = file.Dimension("_2_byte_string", 2);
        string Code(Peak peak, Func<Peak, bool> meets) => peak.Type == PeakType.Rider ? "T"
            : peaks.Any(other => !ReferenceEquals(other, peak) && other.Type != PeakType.Rider && meets(other)) ? "V"
            : "B";
        file.Texts("peak_start_detection_code", rows, code,
            [.. peaks.Select(peak => Code(peak, other => other.EndMin == peak.StartMin))]);
        file.Texts("peak_stop_detection_code", rows, code,
            [.. peaks.Select(peak => Code(peak, other => other.StartMin == peak.EndMin))]);
    }
}
