using System.Security.Cryptography;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;

namespace Congener.Acquisition.RawFiles;

/// <summary>A lab's raw files, byte for byte, by their SHA-256.</summary>
public sealed class RawFileRecords(EventStore store)
{
    private const int LongestName = 1000;

    public static string Stream(string sha256) => $"file/{sha256}";

    /// <summary>The same bytes are kept once, under the name that they first had.</summary>
    public async Task<RawFile> KeepAsync(Caller caller, string name, byte[] content, CancellationToken cancel)
    {
        FileLimits.CheckSize(content.Length);
        if (name.Length is 0 or > LongestName)
        {
            throw new BadInputException("A file's name has 1 to 1000 characters.");
        }

        var file = new RawFile { Name = name, Sha256 = Convert.ToHexStringLower(SHA256.HashData(content)) };
        if ((await MissingAsync(caller.Lab, [file.Sha256], cancel)).Count > 0)
        {
            var stream = Stream(file.Sha256);
            var (marks, simulated) = RecordedRun.Stamp(content);
            var stored = new RawFileStored { File = file, SizeBytes = content.Length, Marks = { marks }, Simulated = simulated };
            try
            {
                await store.AppendAsync(
                    caller, new Changes().Expect(stream, 0).Keep(file.Sha256, content).Add(stream, stored), cancel);
            }
            catch (StreamChangedException)
            {
                // Another caller has just stored the same bytes.
            }
        }

        return file;
    }

    public async Task<byte[]> ReadAsync(string lab, string sha256, CancellationToken cancel) =>
        await store.ReadFileAsync(lab, sha256, cancel)
        ?? throw new NotFoundException($"There is no file with the hash '{sha256}'.");

    /// <summary>Gives each run the marks of its file, and says if that was simulated. No caller can leave them off.</summary>
    public async Task StampAsync(string lab, IReadOnlyList<Run> runs, CancellationToken cancel)
    {
        var streams = await store.ReadAsync(lab, [.. runs.Select(run => Stream(run.File.Sha256))], cancel);
        foreach (var (run, events) in runs.Zip(streams))
        {
            if (events is [{ Event: RawFileStored file }, ..])
            {
                run.Marks.AddRange([.. file.Marks.Except(run.Marks)]);
                run.Simulated |= file.Simulated;
            }
        }
    }

    /// <summary>Those of the hashes that the lab has no file for.</summary>
    public async Task<HashSet<string>> MissingAsync(string lab, IReadOnlyList<string> hashes, CancellationToken cancel) =>
    [
        .. hashes.Zip(await store.LastSequencesAsync(lab, hashes.Select(Stream), cancel))
            .Where(file => file.Second == 0).Select(file => file.First),
    ];
}
