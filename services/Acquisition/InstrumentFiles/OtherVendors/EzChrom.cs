using System.Runtime.InteropServices;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>
/// The <c>.asc</c> export of EZChrom and Class-VP: a value for each channel in the header, then the channels in turn.
/// </summary>
internal static class EzChrom
{
    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.IndexOf("Total Data Points:"u8) > 0 && start.IndexOf("Sampling Rate:"u8) > 0;

    public static Recording[] Read(LineReader lines)
    {
        var fields = new HeaderFields();
        var readings = new List<double>();
        while (lines.Next() is { } line)
        {
            var cell = line.Trim('"', ' ', '\t', ',', ';');
            if (Cells.Ungrouped(cell) is { } reading)
            {
                readings.Add(reading);
                FileLimits.Check(readings.Count / 4, FileLimits.Points, "points in a channel");
            }
            else if (readings.Count == 0)
            {
                fields.Add(line);
            }
            else if (cell.Length > 0)
            {
                throw new BadInputException($"line {lines.LineNumber}: '{Cells.Shortened(cell)}' is not a number.");
            }
        }

        var counts = fields.Values("Total Data Points").Select(Cells.Ungrouped).TakeWhile(count => count >= 0)
            .Select(count => Math.Floor(count!.Value)).ToList();
        FileLimits.Check(counts.Count, FileLimits.Channels, "channels");
        Signals.CheckComplete(readings.Count, counts.Sum());
        if (fields.Values("Sampling Rate").Count(Cells.IsNumber) > counts.Count)
        {
            throw new BadInputException(
                "the export has commas both between the columns and inside the numbers. Export it with tabs.");
        }

        var recordings = new List<Recording>();
        for (int channel = 0, start = 0; channel < counts.Count; start += (int)counts[channel], channel++)
        {
            if (counts[channel] > 0)
            {
                recordings.Add(
                    Channel(fields, channel, CollectionsMarshal.AsSpan(readings).Slice(start, (int)counts[channel]).ToArray()));
            }
        }

        return recordings.Count > 0 ? [.. recordings] : throw new BadInputException("the EZChrom export holds no readings.");
    }

    private static Recording Channel(HeaderFields fields, int channel, double[] readings)
    {
        string? Own(string name) => fields.Values(name).ElementAtOrDefault(channel);
        var scale = Cells.Required(Own("Y Axis Multiplier"), "the Y axis multiplier");
        var intervalS = 1 / Cells.Required(Own("Sampling Rate"), "the sampling rate");
        return new Recording
        {
            Format = "EZChrom ASCII",
            Channel = $"Ch{channel + 1}",
            Signal = Signals.Even(0, intervalS, Array.ConvertAll(readings, reading => reading * scale)),
            SignalUnit = Own("Y Axis Title") ?? "",
            SampleName = fields["Sample ID"],
            InjectionTimes = InjectionTime.Readings(fields["Acquisition Date and Time"]),
        };
    }
}
