using Congener.Store.V1;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>Makes the read models anew from the events, and keeps the version that each was made by.</summary>
public static class ReadModelRebuild
{
    private const int EventsAtOnce = 200;

    /// <summary>All or nothing. Appends wait meanwhile, and readers see the old rows until the end.</summary>
    public static async Task<Rebuild> RunAsync(
        NpgsqlDataSource database, IReadOnlyList<ReadModel> models, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        var outcome = await RunAsync(connection, models, cancel);
        await transaction.CommitAsync(cancel);
        return outcome;
    }

    internal static async Task<Rebuild> RunAsync(
        NpgsqlConnection connection, IReadOnlyList<ReadModel> models, CancellationToken cancel)
    {
        // An append writes its events before its rows, so none is half done once this lock is had.
        await connection.ExecuteLongAsync("lock table congener.mt_events in share row exclusive mode", [], cancel);
        object[] names = [models.Select(model => model.Name).ToArray()];
        await connection.ExecuteAsync("create temporary table old_rows (like congener.read_models) on commit drop", [], cancel);
        await connection.ExecuteLongAsync(
            """
            with gone as (delete from congener.read_models where model = any($1) returning *)
            insert into old_rows select * from gone
            """,
            names, cancel);
        var outcome = new Rebuild();
        var last = long.MinValue;
        while (await NextAsync(connection, last, cancel) is [.., var newest] page)
        {
            await using var rows = new NpgsqlBatch(connection);
            foreach (var stored in page)
            {
                if (Recorded.Of(stored) is not { } recorded)
                {
                    outcome.UnreadableEvents++;
                    continue;
                }

                foreach (var model in models)
                {
                    model.Project(rows, stored.Lab, recorded);
                }
            }

            if (rows.BatchCommands.Count > 0)
            {
                await rows.ExecuteNonQueryAsync(cancel);
            }

            outcome.Events += page.Count;
            last = newest.Sequence;
        }

        await connection.ExecuteAsync("delete from congener.read_model_state where model = any($1)", names, cancel);
        await connection.ExecuteAsync(
            "insert into congener.read_model_state (model, version, format) select unnest($1), unnest($2), $3",
            [.. names, models.Select(model => model.Version).ToArray(), StoreFormat.Version], cancel);
        var counts = connection.StreamAsync(
            """
            select count(made.id), count(*) filter (where made is distinct from was)
            from (select * from congener.read_models where model = any($1)) as made
            full join old_rows as was using (lab, model, id)
            """,
            names, cancel);
        await foreach (var row in counts)
        {
            (outcome.Rows, outcome.CorrectedRows) = (row.GetInt64(0), row.GetInt64(1));
        }

        return outcome;
    }

    /// <summary>Those that are new, or whose rows were made by another version, or under another format.</summary>
    internal static async Task<List<ReadModel>> OutdatedAsync(
        NpgsqlConnection connection, IEnumerable<ReadModel> models, CancellationToken cancel)
    {
        var built = await connection.QueryAsync(
            "select model, version from congener.read_model_state where format = $1", [StoreFormat.Version],
            row => (row.GetString(0), row.GetInt32(1)), cancel);
        return [.. models.ExceptBy(built, model => (model.Name, model.Version))];
    }

    private static Task<List<StoredEvent>> NextAsync(NpgsqlConnection connection, long after, CancellationToken cancel) =>
        connection.QueryAsync(
            $"select {StoredRows.EventColumns} from congener.mt_events e where seq_id > $1 order by seq_id limit $2",
            [after, EventsAtOnce], row => StoredRows.Event(row), cancel);
}
