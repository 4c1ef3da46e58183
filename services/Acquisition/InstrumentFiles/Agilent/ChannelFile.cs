using System.Text;
using Congener.Acquisition.Text;
using Congener.Metrology;
using static System.Buffers.Binary.BinaryPrimitives;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>The <c>.ch</c> signal file of ChemStation, MassHunter and OpenLab, versions 81, 179 and 181.</summary>
internal static class ChannelFile
{
    private const int FirstTimeAt = 0x11A;
    private const int LastTimeAt = 0x11E;
    private const short Escape = 0x7FFF;

    private static readonly Offsets Narrow = new(false, 0x018, 0x0B2, 0x0D0, 0x212, 0x244, 0x254, 0x27C, 0x400);
    private static readonly Offsets Wide = new(true, 0x35A, 0x957, 0x9BC, 0x101A, 0x104C, 0x1075, 0x1274, 0x1800);

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [>= 1 and <= 3, _, _, _, ..] && !bytes.Slice(1, bytes[0]).ContainsAnyExceptInRange((byte)'0', (byte)'9');

    /// <param name="statedPoints">The count that a container gives, which is a better check than the header's end time.</param>
    public static Recording Read(string name, ReadOnlySpan<byte> bytes, double? statedPoints = null)
    {
        var (version, at) = VersionOf(bytes);
        var firstS = ReadSingleBigEndian(bytes[FirstTimeAt..]) / 1000.0;
        var lastS = ReadSingleBigEndian(bytes[LastTimeAt..]) / 1000.0;
        var intervalS = (double)ReadUInt16BigEndian(bytes[at.Interval..]) / ReadUInt16BigEndian(bytes[(at.Interval + 2)..]);
        var body = bytes[at.Body..];
        var values = version == "179" ? Doubles(body) : SecondDifferences(body);
        if (!(intervalS > 0 && double.IsFinite(intervalS)))
        {
            intervalS = (lastS - firstS) / (values.Length - 1);
        }

        var expected = Math.Round((lastS - firstS) / intervalS) + 1;
        if (version != "179" && body is [.., 0, 0] && values.Length == expected + 1)
        {
            // Some revisions close the body with a zero word that is not a reading.
            values = values[..^1];
        }

        // The header's end may be the nominal end of the run, a moment after the last reading.
        var slack = Math.Max(3, 1 / intervalS);
        Signals.CheckComplete(values.Length, statedPoints ?? (values.Length < expected - slack ? expected : values.Length));

        var (offset, scale) = (ReadDoubleBigEndian(bytes[at.Scaling..]), ReadDoubleBigEndian(bytes[(at.Scaling + 8)..]));
        if (scale == 0)
        {
            throw new BadInputException("the Agilent signal file is damaged: its scale is zero.");
        }

        for (var i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] * scale) + offset;
        }

        return new Recording
        {
            Format = $"Agilent .ch {version}",
            Channel = ChannelName(name, TextAt(bytes, at.Description, at.IsWide)),
            Signal = Signals.Even(firstS, intervalS, values),
            SignalUnit = TextAt(bytes, at.Unit, at.IsWide),
            SampleName = TextAt(bytes, at.Sample, at.IsWide),
            InjectionTimes = InjectionTime.Readings(DateText(bytes)),
            Instrument = TextAt(bytes, at.Instrument, at.IsWide),
        };
    }

    /// <summary>The injection's date as the file spells it.</summary>
    public static string DateText(ReadOnlySpan<byte> bytes)
    {
        var at = VersionOf(bytes).Offsets;
        return TextAt(bytes, at.Date, at.IsWide);
    }

    /// <summary>"FID1A" from a description such as "FID1 A, Front Signal".</summary>
    public static string ChannelOf(string description) => description.Split(',')[0].Replace(" ", "", StringComparison.Ordinal);

    private static (string Version, Offsets Offsets) VersionOf(ReadOnlySpan<byte> bytes)
    {
        var version = Encoding.ASCII.GetString(bytes.Slice(1, bytes[0]));
        var offsets = version switch
        {
            "81" => Narrow,
            "179" or "181" => Wide,
            "2" => throw ForeignFormats.Refusal("an Agilent file of mass spectra (.ms)"),
            "31" or "131" => throw ForeignFormats.Refusal("an Agilent file of UV spectra (.uv)"),
            _ => throw new BadInputException(
                $"this is an Agilent file of version {version}; versions 81, 179 and 181 can be read. Export the signal as AIA."),
        };
        return bytes.Length >= offsets.Body ? (version, offsets) : throw CutShort();
    }

    private static string ChannelName(string fileName, string description)
    {
        var stem = FileNames.Stem(fileName);
        var isChannelName = stem is [_, _, _, >= '0' and <= '9', var side] && char.IsAsciiLetter(side);
        return isChannelName ? stem.ToUpperInvariant() : ChannelOf(description) is { Length: > 0 } described ? described : stem;
    }

    private static string TextAt(ReadOnlySpan<byte> bytes, int offset, bool wide)
    {
        var raw = bytes.Slice(offset + 1, bytes[offset] * (wide ? 2 : 1));
        var text = wide ? Encoding.Unicode.GetString(raw) : TextDecoding.Decode(raw);
        return text.Split('\0')[0].Trim();
    }

    private static double[] Doubles(ReadOnlySpan<byte> body)
    {
        if (body.Length % sizeof(double) != 0)
        {
            throw CutShort();
        }

        FileLimits.Check(body.Length / sizeof(double), FileLimits.Points, "points in a channel");
        var values = new double[body.Length / sizeof(double)];
        for (var i = 0; i < values.Length; i++)
        {
            values[i] = ReadDoubleLittleEndian(body[(i * sizeof(double))..]);
        }

        return values;
    }

    private static double[] SecondDifferences(ReadOnlySpan<byte> body)
    {
        var values = new List<double>();
        long value = 0, slope = 0;
        while (!body.IsEmpty)
        {
            var word = body.Length >= 2 ? ReadInt16BigEndian(body) : throw CutShort();
            if (word == Escape)
            {
                value = body.Length >= 8
                    ? ((long)ReadInt32BigEndian(body[2..]) << 16) + ReadUInt16BigEndian(body[6..])
                    : throw CutShort();
                slope = 0;
                body = body[8..];
            }
            else
            {
                slope += word;
                value += slope;
                body = body[2..];
            }

            values.Add(value);
            FileLimits.Check(values.Count, FileLimits.Points, "points in a channel");
        }

        return [.. values];
    }

    private static BadInputException CutShort() => new("the Agilent signal file is cut short.");

    private sealed record Offsets(
        bool IsWide, int Sample, int Date, int Instrument, int Interval, int Unit, int Description, int Scaling, int Body);
}
