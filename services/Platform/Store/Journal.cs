using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Store.V1;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>Which of a lab's events to list. Every condition that is given must hold.</summary>
public sealed record JournalQuery(string Lab, int Count)
{
    /// <summary>The second part of a stream's name, which says what it is about: a batch's id, a method's name.</summary>
    public string Topic { get; init; } = "";

    public string Stream { get; init; } = "";

    /// <summary>Leaves out the streams whose names start so.</summary>
    public string HiddenStreams { get; init; } = "";

    public string User { get; init; } = "";

    public string NotUser { get; init; } = "";

    public DateTimeOffset From { get; init; } = DateTimeOffset.MinValue;

    public DateTimeOffset Before { get; init; } = DateTimeOffset.MaxValue;

    public bool NewestFirst { get; init; }

    /// <summary>The place of the last record that was seen; null starts at the beginning.</summary>
    public long? Beyond { get; init; }
}

/// <summary>Reads a lab's events across their streams, as they are stored.</summary>
public sealed class Journal(NpgsqlDataSource database)
{
    /// <summary>The links of the events that fit, in the order of the chain.</summary>
    public Task<List<ChainLink>> ListAsync(JournalQuery query, CancellationToken cancel)
    {
        var (beyond, order, start) = query.NewestFirst ? ("<", "desc", long.MaxValue) : (">", "asc", 0);
        return database.QueryAsync(
            $"""
            select {StoredRows.LinkColumns} from congener.chain c join congener.mt_events e using (seq_id)
            where c.lab = $1 and e.tenant_id = $1 and c.place {beyond} $2
                and ($3 = '' or split_part(c.stream, '/', 2) = $3) and ($4 = '' or c.stream = $4)
                and ($5 = '' or e.user_name = $5) and ($6 = '' or e.user_name is distinct from $6)
                and e.timestamp >= $7 and e.timestamp < $8 and ($10 = '' or not starts_with(c.stream, $10))
            order by c.place {order} limit $9
            """,
            [
                query.Lab, query.Beyond ?? start, query.Topic, query.Stream, query.User, query.NotUser,
                query.From, query.Before, query.Count, query.HiddenStreams,
            ],
            StoredRows.Link, cancel);
    }

    /// <summary>Every event of those streams, in order and from one snapshot.</summary>
    public Task<List<StoredEvent>> ReadAsync(string lab, IEnumerable<string> streams, CancellationToken cancel) =>
        database.QueryAsync(
            $"""
            select {StoredRows.EventColumns} from congener.mt_events e
            where tenant_id = $1 and stream_id = any($2) order by seq_id
            """,
            [lab, streams.ToArray()], row => StoredRows.Event(row), cancel);

    /// <summary>Every event of a batch's stages and runs, in order and from one snapshot.</summary>
    /// <exception cref="NotFoundException">The lab has no such batch.</exception>
    public async Task<List<StoredEvent>> ReadBatchAsync(string lab, string batchId, CancellationToken cancel)
    {
        // A method or a user may be named like a batch's id, so the topic alone is not enough.
        var events = await database.QueryAsync(
            $"""
            select {StoredRows.EventColumns} from congener.mt_events e
            where tenant_id = $1 and stream_id in (
                select stream from congener.chain
                where lab = $1 and split_part(stream, '/', 2) = $2 and (stream = any($3) or starts_with(stream, $4)))
            order by seq_id
            """,
            [lab, batchId, BatchStreams.Stages(batchId), BatchStreams.Peaks(batchId, "")], row => StoredRows.Event(row), cancel);
        return events.Count > 0 ? events : throw new NotFoundException($"There is no batch '{batchId}'.");
    }
}
