using System.Text;
using System.Xml.Linq;
using Congener.Acquisition.Text;
using Congener.Integration.V1;
using Congener.Metrology;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.InstrumentFiles.Shimadzu;

/// <summary>The <c>.gcd</c> data file of LabSolutions.</summary>
internal static class GcdFile
{
    public const string RawData = "LSS Raw Data";

    private const int ReadingsAt = 24, RecordsAt = 20, ShortestRecord = 64;
    private const uint OnBaseline = 0x10, CarriesRiders = 0x22, Rider = 0x100;

    public static Recording[] Read(CompoundFile file)
    {
        var items = DataItems(file.Stream(RawData, "2D Data Item"));
        var sample = SampleName(file.Stream(null, "File Property"));
        var recordings = new List<Recording>();
        for (var number = 1; number <= FileLimits.Channels; number++)
        {
            var data = file.Stream(RawData, $"Chromatogram Ch{number}");
            if (data.Length <= ReadingsAt)
            {
                continue;
            }

            var item = items.Find(one => one.Text("ATN").Contains($"(Ch{number})", StringComparison.Ordinal))
                ?? items.ElementAtOrDefault(recordings.Count);
            recordings.Add(WithPeaks(
                new Recording
                {
                    Format = "Shimadzu .gcd",
                    Channel = item.Text("DSN") is { Length: > 0 } detector ? $"{detector} (Ch{number})" : $"Ch{number}",
                    Signal = SignalOf(data, item.Text("DLT")),
                    SignalUnit = "µV",
                    SampleName = sample,
                },
                item is null ? [] : file.Stream("LSS Data Processing", $"PT-{item.Text("DSID")}")));
        }

        return recordings.Count > 0
            ? [.. recordings]
            : throw new BadInputException("the LabSolutions file holds no chromatogram.");
    }

    private static Signal SignalOf(ReadOnlySpan<byte> data, string delayHex)
    {
        var count = ReadUInt32LittleEndian(data[8..]);
        if (!data.StartsWith("RC\0\0"u8) || (data.Length - ReadingsAt) / sizeof(double) < count)
        {
            throw new BadInputException(
                "the LabSolutions chromatogram is cut short or in an unknown encoding. Export the run as text.");
        }

        FileLimits.Check(count, FileLimits.Points, "points in a channel");
        var values = new double[count];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = ReadDoubleLittleEndian(data[(ReadingsAt + (i * sizeof(double)))..]);
        }

        var delayMs = delayHex.Length == 16 ? ReadDoubleLittleEndian(Convert.FromHexString(delayHex)) : 0;
        return Signals.Even(delayMs / 1000, ReadUInt32LittleEndian(data[4..]) / 1000.0, values);
    }

    private static Recording WithPeaks(Recording recording, byte[] table)
    {
        var count = table.Length >= RecordsAt ? ReadInt32LittleEndian(table.AsSpan(4)) : 0;
        if (count == 0)
        {
            return recording;
        }

        var size = (table.Length - RecordsAt) / count;
        return table.AsSpan().StartsWith("VER1"u8) && size >= ShortestRecord && size * count == table.Length - RecordsAt
            ? recording.WithTable(Enumerable.Range(0, count).Select(i => PeakOf(table.AsSpan(RecordsAt + (i * size)))))
            : recording.WithoutTable("The .gcd file's peak table has an unknown layout. Export the run as text.");
    }

    private static Peak PeakOf(ReadOnlySpan<byte> record)
    {
        var flags = ReadUInt32LittleEndian(record);
        return new Peak
        {
            RetentionMin = ReadUInt32LittleEndian(record[4..]) / 60000.0,
            Area = ReadDoubleLittleEndian(record[8..]),
            Height = ReadDoubleLittleEndian(record[24..]),
            StartMin = ReadUInt32LittleEndian(record[56..]) / 60000.0,
            EndMin = ReadUInt32LittleEndian(record[60..]) / 60000.0,
            Type = (flags & CarriesRiders) == CarriesRiders ? PeakType.Solvent
                : (flags & Rider) != 0 ? PeakType.Rider
                : (flags & OnBaseline) == 0 ? PeakType.Fused
                : PeakType.Resolved,
        }.WithBaseline(ReadDoubleLittleEndian(record[40..]), ReadDoubleLittleEndian(record[48..]));
    }

    // A few bytes of length, then XML in 8 or 16 bits.
    private static List<XElement> DataItems(byte[] stream)
    {
        var wide = stream.AsSpan().IndexOf("<\0G\0U\0D\0"u8);
        var text = wide >= 0 ? Encoding.Unicode.GetString(stream.AsSpan(wide)) : Encoding.Latin1.GetString(stream);
        var (start, end) = (text.IndexOf("<GUD", StringComparison.Ordinal), text.LastIndexOf("</GUD>", StringComparison.Ordinal));
        return start >= 0 && end > start ? [.. VendorXml.Parse($"<items>{text[start..end]}</GUD></items>").All("DII")] : [];
    }

    // The properties are several XML documents in a row, with their texts in hexadecimal.
    private static string SampleName(ReadOnlySpan<byte> properties)
    {
        var opening = "<smpl_name>@StoX@"u8;
        var rest = properties.IndexOf(opening) is >= 0 and var at ? properties[(at + opening.Length)..] : [];
        var hex = Encoding.Latin1.GetString(rest[..Math.Max(0, rest.IndexOf((byte)'<'))]);
        return hex.Length % 2 == 0 && hex.All(char.IsAsciiHexDigit) ? TextDecoding.Decode(Convert.FromHexString(hex)) : "";
    }
}
