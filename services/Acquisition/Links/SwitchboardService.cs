using System.Collections.Concurrent;
using Congener.Acquisition.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Serilog;

namespace Congener.Acquisition.Links;

/// <summary>Connects agents to viewers. With Redis they may be on different replicas.</summary>
public sealed class SwitchboardService(HostSettings settings, ILogger log) : IAsyncDisposable
{
    private const int LargestStatusBytes = 16 << 10, LongestRunId = 64;

    private readonly RedisService? redis = settings.Redis is { } address ? new RedisService(address) : null;
    private readonly ConcurrentDictionary<string, Station> stations = [];
    private readonly Dictionary<Station, Mirror> mirrors = [];

    public Station StationOf(string lab, string instrument) =>
        stations.GetOrAdd($"{lab}/{instrument.ToLowerInvariant()}", key => new Station(key));

    public async Task<LinkStatus> StatusAsync(Station station)
    {
        try
        {
            return redis is null || station.HeldHere
                ? station.Signal.Status
                : await redis.StatusAsync(station.Key) ?? new LinkStatus { State = LinkState.Offline };
        }
        catch (RedisOutageException)
        {
            return new LinkStatus { State = LinkState.Unknown, Detail = Relay.OutOfReach };
        }
    }

    /// <summary>Holds the instrument for an agent until its frames end.</summary>
    /// <param name="frames">Not asked for unless the agent is admitted.</param>
    /// <exception cref="NotAllowedException">Another agent has the instrument, or has taken it.</exception>
    public async Task ServeAsync(
        Station station, AgentLine line, Func<CancellationToken, IAsyncEnumerable<SignalFrame>> frames, CancellationToken cancel)
    {
        if (station.HeldByOtherThan(line) || !await ClaimAsync(station, line) || !station.Take(line))
        {
            throw Taken(await StatusAsync(station));
        }

        using var ended = CancellationTokenSource.CreateLinkedTokenSource(cancel);
        var (reading, relaying) = (Task.CompletedTask, Task.CompletedTask);
        try
        {
            reading = ReadAsync(station, line, frames(ended.Token));
            relaying = redis is null ? relaying : Relay.PublishAsync(redis, station, line, ended.Token);
            await (await Task.WhenAny(reading, line.Ousted) == reading ? reading : throw Taken(null));
        }
        finally
        {
            await ended.CancelAsync();
            await Task.WhenAll(reading, relaying).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            station.Leave(line);
        }
    }

    /// <summary>Sends frames until cancelled.</summary>
    public async Task WatchAsync(Station station, Func<SignalFrame, Task> send, CancellationToken cancel)
    {
        var mirror = Join(station);
        try
        {
            await (mirror?.Current.Task.WaitAsync(cancel) ?? Task.CompletedTask);
            var follower = station.Signal.Follow();
            while (true)
            {
                await send(await follower.NextAsync(Timeout.InfiniteTimeSpan, cancel));
            }
        }
        finally
        {
            Part(station, mirror);
        }
    }

    public ValueTask DisposeAsync() => redis?.DisposeAsync() ?? ValueTask.CompletedTask;

    private static NotAllowedException Taken(LinkStatus? holder) => new(holder is { Computer.Length: > 0 }
        ? $"Another agent serves this instrument, on {holder.Computer} ({holder.Source})."
        : "Another agent serves this instrument.");

    private static async Task ReadAsync(Station station, AgentLine line, IAsyncEnumerable<SignalFrame> frames)
    {
        await foreach (var frame in frames)
        {
            if (frame.Status is not { } status || status.CalculateSize() > LargestStatusBytes
                || status.Run?.RunId.Length > LongestRunId)
            {
                throw new BadInputException("A frame needs a status of at most 16 KiB, with a run id of at most 64 characters.");
            }

            try
            {
                station.Apply(frame, line);
            }
            catch (InvalidDataException gap)
            {
                throw new BadInputException(gap.Message, gap);
            }
        }
    }

    // Without Redis the agent is admitted all the same: the lease guards the view, and no run depends on it.
    private async Task<bool> ClaimAsync(Station station, AgentLine line)
    {
        try
        {
            return redis is null || await redis.ClaimAsync(station.Key, line.AgentId, line.Token);
        }
        catch (RedisOutageException outage)
        {
            log.Warning(
                "{Station} is served without a lease, because Redis is out of reach: {Cause}", station.Key, outage.Message);
            return true;
        }
    }

    // A station's viewers share one mirror.
    private Mirror? Join(Station station)
    {
        lock (mirrors)
        {
            if (redis is not null && !mirrors.ContainsKey(station))
            {
                var made = mirrors[station] = new Mirror();
                var stop = made.Stop.Token;
                _ = Task.Run(() => Relay.MirrorAsync(redis, station, made.Current, stop), stop);
            }

            var mirror = mirrors.GetValueOrDefault(station);
            mirror?.Viewers += 1;
            return mirror;
        }
    }

    private void Part(Station station, Mirror? mirror)
    {
        lock (mirrors)
        {
            if (mirror is not null && --mirror.Viewers == 0)
            {
                mirrors.Remove(station);
                mirror.Stop.Cancel();
                mirror.Stop.Dispose();
            }
        }
    }

    private sealed class Mirror
    {
        public int Viewers { get; set; }

        public TaskCompletionSource Current { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public CancellationTokenSource Stop { get; } = new();
    }
}
