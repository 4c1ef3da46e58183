using System.Globalization;
using System.Text;
using System.Threading.Channels;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Google.Protobuf;

namespace Congener.Agent.Spooling;

/// <summary>
/// Finished runs on disk, in order, until the server has them. A run is on the disk before it counts as taken and leaves it
/// after the server's answer, so a crash at worst sends it twice, and the server knows it by its hash.
/// </summary>
public sealed class Spool : IDisposable
{
    private readonly FileStream held;
    private readonly Channel<string> waiting = Channel.CreateUnbounded<string>();
    private readonly Lock gate = new();
    private long lastNumber;

    /// <exception cref="BadInputException">Another agent is using the folder.</exception>
    public Spool(string folder)
    {
        Folder = Path.GetFullPath(folder);
        Directory.CreateDirectory(PathOf("waiting"));
        try
        {
            held = new FileStream(PathOf("lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error)
        {
            throw new BadInputException($"Another agent is using the spool {Folder}.", error);
        }

        AgentId = Guid.TryParse(ReadText("agent-id"), out var id) ? id.ToString("N") : Guid.NewGuid().ToString("N");
        WriteText("agent-id", AgentId);
        foreach (var path in Directory.GetFiles(PathOf("waiting"), "*.run").Order(StringComparer.Ordinal))
        {
            _ = long.TryParse(Path.GetFileNameWithoutExtension(path), CultureInfo.InvariantCulture, out var number);
            lastNumber = Math.Max(lastNumber, number);
            waiting.Writer.TryWrite(path);
        }
    }

    /// <summary>Raised when <see cref="Count"/> has changed.</summary>
    public event Action? Changed;

    public string Folder { get; }

    /// <summary>The same for as long as the folder lasts.</summary>
    public string AgentId { get; }

    public int Count => waiting.Reader.Count;

    public void Add(DeliverRunRequest run)
    {
        lock (gate)
        {
            var name = Path.Join("waiting", (++lastNumber).ToString("D12", CultureInfo.InvariantCulture) + ".run");
            Write(name, run.ToByteArray());
            waiting.Writer.TryWrite(PathOf(name));
        }

        Changed?.Invoke();
    }

    public void Dispose() => held.Dispose();

    internal string PathOf(string name) => Path.Join(Folder, name);

    internal string? ReadText(string name) => File.Exists(PathOf(name)) ? File.ReadAllText(PathOf(name)) : null;

    internal void WriteText(string name, string text) => Write(name, Encoding.UTF8.GetBytes(text));

    /// <summary>The file is there whole or as it was before, whenever the power fails.</summary>
    internal void Write(string name, ReadOnlySpan<byte> content)
    {
        var draft = PathOf(name + ".draft");
        using (var file = new FileStream(draft, FileMode.Create))
        {
            file.Write(content);
            file.Flush(flushToDisk: true);
        }

        File.Move(draft, PathOf(name), overwrite: true);
    }

    /// <summary>The path of the oldest run, once there is one. It stays until <see cref="RemoveOldest"/>.</summary>
    internal async Task<string> OldestAsync(CancellationToken cancel)
    {
        string? path;
        while (!waiting.Reader.TryPeek(out path))
        {
            await waiting.Reader.WaitToReadAsync(cancel);
        }

        return path;
    }

    internal void RemoveOldest()
    {
        if (waiting.Reader.TryPeek(out var path))
        {
            File.Delete(path);
            waiting.Reader.TryRead(out _);
            Changed?.Invoke();
        }
    }

    /// <summary>Keeps a copy and the reason in "set-aside", and returns the reason's path.</summary>
    internal string SetAside(string origin, ReadOnlySpan<byte> content, string reason)
    {
        Directory.CreateDirectory(PathOf("set-aside"));
        var plain =
            string.Concat(origin.TakeLast(80).Select(letter => char.IsLetterOrDigit(letter) || letter == '.' ? letter : '-'));
        var name = Path.Join("set-aside", $"{Common.V1.Fingerprint.Of(origin, reason)[..6]}-{plain}");
        if (!content.IsEmpty)
        {
            Write(content is [(byte)'P', (byte)'K', ..] ? name + ".zip" : name, content);
        }

        WriteText(name + ".reason.txt", $"{origin}\n{reason}\n");
        return PathOf(name + ".reason.txt");
    }
}
