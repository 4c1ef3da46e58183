using System.Globalization;
using System.IO.Compression;
using System.Security.Cryptography;
using System.Text;
using Congener.Metrology;
using Congener.Store.V1;
using Google.Protobuf;

namespace Congener.Platform.Store.Backup;

/// <summary>
/// A backup on disk: the line "congener backup 2", a gzip stream of length-prefixed entries, and the SHA-256 of both.
/// An open one has been checked from its first byte to its last.
/// </summary>
public sealed class BackupFile : IDisposable
{
    private const string Magic = "congener backup ";

    // An entry with nothing in it closes the body.
    private static readonly BackupEntry End = new();

    private readonly FileStream file;
    private readonly string path;
    private long bodyStart;

    private BackupFile(string path)
    {
        this.path = path;
        file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.Read, 1 << 16);
    }

    public BackupContents Contents { get; } = new();

    /// <exception cref="BadInputException">It is absent, no backup, damaged or from a newer release.</exception>
    public static async Task<BackupFile> OpenAsync(string path, CancellationToken cancel)
    {
        var backup = File.Exists(path) ? new BackupFile(path) : throw new BadInputException($"There is no file '{path}'.");
        try
        {
            await backup.CheckAsync(cancel);
            return backup;
        }
        catch
        {
            backup.Dispose();
            throw;
        }
    }

    /// <summary>Replaces an earlier backup or an empty file, and nothing else.</summary>
    public static async Task<BackupContents> WriteAsync(
        string path, IAsyncEnumerable<BackupEntry> entries, CancellationToken cancel)
    {
        if (File.Exists(path))
        {
            await using var old = File.OpenRead(path);
            if (!old.CanSeek || (old.Length > 0 && ReadVersion(old) is null))
            {
                throw new BadInputException($"'{path}' is already there and is not a backup. Choose another name.");
            }
        }

        var contents = new BackupContents();
        await AtomicFile.WriteAsync(path, ownerOnly: true, async output =>
        {
            using var sha256 = SHA256.Create();
            await using (var hashed = new CryptoStream(output, sha256, CryptoStreamMode.Write, leaveOpen: true))
            {
                hashed.Write(Encoding.ASCII.GetBytes(FormattableString.Invariant($"{Magic}{StoreFormat.Version}\n")));
                await using var body = new BufferedStream(
                    new GZipStream(hashed, CompressionLevel.Fastest, leaveOpen: true), 1 << 16);
                await foreach (var entry in entries.WithCancellation(cancel))
                {
                    entry.WriteDelimitedTo(body);
                    Count(entry, contents);
                }

                End.WriteDelimitedTo(body);
            }

            output.Write(sha256.Hash);
            contents.SizeBytes = output.Length;
        });
        return contents;
    }

    /// <summary>One at a time, from the start.</summary>
    public IEnumerable<BackupEntry> Entries()
    {
        file.Position = bodyStart;
        using var body = new BufferedStream(new GZipStream(file, CompressionMode.Decompress, leaveOpen: true), 1 << 16);
        while (BackupEntry.Parser.ParseDelimitedFrom(body) is var entry && !entry.Equals(End))
        {
            yield return entry;
        }
    }

    public void Dispose() => file.Dispose();

    private async Task CheckAsync(CancellationToken cancel)
    {
        var version = (file.CanSeek ? ReadVersion(file) : null)
            ?? throw new BadInputException($"'{path}' is not a Congener backup.");
        bodyStart = file.Position;
        var whole = await ChecksumHoldsAsync(cancel);
        if (version > StoreFormat.Version)
        {
            // One flipped bit can raise the number, and a later format may keep its checksum elsewhere.
            var otherwise = whole ? "" : " If no later release wrote it, it is damaged or cut short.";
            throw new BadInputException(FormattableString.Invariant(
                $"'{path}' is a backup of format {version}. {StoreFormat.Reads}. Restore it with a later release.{otherwise}"));
        }

        var damaged = $"The backup '{path}' is damaged or cut short. Nothing was restored.";
        if (!whole)
        {
            throw new BadInputException(damaged);
        }

        try
        {
            foreach (var entry in Entries())
            {
                cancel.ThrowIfCancellationRequested();
                Count(entry, Contents);
                RefuseIfNewer(entry, Contents.Header ?? throw new BadInputException(damaged));
            }
        }
        catch (Exception error) when (error is InvalidDataException or InvalidProtocolBufferException)
        {
            throw new BadInputException(damaged, error);
        }

        Contents.SizeBytes = Contents.Header is not null ? file.Length : throw new BadInputException(damaged);
    }

    // Restoring only the part that this release understands would lose records in silence.
    private void RefuseIfNewer(BackupEntry entry, BackupHeader header)
    {
        if (entry.EntryCase == BackupEntry.EntryOneofCase.None
            || (entry.Event is { } stored && EventTypes.Find(stored.Type) is null && header.EngineVersion != Engine.Version))
        {
            throw new BadInputException($"'{path}' was written by Congener {header.EngineVersion} and holds "
                + $"{entry.Event?.Type ?? "records"}, which {Engine.Version} does not know. Use that release or a newer one.");
        }
    }

    private async Task<bool> ChecksumHoldsAsync(CancellationToken cancel)
    {
        var left = file.Length - SHA256.HashSizeInBytes;
        if (left < bodyStart)
        {
            return false;
        }

        using var sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        var buffer = new byte[1 << 16];
        for (file.Position = 0; left > 0; left -= buffer.Length)
        {
            var part = buffer.AsMemory(0, (int)Math.Min(left, buffer.Length));
            await file.ReadExactlyAsync(part, cancel);
            sha256.AppendData(part.Span);
        }

        var written = new byte[SHA256.HashSizeInBytes];
        await file.ReadExactlyAsync(written, cancel);
        return written.SequenceEqual(sha256.GetHashAndReset());
    }

    // Leaves the stream after the first line.
    private static int? ReadVersion(FileStream stream)
    {
        Span<byte> start = stackalloc byte[32];
        var text = Encoding.Latin1.GetString(start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)]);
        var end = text.IndexOf('\n');
        stream.Position = end + 1;
        return text.StartsWith(Magic, StringComparison.Ordinal) && end > 0
            && int.TryParse(text[Magic.Length..end], NumberStyles.None, CultureInfo.InvariantCulture, out var version)
                ? version
                : null;
    }

    private static void Count(BackupEntry entry, BackupContents contents)
    {
        contents.Header ??= entry.Header;
        contents.Events += entry.Event is null ? 0 : 1;
        contents.RawFiles += entry.File is null ? 0 : 1;
        contents.PendingWork += entry.Work is null ? 0 : 1;
        if (entry.Stream is { Lab: var lab } && (contents.Labs is not [.., var last] || last != lab))
        {
            contents.Labs.Add(lab);
        }
    }
}
