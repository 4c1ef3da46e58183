using System.Threading.Channels;
using Congener.Acquisition.V1;
using Congener.LiveRuns;

namespace Congener.Acquisition.Links;

/// <summary>Carries a signal from the replica that has the agent, through Redis, to those that have viewers.</summary>
internal static class Relay
{
    public const string OutOfReach = "Redis is out of reach, so this replica cannot see the others' instruments.";

    private static readonly TimeSpan Heartbeat = TimeSpan.FromSeconds(1);

    /// <summary>
    /// Follows the signal like any viewer, so a slow or absent Redis holds nobody back. Keeps the lease meanwhile.
    /// </summary>
    public static async Task PublishAsync(RedisService redis, Station station, AgentLine line, CancellationToken stop)
    {
        var follower = station.Signal.Follow();
        try
        {
            while (!line.Ousted.IsCompleted)
            {
                if (!await WriteAsync(redis, station, line, follower, await follower.NextAsync(Heartbeat, stop)))
                {
                    await Task.Delay(Heartbeat, stop);
                }
            }
        }
        catch (OperationCanceledException)
        {
            // The agent has gone, and its last readings still go out.
            while (follower.Poll() is { } frame && await WriteAsync(redis, station, line, follower, frame))
            {
            }
        }

        await redis.ReleaseAsync(station.Key, line.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    /// <summary>Keeps the station up to date while its agent is elsewhere.</summary>
    /// <param name="current">Completed once the station has been brought up to date.</param>
    public static async Task MirrorAsync(
        RedisService redis, Station station, TaskCompletionSource current, CancellationToken stop)
    {
        var bell = Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });
        using var alarm = new Timer(_ => bell.Writer.TryWrite(true), null, TimeSpan.Zero, Heartbeat);
        Action? unsubscribe = null;
        try
        {
            while (await bell.Reader.ReadAsync(stop))
            {
                try
                {
                    unsubscribe ??= await redis.ListenAsync(station.Key, () => bell.Writer.TryWrite(true));
                    await RefreshAsync(redis, station);
                }
                catch (RedisOutageException)
                {
                    station.Show(LinkState.Unknown, OutOfReach);
                }
                catch (InvalidDataException)
                {
                    // An agent came and went between two reads. The next round starts from what it left.
                }

                current.TrySetResult();
            }
        }
        finally
        {
            current.TrySetResult();
            unsubscribe?.Invoke();
        }
    }

    private static async Task<bool> WriteAsync(
        RedisService redis, Station station, AgentLine line, LiveSignal.Follower follower, SignalFrame frame)
    {
        try
        {
            if (await redis.WriteAsync(station.Key, line.Token, frame) is { } held)
            {
                follower.Seek(held);
                return true;
            }

            line.Oust();
        }
        catch (RedisOutageException)
        {
            // The next write learns how much Redis still has.
        }

        return false;
    }

    private static async Task RefreshAsync(RedisService redis, Station station)
    {
        if (station.HeldHere)
        {
            return;
        }

        if (await redis.StatusAsync(station.Key) is not { } status)
        {
            station.Show(LinkState.Offline, "");
            return;
        }

        var shown = station.Signal.Status;
        var sameRun = shown.Run?.RunId == status.Run?.RunId;
        if (!sameRun && shown.Run is not null)
        {
            await CopyAsync(redis, station, shown, shown.Run.Points);
        }

        await CopyAsync(redis, station, status, sameRun ? shown.Run?.Points ?? 0 : 0);
    }

    private static async Task CopyAsync(RedisService redis, Station station, LinkStatus status, int from)
    {
        double[] values;
        do
        {
            values = status.Run is null ? [] : await redis.ReadAsync(station.Key, status.Run.RunId, from);
            station.Apply(new SignalFrame { Status = status, FirstPoint = from, Values = { values } }, null);
            from += values.Length;
        }
        while (values.Length > 0 && from < status.Run!.Points);
    }
}
