using System.IO.Compression;
using Congener.Acquisition.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>A zip of one or several <c>.D</c> folders, or an OpenLab <c>.dx</c>.</summary>
internal sealed class RunArchive
{
    private const int MostMembers = 20_000;

    private readonly Dictionary<string, ZipArchiveEntry> members = new(StringComparer.OrdinalIgnoreCase);
    private long unpackedBytes;

    private RunArchive(ZipArchive zip)
    {
        FileLimits.Check(zip.Entries.Count, MostMembers, "members");

        // macOS adds a "._" twin of each file.
        foreach (var entry in zip.Entries.Where(entry =>
            !FileNames.Name(entry.FullName).StartsWith("._", StringComparison.Ordinal)))
        {
            members[entry.FullName.Replace('\\', '/')] = entry;
        }
    }

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static Recording[] Read(ReadOnlyMemory<byte> bytes)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes.ToArray(), writable: false));
            var archive = new RunArchive(zip);
            var recordings = archive.members.ContainsKey("injection.acmd") ? archive.OpenLabRun() : archive.Folders();
            return recordings.Length > 0 ? recordings : throw new BadInputException(archive.members.ContainsKey("xl/workbook.xml")
                ? "this is a workbook, not an instrument file. Save the trace as CSV."
                : "the folder or zip holds no Agilent signal (.ch) and no Agilent report.");
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new BadInputException("the zip is damaged, encrypted or cut short.", fault);
        }
    }

    private Recording[] OpenLabRun()
    {
        var injection = VendorXml.Parse(TextOf("injection.acmd")!).Child("InjectionInfo");
        var signals = injection.Child("Signals").Children("Signal")
            .Where(signal => signal.Text("Encoding").EndsWith("Signal179", StringComparison.Ordinal)).ToList();
        FileLimits.Check(signals.Count, FileLimits.Channels, "channels");
        return [.. signals.Select(signal =>
        {
            var (member, channel) = (signal.Text("TraceId") + ".CH", signal.Text("ChannelName"));
            var bytes = BytesOf(member) ?? throw new BadInputException($"the .dx file lacks the data of its channel {channel}.");
            var recording = SignalOf(member, bytes, signal.Number("NumberOfValues") is > 0 and var count ? count : null);
            return recording with
            {
                Format = "Agilent OpenLab .dx",
                Channel = channel.Length > 0 ? channel : recording.Channel,
                SignalUnit = signal.Text("Units") is { Length: > 0 } unit ? unit : recording.SignalUnit,
                SampleName = injection.Text("SampleName"),
                InjectionTimes = InjectionTime.Readings(injection.Text("RunDateTime")),
            };
        })];
    }

    private Recording[] Folders()
    {
        var runs = members.Keys.Order(StringComparer.OrdinalIgnoreCase)
            .GroupBy(FileNames.Folder, StringComparer.OrdinalIgnoreCase)
            .Select(folder => (Name: FileNames.Name(folder.Key), Recordings: Folder([.. folder])))
            .Where(run => run.Recordings.Length > 0)
            .ToList();

        // Results that stand apart from any signal, such as a sequence's summary, are no run of their own.
        if (runs.Exists(run => run.Recordings[0].Signal is not null))
        {
            runs.RemoveAll(run => run.Recordings[0].Signal is null);
        }

        FileLimits.Check(runs.Count, FileLimits.Runs, "runs");
        return [.. runs.SelectMany((run, i) =>
            run.Recordings.Select(one => one with { Run = i + 1, RunLabel = runs.Count > 1 ? run.Name : "" }))];
    }

    private Recording[] Folder(string[] files)
    {
        var channels = Array.FindAll(files, file => file.EndsWith(".ch", StringComparison.OrdinalIgnoreCase));
        FileLimits.Check(channels.Length, FileLimits.Channels, "channels");
        var (tables, fault) = ResultsIn(files);
        if (channels.Length == 0)
        {
            return [.. tables.DistinctBy(table => table.Channel).Select(table => table.AsRecording())];
        }

        return Array.ConvertAll(channels, file =>
        {
            var bytes = BytesOf(file)!;
            var recording = SignalOf(file, bytes, null);
            var (date, names) = (ChannelFile.DateText(bytes), (string[])[recording.Channel, FileNames.Stem(file)]);
            var ofChannel = tables.FindAll(table => names.Contains(table.Channel, StringComparer.OrdinalIgnoreCase));
            if (ofChannel.Find(table => table.BelongsTo(recording.SampleName, date)) is { } own)
            {
                var instrument = own.Instrument.Length > 0 ? own.Instrument : recording.Instrument;
                return recording.WithTable(own.Peaks) with { Instrument = instrument };
            }

            return recording.WithoutTable(ofChannel is [var other, ..]
                ? $"The folder's peak table belongs to another run: it is of '{other.SampleName}' ({other.DateText}), "
                    + $"and the signal is of '{recording.SampleName}' ({date})."
                : fault);
        });
    }

    // The most detailed kind of table first. A damaged one does not make the signal unreadable.
    private (List<ResultTable> Tables, string Fault) ResultsIn(string[] files)
    {
        var (tables, fault) = (new List<ResultTable>(), "");
        foreach (var ending in (string[])["/Result.xml", ".acaml", ".acam_", "/Report00.CSV", "/Report.TXT"])
        {
            foreach (var file in files.Where(file => ("/" + file).EndsWith(ending, StringComparison.OrdinalIgnoreCase)))
            {
                var text = TextOf(file)!;
                try
                {
                    tables.AddRange(ending switch
                    {
                        "/Report00.CSV" => CsvReport.Read(text, name => TextOf(file[..^FileNames.Name(file).Length] + name)),
                        "/Report.TXT" => TextReport.Read(text),
                        _ => XmlResults.Read(text),
                    });
                }
                catch (BadInputException refusal)
                {
                    fault = $"The peak table in {FileNames.Name(file)} cannot be read: {refusal.Message}";
                }
            }
        }

        return (tables, fault);
    }

    private static Recording SignalOf(string member, byte[] bytes, double? statedPoints)
    {
        try
        {
            return ChannelFile.Recognises(bytes)
                ? ChannelFile.Read(member, bytes, statedPoints)
                : throw new BadInputException("this is not an Agilent signal file.");
        }
        catch (BadInputException refusal)
        {
            throw new BadInputException($"{member}: {refusal.Message}", refusal);
        }
    }

    private string? TextOf(string member) => BytesOf(member) is { } bytes ? TextDecoding.Decode(bytes) : null;

    private byte[]? BytesOf(string member)
    {
        if (!members.TryGetValue(member, out var entry))
        {
            return null;
        }

        FileLimits.CheckSize(entry.Length);
        unpackedBytes += entry.Length;
        FileLimits.Check(unpackedBytes, FileLimits.UnpackedBytes, "unpacked bytes");

        // The buffer grows with what really unpacks, whatever the directory claims; the stream stops at the claim.
        using var packed = entry.Open();
        using var unpacked = new MemoryStream();
        packed.CopyTo(unpacked);
        var bytes = unpacked.ToArray();
        return bytes.Length == entry.Length && System.IO.Hashing.Crc32.HashToUInt32(bytes) == entry.Crc32
            ? bytes
            : throw new BadInputException($"the zip is damaged: {member} does not match its checksum.");
    }
}
