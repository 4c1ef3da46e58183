using System.Diagnostics.Metrics;
using Congener.Platform.Steps;
using Npgsql;

namespace Congener.Platform.Operation;

/// <summary>What waits in the store for this host, read when metrics are collected. Every replica reports the same.</summary>
internal sealed class StoreGauges : IDisposable
{
    private readonly Meter meter = new(Telemetry.Name);

    public StoreGauges(Subscriptions subscriptions, Backlog backlog, IEnumerable<Step> hosted)
    {
        string[] steps = [.. hosted.Select(step => step.GetType().Name)];
        meter.CreateObservableGauge(
            "congener.subscription.lag",
            () => Read(subscriptions.ReadAsync).Select(place => Of(place.Lag, "subscription", place.Name)),
            "{event}",
            "Events that the subscription has yet to look at");
        meter.CreateObservableGauge(
            "congener.work.queued",
            () => Read(cancel => backlog.CountAsync(steps, cancel)).Select(queue => Of(queue.Count, "step", queue.Step)),
            "{item}",
            "Work that waits or is under way");
    }

    public void Dispose() => meter.Dispose();

    private static Measurement<long> Of(long value, string tag, string name) =>
        new(value, new KeyValuePair<string, object?>(tag, name));

    // The exporter has a thread of its own. In an outage a gap is truer than the last value.
    private static List<T> Read<T>(Func<CancellationToken, Task<List<T>>> query)
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(5));
        try
        {
            return query(patience.Token).GetAwaiter().GetResult();
        }
        catch (Exception error) when (error is NpgsqlException or OperationCanceledException or ObjectDisposedException)
        {
            return [];
        }
    }
}
