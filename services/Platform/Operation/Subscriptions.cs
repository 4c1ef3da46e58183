using Congener.Platform.Store;
using Npgsql;

namespace Congener.Platform.Operation;

/// <param name="Sequence">The last event that it has dealt with.</param>
/// <param name="Lag">How far the store's last event is beyond that.</param>
internal sealed record SubscriptionPlace(string Name, long Sequence, long Lag);

/// <summary>Where this host's subscriptions stand. The store says so, whichever replica leads them.</summary>
internal sealed class Subscriptions(NpgsqlDataSource database, string[] names)
{
    public Task<List<SubscriptionPlace>> ReadAsync(CancellationToken cancel) => database.QueryAsync(
        """
        select wanted, coalesce(last_seq_id, 0),
            greatest(0, (select max(seq_id) from congener.mt_events) - coalesce(last_seq_id, 0))
        from unnest($1) as wanted left join congener.mt_event_progression on name = wanted || ':All'
        """,
        [names], row => new SubscriptionPlace(row.GetString(0), row.GetInt64(1), row.GetInt64(2)), cancel);
}
