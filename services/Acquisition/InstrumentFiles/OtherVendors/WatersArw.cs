using Congener.Acquisition.InstrumentFiles.TextTraces;

namespace Congener.Acquisition.InstrumentFiles.OtherVendors;

/// <summary>
/// Waters Empower's <c>.arw</c> export: quoted names and values, in two rows or two columns, then minutes and signal.
/// </summary>
internal static class WatersArw
{
    public static bool Recognises(ReadOnlySpan<byte> start) =>
        start.StartsWith("\""u8) && start[..Math.Max(0, start.IndexOfAny("\r\n"u8))] is var names && names.Contains((byte)'\t')
        && (names.IndexOf("\"SampleName\""u8) >= 0 || names.IndexOf("\"Channel"u8) >= 0 || names.IndexOf(" Name\""u8) >= 0
            || names.IndexOf("\"Date Acquired\""u8) >= 0) && names.IndexOf("\"Time"u8) < 0;

    public static Recording[] Read(LineReader lines)
    {
        var header = new List<string[]>();
        for (var ahead = lines; ahead.Next() is ['"', ..] line && header.Count < FileLimits.Peaks; lines = ahead)
        {
            var cells = Cells.Split(line, '\t');
            if (header.Count >= 2 && Cells.IsNumber(cells[0]))
            {
                break;
            }

            header.Add(cells);
        }

        var fields = new HeaderFields();
        var inRows = header.Count == 2 && (header[0].Length > 2 || header[1][0] is not ("Channel" or "SampleName"));
        foreach (var field in inRows ? header[0].Zip(header[1], (name, value) => new[] { name, value }) : header)
        {
            fields.Add(field[0], field[1..]);
        }

        return Array.ConvertAll(TextTrace.Read(lines, unnamedUnitS: 60), recording => recording with
        {
            Format = "Waters .arw",
            Channel = recording.Channel.Length > 0 ? recording.Channel : fields["Channel"],
            SampleName = fields["SampleName"],
            InjectionTimes = InjectionTime.Readings(fields["Date Acquired"]),
            Instrument = fields["System Name"],
        });
    }
}
