using System.Buffers;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Congener.Integration.V1;
using Google.Protobuf.Collections;

namespace Congener.Cli.Peaks;

/// <summary>
/// The protobuf JSON of a <see cref="ChromatogramList"/>. JsonFormatter takes longer to start and to write the baselines than
/// the traces take to integrate, so the fields are named here; a test holds the two to the same output.
/// </summary>
internal static class ChromatogramJson
{
    private const int FlushBytes = 1 << 15;

    public static void Write(TextWriter output, ChromatogramList list)
    {
        var bytes = new ArrayBufferWriter<byte>(2 * FlushBytes);
        using var json = new Utf8JsonWriter(bytes, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping });
        json.WriteStartObject();
        json.WriteStartArray("chromatograms"u8);
        foreach (var chromatogram in list.Chromatograms)
        {
            Write(json, chromatogram);
            if (bytes.WrittenCount + json.BytesPending > FlushBytes)
            {
                Drain(json, bytes, output);
            }
        }

        json.WriteEndArray();
        json.WriteStartArray("refused"u8);
        foreach (var refused in list.Refused)
        {
            json.WriteStartObject();
            json.WriteString("file"u8, refused.File);
            json.WriteString("cause"u8, refused.Cause);
            json.WriteEndObject();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        Drain(json, bytes, output);
        output.WriteLine();
        output.Flush();
    }

    private static void Drain(Utf8JsonWriter json, ArrayBufferWriter<byte> bytes, TextWriter output)
    {
        json.Flush();
        var letters = ArrayPool<char>.Shared.Rent(bytes.WrittenCount);
        output.Write(letters, 0, Encoding.UTF8.GetChars(bytes.WrittenSpan, letters));
        ArrayPool<char>.Shared.Return(letters);
        bytes.ResetWrittenCount();
    }

    private static void Write(Utf8JsonWriter json, Chromatogram run)
    {
        json.WriteStartObject();
        json.WriteString("file"u8, run.File);
        json.WriteString("channel"u8, run.Channel);
        json.WriteString("run"u8, run.Run);
        json.WriteString("format"u8, run.Format);
        json.WriteString("sampleName"u8, run.SampleName);
        if (run.InjectTime is { } injected)
        {
            json.WriteString("injectTime"u8, injected.ToDateTime());
        }

        json.WriteString("instrument"u8, run.Instrument);
        json.WriteString("signalUnit"u8, run.SignalUnit);
        Number(json, "points"u8, run.Points, run.HasPoints);
        Number(json, "startMin"u8, run.StartMin, run.HasStartMin);
        Number(json, "endMin"u8, run.EndMin, run.HasEndMin);
        Number(json, "minSignal"u8, run.MinSignal, run.HasMinSignal);
        Number(json, "maxSignal"u8, run.MaxSignal, run.HasMaxSignal);
        Number(json, "noise"u8, run.Noise, run.HasNoise);
        Write(json, "peaks"u8, run.Peaks);
        Write(json, "vendorPeaks"u8, run.VendorPeaks);
        json.WriteString("vendorPeaksRefusal"u8, run.VendorPeaksRefusal);
        json.WriteEndObject();
    }

    private static void Write(Utf8JsonWriter json, ReadOnlySpan<byte> name, RepeatedField<Peak> peaks)
    {
        json.WriteStartArray(name);
        foreach (var peak in peaks)
        {
            json.WriteStartObject();
            Number(json, "retentionMin"u8, peak.RetentionMin);
            Number(json, "area"u8, peak.Area);
            Number(json, "height"u8, peak.Height);
            Number(json, "startMin"u8, peak.StartMin);
            Number(json, "endMin"u8, peak.EndMin);
            json.WriteString("type"u8, NameOf(peak.Type));
            Number(json, "widthS"u8, peak.WidthS, peak.HasWidthS);
            Number(json, "signalToNoise"u8, peak.SignalToNoise, peak.HasSignalToNoise);
            Number(json, "tailing"u8, peak.Tailing, peak.HasTailing);
            Number(json, "plates"u8, peak.Plates, peak.HasPlates);
            Number(json, "resolution"u8, peak.Resolution, peak.HasResolution);
            json.WriteString("defect"u8, peak.Defect);
            json.WriteString("compound"u8, peak.Compound);
            json.WriteBoolean("manual"u8, peak.Manual);
            json.WriteBoolean("unknown"u8, peak.Unknown);
            json.WriteBoolean("fitted"u8, peak.Fitted);
            json.WriteStartArray("baseline"u8);
            foreach (var point in peak.Baseline)
            {
                json.WriteStartObject();
                Number(json, "timeMin"u8, point.TimeMin);
                Number(json, "signal"u8, point.Signal);
                json.WriteEndObject();
            }

            json.WriteEndArray();
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static ReadOnlySpan<byte> NameOf(PeakType type) => type switch
    {
        PeakType.Resolved => "PEAK_TYPE_RESOLVED"u8,
        PeakType.Fused => "PEAK_TYPE_FUSED"u8,
        PeakType.Shoulder => "PEAK_TYPE_SHOULDER"u8,
        PeakType.Rider => "PEAK_TYPE_RIDER"u8,
        PeakType.Solvent => "PEAK_TYPE_SOLVENT"u8,
        _ => "PEAK_TYPE_UNSPECIFIED"u8,
    };

    private static void Number(Utf8JsonWriter json, ReadOnlySpan<byte> name, double value, bool present = true)
    {
        if (present && double.IsFinite(value))
        {
            json.WriteNumber(name, value);
        }
        else if (present)
        {
            json.WriteString(name, value.ToString(System.Globalization.CultureInfo.InvariantCulture));
        }
    }
}
