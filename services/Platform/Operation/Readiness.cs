using System.Collections.Concurrent;
using System.Diagnostics;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Npgsql;
using Serilog;

namespace Congener.Platform.Operation;

/// <summary>A host is ready while it reaches its store, its subscriptions move, and nobody has told it to stop.</summary>
internal sealed class Readiness(Subscriptions subscriptions, Shutdown shutdown, OperationSettings settings, ILogger log)
    : IHealthCheck
{
    // A store that does not answer is as bad as one that refuses.
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(10);

    private readonly ConcurrentDictionary<string, (long Sequence, long Since)> behind = [];
    private string? lastObstacle;

    // A probe's answer has no room for the cause, so the log has it, once.
    public async Task<HealthCheckResult> CheckHealthAsync(
        HealthCheckContext context, CancellationToken cancellationToken = default)
    {
        var obstacle = shutdown.HasBegun ? "The service is shutting down." : await ObstacleAsync(cancellationToken);
        if (Interlocked.Exchange(ref lastObstacle, obstacle) != obstacle && obstacle is not null)
        {
            log.Warning("Not ready: {Cause}", obstacle);
        }

        return obstacle is null ? HealthCheckResult.Healthy() : HealthCheckResult.Unhealthy(obstacle);
    }

    private async Task<string?> ObstacleAsync(CancellationToken cancel)
    {
        try
        {
            var places = await subscriptions.ReadAsync(cancel).WaitAsync(Patience, cancel);
            return places.FindAll(IsStalled) is [var stalled, ..]
                ? $"The subscription {stalled.Name} stands still after event {stalled.Sequence}."
                : null;
        }
        catch (Exception error) when (error is NpgsqlException or TimeoutException)
        {
            behind.Clear();
            return $"The store is out of reach: {error.Message}";
        }
    }

    // Lag alone is no fault: a subscription that is catching up needs its replicas.
    private bool IsStalled(SubscriptionPlace place)
    {
        if (place.Lag == 0)
        {
            behind.TryRemove(place.Name, out _);
            return false;
        }

        var now = (place.Sequence, Stopwatch.GetTimestamp());
        var (_, since) = behind.AddOrUpdate(place.Name, now, (_, seen) => seen.Sequence == place.Sequence ? seen : now);
        return Stopwatch.GetElapsedTime(since) > settings.StallAfter;
    }
}
