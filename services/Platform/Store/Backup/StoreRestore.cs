using Congener.Metrology;
using Congener.Store.V1;
using Npgsql;
using NpgsqlTypes;

namespace Congener.Platform.Store.Backup;

/// <summary>Fills an empty store from a backup, in one transaction.</summary>
public static class StoreRestore
{
    /// <exception cref="BadInputException">The store holds records, or is in use. It is left as it was.</exception>
    public static async Task RunAsync(
        NpgsqlDataSource database, BackupFile backup, IReadOnlyList<ReadModel> models, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await ClaimAsync(connection, cancel);
        try
        {
            await CopyAsync(connection, backup.Entries(), cancel);
        }
        catch (PostgresException error) when (error.SqlState[..2] is "22" or "23")
        {
            // A value or a key that no store could have held.
            throw new BadInputException($"The backup contradicts itself ({error.MessageText}). Nothing was restored.", error);
        }

        await ReadModelRebuild.RunAsync(connection, models, cancel);

        // Appends that were under way left holes in the sequence. Nothing will fill them, so no subscription is to wait.
        await connection.ExecuteAsync(
            """
            with top as (select greatest((select max(seq_id) from congener.mt_events),
                                         (select max(last_seq_id) from congener.mt_event_progression)) as seq_id)
            insert into congener.mt_event_progression (name, last_seq_id)
            select 'HighWaterMark', setval('congener.mt_events_sequence', seq_id) from top where seq_id > 0
            """,
            [], cancel);
        await connection.ExecuteLongAsync(
            "analyze congener.mt_events, congener.mt_streams, congener.chain, congener.read_models", [], cancel);
        await transaction.CommitAsync(cancel);
    }

    private static async Task ClaimAsync(NpgsqlConnection connection, CancellationToken cancel)
    {
        var alone = await connection.ScalarAsync(
            $"select pg_try_advisory_xact_lock({Notifications.ServingLock})", [], cancel) is true;
        if (alone)
        {
            await connection.ExecuteAsync(
                "lock table congener.raw_files, congener.mt_streams, congener.mt_events, congener.mt_event_progression", [],
                cancel);
        }

        const string AnyRecord = """
            select exists (select from congener.mt_events) or exists (select from congener.raw_files)
                or exists (select from congener.chain) or exists (select from congener.mt_streams)
            """;
        if (await connection.ScalarAsync(AnyRecord, [], cancel) is true)
        {
            throw new BadInputException("The store already holds records, and a restore never overwrites. Choose an empty one.");
        }

        if (!alone)
        {
            throw new BadInputException("Services or another restore are running on the store. Stop them, and restore again.");
        }

        await connection.ExecuteAsync("delete from congener.mt_event_progression; delete from congener.work", [], cancel);
    }

    private static async Task CopyAsync(NpgsqlConnection connection, IEnumerable<BackupEntry> entries, CancellationToken cancel)
    {
        using var next = entries.Where(entry => entry.Header is null).Select(RowOf).GetEnumerator();
        for (var more = next.MoveNext(); more;)
        {
            var table = next.Current.Table;
            await using var copy = await connection.BeginBinaryImportAsync(
                $"copy congener.{table} from stdin (format binary)", cancel);
            copy.Timeout = TimeSpan.FromHours(1);
            for (; more && next.Current.Table == table; more = next.MoveNext())
            {
                await copy.StartRowAsync(cancel);
                foreach (var value in next.Current.Values)
                {
                    await (value is Jsonb json
                        ? copy.WriteAsync(json.Text, NpgsqlDbType.Jsonb, cancel)
                        : copy.WriteAsync(value, cancel));
                }
            }

            await copy.CompleteAsync(cancel);
        }
    }

    private static (string Table, object?[] Values) RowOf(BackupEntry entry) => entry switch
    {
        { Stream: { } stream } => ("mt_streams (tenant_id, id, version, created, timestamp)",
            [stream.Lab, stream.Name, stream.Version, stream.CreateTime?.ToDateTime(), stream.UpdateTime?.ToDateTime()]),
        { Event: { } stored } => (
            "mt_events (seq_id, tenant_id, stream_id, version, type, data, timestamp, user_name, id, correlation_id, "
                + "mt_dotnet_type)",
            [
                stored.Sequence, stored.Lab, stored.Stream, stored.Version, stored.Type, new Jsonb(stored.Json),
                stored.Time?.ToDateTime(), stored.User, Guid.TryParse(stored.Id, out var id) ? id : null,
                stored.CorrelationId.Length > 0 ? stored.CorrelationId : null,
                EventTypes.Find(stored.Type) is { } type ? EventTypes.ClassName(type) : null,
            ]),
        { File: { } file } => ("raw_files (lab, sha256, content)", [file.Lab, file.Sha256, file.Content.Memory]),
        { Link: { } link } => ("chain (lab, place, seq_id, stream, version, type, content, hash)",
            [link.Lab, link.Place, link.Sequence, link.Stream, link.Version, link.Type, link.Content, link.Hash]),
        { Work: { } work } => ("work (step, lab, key)", [work.Step, work.Lab, work.Key]),
        _ => ("mt_event_progression (name, last_seq_id)", [entry.Position.Name, entry.Position.Sequence]),
    };

    private sealed record Jsonb(string Text);
}
