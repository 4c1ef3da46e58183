using System.Buffers;
using System.Buffers.Binary;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Acquisition.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>
/// SRI PeakSimple: lines of <c>&lt;KEY&gt;=value</c>, then 32-bit readings (<c>.CHR</c>) or a line for each (<c>.ASC</c>).
/// </summary>
internal static class PeakSimple
{
    private static readonly SearchValues<byte> KeyLetters = SearchValues.Create(" ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_."u8);

    public static bool Recognises(ReadOnlySpan<byte> bytes) =>
        bytes is [(byte)'<', .. var rest] && rest.IndexOfAnyExcept(KeyLetters) is > 2 and var end
        && rest[end..].StartsWith(">="u8);

    public static Recording Read(ReadOnlySpan<byte> bytes)
    {
        var fields = new HeaderFields();

        // Comments can run over several lines, but they come before the size.
        while ((Recognises(bytes) || fields["SIZE"].Length == 0) && bytes.IndexOfAny("\r\n"u8) is >= 0 and var end)
        {
            if (Recognises(bytes) && TextDecoding.Decode(bytes[1..end]).Split(">=", 2) is [var name, var value])
            {
                fields.Add(name, value.Trim());
            }

            bytes = bytes[(end + (bytes[end..].StartsWith("\r\n"u8) ? 2 : 1))..];
        }

        var count = Cells.Required(fields.Values("SIZE").FirstOrDefault(), "<SIZE>");
        var rateHz = Cells.Required(fields["RATE"].Replace("Hz", "", StringComparison.OrdinalIgnoreCase), "<RATE>");
        var readings = TextDecoding.LooksBinary(bytes) || bytes.Contains((byte)0xFF)
            ? Binary(bytes)
            : Lines(new LineReader(bytes));
        Signals.CheckComplete(readings.Length, count);
        return new Recording
        {
            Format = "PeakSimple",
            Channel = fields["DESCRIPTION"],
            Signal = Signals.Even(0, 1 / rateHz, readings),
            SampleName = fields["SAMPLE"],
            InjectionTimes = InjectionTime.Readings($"{fields["DATE"]} {fields["TIME"]}"),
        };
    }

    private static double[] Binary(ReadOnlySpan<byte> body)
    {
        FileLimits.Check(body.Length / sizeof(int), FileLimits.Points, "points in a channel");
        var readings = new double[body.Length / sizeof(int)];
        for (var i = 0; i < readings.Length; i++)
        {
            readings[i] = BinaryPrimitives.ReadInt32LittleEndian(body[(i * sizeof(int))..]);
        }

        return readings;
    }

    // Lines that are no readings, such as stored integration marks, are passed over; the count shows if one was lost.
    private static double[] Lines(LineReader lines)
    {
        var readings = new List<double>();
        while (lines.Next() is { } line)
        {
            if (Cells.Ungrouped(line.Split(',', ';', '\t')[0].Trim('"')) is { } reading)
            {
                readings.Add(reading);
                FileLimits.Check(readings.Count, FileLimits.Points, "points in a channel");
            }
        }

        return readings.Count > 0
            ? [.. readings]
            : throw new BadInputException("the PeakSimple file is cut short: it has no readings.");
    }
}
