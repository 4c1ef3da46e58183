using System.Text;
using System.Xml.Linq;
using Congener.Acquisition.Text;
using Congener.Integration.V1;
using Congener.Metrology;
using OpenMcdf;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.InstrumentFiles.Shimadzu;

/// <summary>The <c>.gcd</c> data file of LabSolutions, an OLE2 compound file.</summary>
internal static class GcdFile
{
    private const int ReadingsAt = 24, RecordsAt = 20, ShortestRecord = 64;
    private const uint OnBaseline = 0x10, CarriesRiders = 0x22, Rider = 0x100;

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, 0x1A, 0xE1, ..];

    public static Recording[] Read(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var root = RootStorage.Open(new MemoryStream(bytes.ToArray(), writable: false));
            return Channels(root, bytes.Length);
        }
        catch (Exception fault) when (fault is IOException or FormatException or InvalidOperationException or ArgumentException
            or OverflowException or NotSupportedException or KeyNotFoundException)
        {
            throw new BadInputException("the compound file (.gcd) is damaged or cut short.", fault);
        }
    }

    private static Recording[] Channels(RootStorage root, int fileBytes)
    {
        if (!root.TryOpenStorage("LSS Raw Data", out var raw))
        {
            throw new BadInputException(
                "this compound file, perhaps a workbook, holds no LabSolutions GC data. Export the run as text.");
        }

        var results = root.TryOpenStorage("LSS Data Processing", out var processing) ? processing : null;
        var items = DataItems(Stream(raw, "2D Data Item", fileBytes));
        var sample = SampleName(Stream(root, "File Property", fileBytes));
        var recordings = new List<Recording>();
        for (var number = 1; number <= FileLimits.Channels; number++)
        {
            var data = Stream(raw, $"Chromatogram Ch{number}", fileBytes);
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
                item is null ? [] : Stream(results, $"PT-{item.Text("DSID")}", fileBytes)));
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

    private static byte[] Stream(Storage? storage, string name, int fileBytes)
    {
        const int LongestName = 31;
        if (storage is null || !storage.TryOpenStream(name[..Math.Min(name.Length, LongestName)], out var stream))
        {
            return [];
        }

        using (stream)
        {
            var data = stream.Length <= fileBytes ? new byte[stream.Length] : throw new EndOfStreamException();
            stream.ReadExactly(data);
            return data;
        }
    }
}
