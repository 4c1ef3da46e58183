using System.Globalization;
using System.IO.Compression;
using Congener.Acquisition.Text;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Agilent;

/// <summary>A zip of <c>.D</c> folders, an OpenLab <c>.dx</c>, or a zip of OpenLab's result folders, which hold those.</summary>
internal sealed class RunArchive
{
    private const int MostMembers = 20_000;
    private const string Injection = "injection.acmd";

    private readonly Dictionary<string, ZipArchiveEntry> members = new(StringComparer.OrdinalIgnoreCase);

    // The limit on unpacking holds for a zip and those within it together.
    private readonly RunArchive outermost;
    private long unpackedBytes;

    private RunArchive(ZipArchive zip, RunArchive? outer)
    {
        outermost = outer ?? this;
        FileLimits.Check(zip.Entries.Count, MostMembers, "members");

        // macOS adds a "._" twin of each file.
        foreach (var entry in zip.Entries.Where(entry =>
            !FileNames.Name(entry.FullName).StartsWith("._", StringComparison.Ordinal)))
        {
            members[entry.FullName.Replace('\\', '/')] = entry;
        }
    }

    public static bool Recognises(ReadOnlySpan<byte> bytes) => bytes is [(byte)'P', (byte)'K', 3 or 5, 4 or 6, ..];

    public static Recording[] Read(ReadOnlyMemory<byte> bytes) => Open(bytes.ToArray(), null, archive =>
        (archive.members.ContainsKey(Injection) ? archive.OpenLabRun() : archive.Folders()) is { Length: > 0 } recordings
            ? recordings
            : throw ForeignFormats.OfArchive(archive.members.Keys));

    private static Recording[] Open(byte[] bytes, RunArchive? outer, Func<RunArchive, Recording[]> read)
    {
        try
        {
            using var zip = new ZipArchive(new MemoryStream(bytes, writable: false));
            return read(new RunArchive(zip, outer));
        }
        catch (Exception fault) when (fault is InvalidDataException or IOException or NotSupportedException or ArgumentException)
        {
            throw new BadInputException("the zip is damaged, encrypted or cut short.", fault);
        }
    }

    private Recording[] OpenLabRun()
    {
        var injection = VendorXml.Parse(TextOf(Injection)!).Child("InjectionInfo");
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

        if (!runs.Exists(run => run.Recordings[0].Signal is not null))
        {
            runs.AddRange(OpenLabRuns().Where(run => run.Recordings.Length > 0));
        }

        // Results that stand apart from any signal, such as a sequence's summary, are no run of their own.
        if (runs.Exists(run => run.Recordings[0].Signal is not null))
        {
            runs.RemoveAll(run => run.Recordings[0].Signal is null);
        }

        FileLimits.Check(runs.Count, FileLimits.Runs, "runs");
        return [.. runs.SelectMany((run, i) =>
            run.Recordings.Select(one => one with { Run = i + 1, RunLabel = runs.Count > 1 ? run.Name : "" }))];
    }

    private IEnumerable<(string Name, Recording[] Recordings)> OpenLabRuns()
    {
        var files = members.Keys.Where(file => file.EndsWith(".dx", StringComparison.OrdinalIgnoreCase))
            .Order(StringComparer.OrdinalIgnoreCase).ToList();
        FileLimits.Check(files.Count, FileLimits.Runs, "runs");

        // The tables of a result set with several runs do not say clearly whose they are.
        var (tables, fault) = files.Count == 1 ? ResultsIn([.. members.Keys]) : ([], "");
        Recording Completed(Recording one) =>
            WithOwnTable(one, [one.Channel], one.InjectedAt?.ToString("O", CultureInfo.InvariantCulture) ?? "", tables, fault);
        return files.Select(file => (FileNames.Stem(file), Array.ConvertAll(InnerRun(file), Completed)));
    }

    // A damaged run refuses the whole folder, since leaving it out would renumber the others.
    private Recording[] InnerRun(string member) => Within(member, () =>
    {
        var bytes = BytesOf(member)!;
        return Recognises(bytes)
            ? Open(bytes, this, run => run.members.ContainsKey(Injection) ? run.OpenLabRun() : throw NoOpenLabRun())
            : throw NoOpenLabRun();
    });

    private static BadInputException NoOpenLabRun() => new("this is not an OpenLab run, or it is damaged.");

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
            return WithOwnTable(recording, [recording.Channel, FileNames.Stem(file)], ChannelFile.DateText(bytes), tables, fault);
        });
    }

    private static Recording WithOwnTable(
        Recording recording, string[] names, string date, List<ResultTable> tables, string fault)
    {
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

    private static Recording SignalOf(string member, byte[] bytes, double? statedPoints) => Within(member, () =>
        ChannelFile.Recognises(bytes)
            ? ChannelFile.Read(member, bytes, statedPoints)
            : throw new BadInputException("this is not an Agilent signal file."));

    private static T Within<T>(string member, Func<T> read)
    {
        try
        {
            return read();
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
        outermost.unpackedBytes += entry.Length;
        FileLimits.Check(outermost.unpackedBytes, FileLimits.UnpackedBytes, "unpacked bytes");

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
