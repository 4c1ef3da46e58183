using System.Globalization;
using System.Text;
using Congener.Acquisition.Text;
using Congener.Metrology;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>EZChrom's <c>.dat</c> data file: a stream of counts for each detector, and one that describes them all.</summary>
internal static class EzChromData
{
    public const string RawData = "Detector Data";

    private const string TraceOpening = "Detector ", TraceEnding = " Trace";
    private const int CountAt = 4, ReadingsAt = 20, DateAt = 8, TextsAt = 16;

    // In the one version seen, the readings are followed by a second copy of the interval and the scale.
    private const int SeenVersion = 3, TrailerBytes = 40, CopyInTrailerAt = 16;

    // Days since 1899-12-30 at the start of 1970 and of 2200.
    private const double EarliestDay = 25_569, LatestDay = 109_575;

    public static Recording[] Read(CompoundFile file)
    {
        var handler = file.Stream(null, "Detector Trace Handler");
        var streams = file.Names(RawData).FindAll(name => name.Length > TraceOpening.Length + TraceEnding.Length
            && name.StartsWith(TraceOpening, StringComparison.Ordinal) && name.EndsWith(TraceEnding, StringComparison.Ordinal));
        FileLimits.Check(streams.Count, FileLimits.Channels, "channels");
        var run = Described(file.Stream(null, "Chrom Header"));

        // The text export numbers its channels in the order of their descriptions.
        Recording[] recordings =
        [
            .. streams.Select(stream => Describe(handler, stream)).OrderBy(trace => trace.At)
                .Select((trace, i) => run with
                {
                    Channel = trace.Name.Length > 0 ? $"{trace.Name} (Ch{i + 1})" : $"Ch{i + 1}",
                    Signal = SignalOf(file.Stream(RawData, trace.Stream), trace),
                    SignalUnit = trace.Unit,
                })
                .Where(recording => recording.Signal is not null),
        ];
        return recordings.Length > 0 ? recordings : throw new BadInputException("the EZChrom data file holds no readings.");
    }

    // The date, then the method and the sample as texts.
    private static Recording Described(ReadOnlySpan<byte> header)
    {
        var day = header.Length >= TextsAt ? ReadDoubleLittleEndian(header[DateAt..]) : 0;
        var texts = header[Math.Min(TextsAt, header.Length)..];
        return new Recording
        {
            Format = "EZChrom .dat",
            SampleName = TakeText(ref texts) is not null ? TakeText(ref texts) ?? "" : "",
            InjectionTimes = day is > EarliestDay and < LatestDay
                ? [DateTimeOffset.UnixEpoch.AddSeconds(Math.Round((day - EarliestDay) * TimeSpan.SecondsPerDay))]
                : [],
        };
    }

    // A description holds the stream's number as a text, a word, the name, the interval in seconds, the unit and the scale.
    // What lies between descriptions is not known, so each is sought by its number.
    private static Trace Describe(ReadOnlySpan<byte> handler, string stream)
    {
        var number = stream[TraceOpening.Length..^TraceEnding.Length];
        ReadOnlySpan<byte> narrow = [(byte)number.Length, .. Encoding.ASCII.GetBytes(number)];
        for (var at = 0; handler[at..].IndexOf(narrow) is >= 0 and var next; at++)
        {
            at += next;
            var rest = handler[Math.Min(handler.Length, at + narrow.Length + sizeof(int))..];
            if (TakeText(ref rest) is { } name && TakeNumber(ref rest) is > 0 and var intervalS
                && TakeText(ref rest) is { } unit && TakeNumber(ref rest) is var scale && float.IsNormal(scale))
            {
                return new Trace(stream, at, name, unit, intervalS, scale);
            }
        }

        throw new BadInputException(
            $"the EZChrom data file does not describe '{stream}' in a known way. Export the run as AIA (.cdf) or as text.");
    }

    // Null for a detector that recorded nothing.
    private static Signal? SignalOf(ReadOnlySpan<byte> data, Trace trace)
    {
        if (data.Length < ReadingsAt)
        {
            throw new BadInputException($"the EZChrom data file is damaged: '{trace.Stream}' is cut short.");
        }

        var count = ReadUInt32LittleEndian(data[CountAt..]);
        FileLimits.Check(count, FileLimits.Points, "points in a channel");
        Signals.CheckComplete(Math.Min(count, (data.Length - ReadingsAt) / sizeof(int)), count);
        if (count == 0)
        {
            return null;
        }

        var trailer = data[(ReadingsAt + ((int)count * sizeof(int)))..];
        if (ReadInt32LittleEndian(data) == SeenVersion && !trailer.IsEmpty && (trailer.Length < TrailerBytes
            || ReadSingleLittleEndian(trailer[CopyInTrailerAt..]) != trace.IntervalS
            || ReadSingleLittleEndian(trailer[(CopyInTrailerAt + sizeof(float))..]) != trace.Scale))
        {
            throw new BadInputException($"the EZChrom data file is damaged: '{trace.Stream}' does not match its description.");
        }

        var (values, scale) = (new double[count], AsTyped(trace.Scale));
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = ReadInt32LittleEndian(data[(ReadingsAt + (i * sizeof(int)))..]) * scale;
        }

        return Signals.Even(0, AsTyped(trace.IntervalS), values);
    }

    // 0.1 s, and not the 0.100000001 that 32 bits make of it.
    private static double AsTyped(float number) =>
        double.Parse(number.ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    // A byte of length, or 0xFF and two bytes of length. Null if the bytes are no text.
    private static string? TakeText(ref ReadOnlySpan<byte> bytes)
    {
        var (start, length) = bytes switch
        {
            [0xFF, var low, var high, ..] => (3, low | (high << 8)),
            [var only, ..] => (1, only),
            _ => (1, 0),
        };
        if (start + length > bytes.Length || bytes.Slice(start, length).ContainsAnyInRange((byte)0, (byte)0x1F))
        {
            return null;
        }

        var text = TextDecoding.Decode(bytes.Slice(start, length)).Trim();
        bytes = bytes[(start + length)..];
        return text;
    }

    private static float TakeNumber(ref ReadOnlySpan<byte> bytes)
    {
        var number = bytes.Length >= sizeof(float) ? ReadSingleLittleEndian(bytes) : float.NaN;
        bytes = bytes[Math.Min(sizeof(float), bytes.Length)..];
        return number;
    }

    /// <param name="At">Where its description stands.</param>
    private sealed record Trace(string Stream, int At, string Name, string Unit, float IntervalS, float Scale);
}
