using System.Globalization;
using Congener.Platform.Store;
using JasperFx.Events.Daemon.HighWater;

namespace Congener.Platform.Steps;

/// <summary>
/// Has Marten look for new events when one comes that gives this host work. Its own wake-up, at every append in every
/// service, costs more than the appends do. Other events are passed over within a second.
/// </summary>
internal sealed class SubscriptionWakeup : IDaemonWakeup
{
    private readonly HashSet<string> wantedTypes;
    private readonly Notifications.Watcher watcher;
    private long lastWanted;

    public SubscriptionWakeup(Notifications notifications, IEnumerable<Trigger> triggers)
    {
        var wanted = triggers.Select(trigger => trigger.Event).ToHashSet();
        wantedTypes = [.. EventTypes.All.Where(type => wanted.Contains(type.ClrType)).Select(type => type.FullName)];
        watcher = notifications.Watch((channel, news) => channel == Notifications.Stored && Matters(news));
    }

    public Task WaitAsync(TimeSpan timeout, CancellationToken token) => watcher.WaitAsync(token);

    public void Dispose() => watcher.Dispose();

    private bool Matters(string news)
    {
        if (news.Split(' ') is not [var number, var type]
            || !long.TryParse(number, CultureInfo.InvariantCulture, out var sequence))
        {
            return false;
        }

        if (wantedTypes.Contains(type))
        {
            lastWanted = Math.Max(lastWanted, sequence);
        }

        // An earlier event of another lab that commits later has held the wanted one up, whatever its type.
        return sequence <= lastWanted;
    }
}
