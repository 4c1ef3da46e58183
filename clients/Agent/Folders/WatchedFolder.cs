using System.Threading.Channels;
using Congener.Acquisition.V1;
using Congener.Agent.Spooling;
using Congener.LiveRuns;
using Congener.Sdk;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Agent.Folders;

/// <summary>
/// Takes the runs that a data system writes into a folder, and only ever reads there. Looking decides everything; a notification
/// merely brings the next look forward, so a share that sends none works alike.
/// </summary>
public sealed class WatchedFolder(string folder) : RunSource
{
    private const string Ledger = "taken.txt";

    // Of settling times: how long a file that cannot be opened holds up those after it.
    private const int LockPatience = 10;

    private static readonly TimeSpan LeastPause = TimeSpan.FromMilliseconds(50);
    private static readonly DateTime Earliest = DateTime.UnixEpoch;

    private readonly string root = Path.TrimEndingDirectorySeparator(Path.GetFullPath(folder));

    // By signature: when each was first seen, and which of them the inbox knows to be shut.
    private readonly Dictionary<string, long> firstSeen = [];
    private readonly HashSet<string> reported = [];

    /// <summary>A run is complete when nothing in it has changed for this long.</summary>
    public TimeSpan Settle { get; init; } = TimeSpan.FromSeconds(30);

    public TimeSpan Poll { get; init; } = TimeSpan.FromSeconds(5);

    public bool Notifications { get; init; } = true;

    /// <summary>Such as "*.cdf". With none, <c>.D</c> folders and the usual extensions of instrument files.</summary>
    public IReadOnlyList<string> Patterns { get; init; } = [];

    /// <summary>Runs last written before this are left alone.</summary>
    public DateTime SinceUtc { get; init; }

    /// <summary>What measures <see cref="Settle"/>.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public override string Description => $"folder {root}";

    internal override async Task CollectAsync(Spool spool, DeliverRunRequest envelope, LiveSignal live, CancellationToken stop)
    {
        var taken = (spool.ReadText(Ledger) ?? "").Split('\n').ToHashSet();
        var bell = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var alarm = new Timer(_ => bell.Writer.TryWrite(true), null, TimeSpan.Zero, Poll);
        using var notifier = Notifications ? Listen(() => bell.Writer.TryWrite(true)) : null;
        while (await bell.Reader.ReadAsync(stop))
        {
            var pending = FolderRun.Find(root, Patterns, spool.Folder)
                .Where(run => run.WrittenUtc >= SinceUtc && !taken.Contains(run.Signature))
                .Where(run => Patterns.Count > 0 || !run.IsOtherProgramsData())
                .OrderBy(run => run.WrittenUtc).ThenBy(run => run.Origin, StringComparer.Ordinal).ToList();
            Note(pending);

            // In the order of writing, since that may be all that tells which injection a run is.
            var first = pending.Find(run => stop.IsCancellationRequested || !Pass(run, spool, envelope, taken));
            live.Change(status => (status.State, status.Detail) =
                first is null ? (LinkState.Ready, "") : (LinkState.Running, $"Waiting for {first.Origin} to be complete."));

            // A file that is being written rings all the time.
            await Task.Delay(Poll / 5 > LeastPause ? Poll / 5 : LeastPause, stop);
        }
    }

    private void Note(List<FolderRun> pending)
    {
        foreach (var gone in firstSeen.Keys.Except(pending.Select(run => run.Signature)).ToList())
        {
            firstSeen.Remove(gone);
            reported.Remove(gone);
        }

        var now = Clock.GetTimestamp();
        pending.ForEach(run => firstSeen.TryAdd(run.Signature, now));
    }

    // Whether those after it may go.
    private bool Pass(FolderRun run, Spool spool, DeliverRunRequest envelope, HashSet<string> taken)
    {
        var still = Clock.GetElapsedTime(firstSeen[run.Signature]);
        if (still < Settle)
        {
            return false;
        }

        var written = run.WrittenUtc < Earliest ? Earliest : run.WrittenUtc > DateTime.UtcNow ? DateTime.UtcNow : run.WrittenUtc;
        var delivery = new DeliverRunRequest(envelope) { Origin = run.Origin, FinishTime = written.ToTimestamp() };
        try
        {
            delivery.Content = UnsafeByteOperations.UnsafeWrap(RunFolder.Load(run.Path));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            if (still >= Settle * LockPatience && reported.Add(run.Signature))
            {
                spool.Add(new DeliverRunRequest(delivery) { Unreadable = error.Message });
            }

            return reported.Contains(run.Signature);
        }

        if (run.Again(root)?.Signature != run.Signature)
        {
            return false;
        }

        spool.Add(delivery);
        File.AppendAllText(spool.PathOf(Ledger), $"\n{run.Signature}");
        return taken.Add(run.Signature);
    }

    private FileSystemWatcher? Listen(Action ring)
    {
        FileSystemWatcher? watcher = null;
        try
        {
            watcher = new FileSystemWatcher(root) { IncludeSubdirectories = true };
            watcher.Created += (_, _) => ring();
            watcher.Changed += (_, _) => ring();
            watcher.Renamed += (_, _) => ring();
            watcher.EnableRaisingEvents = true;
            return watcher;
        }
        catch (Exception error) when (error is IOException or ArgumentException or PlatformNotSupportedException)
        {
            watcher?.Dispose();
            return null;
        }
    }
}
