using Congener.Platform.Store;
using Npgsql;

namespace Congener.Platform.Steps;

/// <summary>The work that waits for a step, in PostgreSQL, for any replica to claim.</summary>
public sealed class Backlog(NpgsqlDataSource database)
{
    public async Task AddAsync<TStep>(string lab, IEnumerable<string> keys, CancellationToken cancel)
        where TStep : Step
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await connection.ExecuteAsync(
            "insert into congener.work (step, lab, key) select $1, $2, unnest($3)", [typeof(TStep).Name, lab, keys.ToArray()], cancel);
    }

    /// <summary>
    /// Claims the oldest work that nobody holds, with all its duplicates, and runs it. The claim is an open transaction,
    /// so the work of a killed replica is free again at once.
    /// </summary>
    /// <param name="run">Gets the step, the work and its earlier attempts. Returns null, or how soon to try again.</param>
    /// <returns>Whether there was any.</returns>
    internal async Task<bool> RunNextAsync(string[] steps, Func<string, Work, int, Task<TimeSpan?>> run, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);

        // The inner limit keeps the planner from trying the lock on rows that it will not return.
        var free = await connection.QueryAsync(
            """
            select step, lab, key
            from (select * from congener.work where step = any($1) and not_before <= now() order by id limit 1000) as due
            where pg_try_advisory_xact_lock(hashtextextended(step || ' ' || lab || ' ' || key, 0)) limit 1
            """,
            [steps], row => Tuple.Create(row.GetString(0), new Work(row.GetString(1), row.GetString(2))), cancel);
        if (free is not [var (step, work)])
        {
            return false;
        }

        var attempts = await connection.ScalarAsync(
            """
            with claimed as (delete from congener.work where step = $1 and lab = $2 and key = $3 returning attempts)
            select max(attempts) from claimed
            """,
            [step, work.Lab, work.Key], cancel);

        // Nothing is left if another replica finished it between our look and our lock.
        if (attempts is int earlier && await run(step, work, earlier) is { } delay)
        {
            await connection.ExecuteAsync(
                "insert into congener.work (step, lab, key, attempts, not_before) values ($1, $2, $3, $4, clock_timestamp() + $5)",
                [step, work.Lab, work.Key, earlier + 1, delay], cancel);
        }

        await transaction.CommitAsync(CancellationToken.None);
        return true;
    }
}
