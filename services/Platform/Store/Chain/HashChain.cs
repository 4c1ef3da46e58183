using Congener.Store.V1;
using Google.Protobuf.WellKnownTypes;
using Npgsql;

namespace Congener.Platform.Store.Chain;

/// <summary>Binds each of a lab's records to all those before it.</summary>
internal static class HashChain
{
    /// <summary>Queues the links of what this transaction has stored. The caller holds the lab's turn.</summary>
    /// <returns>The events as they were stored, by sequence.</returns>
    public static async Task<Dictionary<long, StoredEvent>> ExtendAsync(
        NpgsqlConnection connection, NpgsqlBatch after, string lab, IEnumerable<string> files, long[] sequences)
    {
        // The events are read back, so that what is hashed now is what a verification will see.
        await using var read = new NpgsqlBatch(connection);
        read.Add("select place, hash from congener.chain where lab = $1 order by place desc limit 1", lab);
        read.Add($"select {StoredRows.EventColumns} from congener.mt_events e where seq_id = any($1) order by seq_id", sequences);
        await using var rows = await read.ExecuteReaderAsync();
        var (place, hash) = await rows.ReadAsync() ? (rows.GetInt64(0), rows.GetString(1)) : (0, "");
        await rows.NextResultAsync();
        var events = new List<StoredEvent>();
        while (await rows.ReadAsync())
        {
            events.Add(StoredRows.Event(rows));
        }

        List<ChainLink> links =
            [.. files.Select(sha256 => new ChainLink { Type = ChainLink.FileType, Content = sha256 }), .. events.Select(LinkOf)];
        foreach (var link in links)
        {
            (link.Lab, link.Place) = (lab, ++place);
            link.Hash = hash = CanonicalHash.Of(link, hash);
        }

        T[] Column<T>(Func<ChainLink, T> field) => [.. links.Select(field)];
        after.Add(
            "insert into congener.chain select $1, * from unnest($2, $3, $4, $5, $6, $7, $8)",
            lab, Column(link => link.Place), Column(link => link.Sequence), Column(link => link.Stream),
            Column(link => link.Version), Column(link => link.Type), Column(link => link.Content), Column(link => link.Hash));
        return events.ToDictionary(stored => stored.Sequence);
    }

    /// <summary>Where the chains end now.</summary>
    /// <param name="lab">Null for every lab.</param>
    public static async Task<Checkpoint> HeadsAsync(NpgsqlConnection connection, string? lab, CancellationToken cancel) => new()
    {
        Time = ((DateTime)(await connection.ScalarAsync("select now()", [], cancel))!).ToTimestamp(),
        Heads =
        {
            // Steps from lab to lab along the index, so the cost does not grow with the records.
            await connection.QueryAsync(
                """
                with recursive labs (name) as (
                    select min(lab) from congener.chain
                    union all
                    select (select min(lab) from congener.chain where lab > name) from labs where name is not null)
                select name, place, hash from labs,
                    lateral (select place, hash from congener.chain where lab = name order by place desc limit 1) as head
                where $1 in ('', name)
                """,
                [lab ?? ""], row => new ChainHead { Lab = row.GetString(0), Records = row.GetInt64(1), Hash = row.GetString(2) },
                cancel),
        },
    };

    /// <summary>Whether the lab's chain still passes through that link.</summary>
    public static async Task<bool> HoldsAsync(NpgsqlConnection connection, ChainHead head, CancellationToken cancel) =>
        await connection.ScalarAsync(
            "select 1 from congener.chain where lab = $1 and place = $2 and hash = $3", [head.Lab, head.Records, head.Hash],
            cancel)
            is not null;

    private static ChainLink LinkOf(StoredEvent stored) => new()
    {
        Sequence = stored.Sequence,
        Stream = stored.Stream,
        Version = stored.Version,
        Type = stored.Type,
        Content = CanonicalHash.Of(stored),
    };
}
