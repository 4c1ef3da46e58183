using Congener.Platform.Identity;
using Congener.Platform.Operation;
using Congener.Platform.Store.Chain;
using Google.Protobuf;
using JasperFx.Events;
using Marten;
using Marten.Services;
using Npgsql;
using static System.FormattableString;

namespace Congener.Platform.Store;

/// <summary>The one way in and out of the Marten store. Every call names a lab.</summary>
public sealed class EventStore(IDocumentStore marten, NpgsqlDataSource database, IEnumerable<ReadModel> readModels)
{
    private static readonly HashSet<Type> Storable = [.. EventTypes.All.Select(type => type.ClrType)];

    /// <summary>A stream that does not exist is empty.</summary>
    public async Task<IReadOnlyList<Recorded>> ReadAsync(string lab, string stream, CancellationToken cancel) =>
        (await ReadAsync(lab, [stream], cancel))[0];

    /// <summary>In one round trip, one stream after the other.</summary>
    public async Task<IReadOnlyList<Recorded>[]> ReadAsync(string lab, IReadOnlyList<string> streams, CancellationToken cancel)
    {
        if (streams.Count == 0)
        {
            return [];
        }

        await using var session = marten.QuerySession(lab);
        var batch = session.CreateBatchQuery();
        var fetches = streams.Select(stream => batch.Events.FetchStream(stream)).ToList();
        await batch.Execute(cancel);
        return [.. (await Task.WhenAll(fetches)).Select(events => events.Select(ToRecorded).ToList())];
    }

    /// <summary>The sequence number of each stream's last event, or 0, in one snapshot and without reading the events.</summary>
    public async Task<IReadOnlyList<long>> LastSequencesAsync(
        string lab, IEnumerable<string> streams, CancellationToken cancel) =>
        await database.QueryAsync(
            """
            select coalesce((select seq_id from congener.mt_events where tenant_id = $1 and stream_id = stream
                             order by version desc limit 1), 0)
            from unnest($2) with ordinality as wanted (stream, place) order by place
            """,
            [lab, streams.ToArray()], row => row.GetInt64(0), cancel);

    /// <summary>The bytes of a raw file, or null if the lab has none with that hash.</summary>
    public async Task<byte[]?> ReadFileAsync(string lab, string sha256, CancellationToken cancel) =>
        (await database.QueryAsync(
            "select content from congener.raw_files where lab = $1 and sha256 = $2",
            [lab, sha256], row => row.GetFieldValue<byte[]>(0), cancel)).SingleOrDefault();

    /// <summary>Stores the events, their files, their links in the chain and their read models, or nothing.</summary>
    /// <exception cref="StreamChangedException">An expected stream has grown.</exception>
    public async Task AppendAsync(Caller caller, Changes changes, CancellationToken cancel)
    {
        if (changes.Events.Count == 0)
        {
            return;
        }

        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var newFiles = await KeepAsync(connection, caller.Lab, changes, cancel);
        await TakeTurnAsync(connection, caller.Lab, changes.Expected, cancel);

        // A rollback from here on would leave a hole in the sequence, which holds up every subscription for seconds.
        var recorded = await InsertAsync(transaction, caller, changes);
        await using var after = new NpgsqlBatch(connection);
        var chained = await HashChain.ExtendAsync(
            connection, after, caller.Lab, newFiles, [.. recorded.Select(one => one.Sequence)]);
        foreach (var stored in recorded)
        {
            // PostgreSQL keeps whole microseconds, and a rebuilt row must come out the same.
            var kept = stored with { Time = chained[stored.Sequence].Time.ToDateTimeOffset() };
            foreach (var model in readModels)
            {
                model.Project(after, caller.Lab, kept);
            }
        }

        Announce(after, caller.Lab, recorded);
        await after.ExecuteNonQueryAsync(CancellationToken.None);
        await transaction.CommitAsync(CancellationToken.None);
        foreach (var stored in recorded)
        {
            Telemetry.AppendedEvents.Add(1, new KeyValuePair<string, object?>("type", stored.Event.Descriptor.Name));
        }
    }

    private static void Announce(NpgsqlBatch after, string lab, List<Recorded> recorded)
    {
        const string Notify = "select pg_notify($1, news) from unnest($2) as news";
        var types = recorded.GroupBy(stored => stored.Event.Descriptor.FullName, stored => stored.Sequence);
        after.Add(Notify, Notifications.Appended, recorded.Select(stored => $"{lab} {stored.Stream}").Distinct().ToArray());
        after.Add(Notify, Notifications.Stored, types.Select(type => Invariant($"{type.Max()} {type.Key}")).ToArray());
    }

    // Returns the hashes of the files that the lab did not have.
    private static async Task<List<string>> KeepAsync(
        NpgsqlConnection connection, string lab, Changes changes, CancellationToken cancel)
    {
        const string Insert = "insert into congener.raw_files values ($1, $2, $3) on conflict do nothing";
        var added = new List<string>();
        foreach (var (sha256, content) in changes.Files)
        {
            if (await connection.ExecuteAsync(Insert, [lab, sha256, content], cancel) > 0)
            {
                added.Add(sha256);
            }
        }

        return added;
    }

    // A lab's appends go one at a time, so that its sequence numbers are in the order of commit and no race is lost late.
    private static async Task TakeTurnAsync(
        NpgsqlConnection connection, string lab, Dictionary<string, int> expected, CancellationToken cancel)
    {
        await using var turn = new NpgsqlBatch(connection);

        // A replica that froze or vanished in its turn would hold up the lab, and every subscription with it.
        turn.Add(
            """
            select set_config('idle_in_transaction_session_timeout', '60s', true),
                pg_advisory_xact_lock(hashtextextended('append ' || $1, 0))
            """,
            lab);
        turn.Add(
            """
            select stream from unnest($2, $3) as expected (stream, length)
            where length <> coalesce((select version from congener.mt_streams where tenant_id = $1 and id = stream), 0)
            """,
            lab, expected.Keys.ToArray(), expected.Values.ToArray());
        await using var reader = await turn.ExecuteReaderAsync(cancel);
        await reader.NextResultAsync(cancel);
        if (await reader.ReadAsync(cancel))
        {
            throw new StreamChangedException(reader.GetString(0));
        }
    }

    private async Task<List<Recorded>> InsertAsync(NpgsqlTransaction transaction, Caller caller, Changes changes)
    {
        if (changes.Events.Find(added => !Storable.Contains(added.Event.GetType())).Event is { } unmarked)
        {
            throw new InvalidOperationException($"{unmarked.Descriptor.FullName} lacks the event option.");
        }

        var options = SessionOptions.ForTransaction(transaction);
        options.TenantId = caller.Lab;
        await using var session = marten.LightweightSession(options);
        session.LastModifiedBy = caller.User;
        session.CorrelationId = Telemetry.Trace is { Length: > 0 } trace ? trace : null;
        var streams = changes.Events.GroupBy(added => added.Stream, added => (object)added.Event)
            .Select(stream => session.Events.Append(stream.Key, stream)).ToList();
        await session.SaveChangesAsync();
        return [.. streams.SelectMany(stream => stream.Events).Select(ToRecorded).OrderBy(stored => stored.Sequence)];
    }

    private static Recorded ToRecorded(IEvent stored) =>
        new((IMessage)stored.Data, stored.StreamKey ?? "", stored.Sequence, stored.Timestamp, stored.UserName ?? "");
}
