using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>Thermo Chromeleon's text export: names and values, then rows of time, step and value.</summary>
internal static class Chromeleon
{
    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.IndexOf("Data Information:"u8) > 0 && start.IndexOf("Signal Unit"u8) > 0;

    public static Recording Read(LineReader lines)
    {
        var fields = new HeaderFields();
        while (lines.Next() is { } line && line.AsSpan().Trim("\" \t,;") is not ("Chromatogram Data:" or "Raw Data:"))
        {
            fields.Add(line);
        }

        if (lines.Rest.IsEmpty)
        {
            throw new BadInputException("the Chromeleon export is cut short: it has no rows of data.");
        }

        var recording = TextTrace.Read(lines, unnamedUnitS: 60)[0];

        // The count may have its thousands grouped.
        if (Cells.Ungrouped(string.Concat(fields["Data Points"].Where(char.IsAsciiDigit))) is { } stated)
        {
            Signals.CheckComplete(recording.Signal!.Values.Length, stated);
        }

        return recording with
        {
            Format = "Chromeleon text",
            Channel = fields["Channel"],
            SignalUnit = fields["Signal Unit"] is { Length: > 0 } unit ? unit : recording.SignalUnit,
            SampleName = fields["Injection"] is { Length: > 0 } name ? name : fields["Sample Name"],
            InjectionTimes = InjectionTime.Readings($"{fields["Injection Date"]} {fields["Injection Time"]}"),
        };
    }
}
