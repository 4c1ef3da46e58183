using System.Collections.Concurrent;
using System.Threading.Channels;
using Microsoft.Extensions.Hosting;
using Npgsql;
using Serilog;

namespace Congener.Platform.Store;

/// <summary>Wakes those who wait for the store. A notification may be lost, so every wait also ends after a second.</summary>
public sealed class Notifications(NpgsqlDataSource database, ILogger log) : BackgroundService
{
    /// <summary>Carries "lab stream".</summary>
    internal const string Appended = "congener_appended";

    /// <summary>Carries "sequence type", of the last event of that type in an append.</summary>
    internal const string Stored = "congener_stored";

    /// <summary>Carries a step's name.</summary>
    internal const string Queued = "congener_queued";

    internal const string ServingLock = "hashtextextended('serving', 0)";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(1);

    private readonly ConcurrentDictionary<Watcher, Func<string, string, bool>> watchers = [];

    /// <summary>Watches for events in those of the lab's streams that match.</summary>
    public Watcher WatchStreams(string lab, Func<string, bool> matches) => Watch((channel, news) =>
        channel == Appended && news.StartsWith(lab + " ", StringComparison.Ordinal) && matches(news[(lab.Length + 1)..]));

    internal Watcher Watch(Func<string, string, bool> wanted)
    {
        var watcher = new Watcher(this);
        watchers[watcher] = wanted;
        return watcher;
    }

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        while (!stoppingToken.IsCancellationRequested)
        {
            try
            {
                await ListenAsync(stoppingToken);
            }
            catch (Exception error) when (error is not OperationCanceledException)
            {
                log.Warning("The store cannot be heard: {Cause}", error.Message);
                await Task.Delay(Patience, stoppingToken);
            }
        }
    }

    private async Task ListenAsync(CancellationToken stop)
    {
        await using var connection = await database.OpenConnectionAsync(stop);
        connection.Notification += (_, news) =>
        {
            foreach (var (watcher, wanted) in watchers)
            {
                if (wanted(news.Channel, news.Payload))
                {
                    watcher.Wake();
                }
            }
        };

        // Held for as long as this host runs, so that nothing is restored under its feet.
        await connection.ExecuteAsync($"select pg_advisory_lock_shared({ServingLock})", [], stop);
        await connection.ExecuteAsync($"listen {Appended}; listen {Stored}; listen {Queued}", [], stop);
        foreach (var watcher in watchers.Keys)
        {
            watcher.Wake();
        }

        while (true)
        {
            await connection.WaitAsync(stop);
        }
    }

    public sealed class Watcher(Notifications source) : IDisposable
    {
        private readonly Channel<bool> bell =
            Channel.CreateBounded<bool>(new BoundedChannelOptions(1) { FullMode = BoundedChannelFullMode.DropWrite });

        /// <summary>Returns when there has been news since the last wait, or after a second. News wakes one waiter.</summary>
        public async Task WaitAsync(CancellationToken cancel)
        {
            using var alarm = new Timer(_ => Wake(), null, Patience, Timeout.InfiniteTimeSpan);
            await bell.Reader.ReadAsync(cancel);
        }

        public void Dispose() => source.watchers.TryRemove(this, out _);

        internal void Wake() => bell.Writer.TryWrite(true);
    }
}
