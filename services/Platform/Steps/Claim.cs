using System.Data;
using Congener.Platform.Store;
using Npgsql;

namespace Congener.Platform.Steps;

/// <summary>
/// The sole right to one piece of work. It is a lock of the connection, so the work of a killed replica is free again at once.
/// An open transaction would do that too, and would keep every subscription waiting at a hole in the sequence.
/// </summary>
internal sealed class Claim(NpgsqlConnection connection) : IAsyncDisposable
{
    // What a crash of PostgreSQL loses of these changes only makes a step run again.
    private const string NoFlush = "select set_config('synchronous_commit', 'off', true)";
    private const string Unlock = "select pg_advisory_unlock_all()";

    private bool mayHoldLock = true;

    public string Step { get; private set; } = "";

    public Work Work { get; private set; } = new("", "");

    /// <summary>Of the queue, once it has begun.</summary>
    public long[] Rows { get; private set; } = [];

    /// <summary>Runs that began and never ended, because the process died.</summary>
    public int Interruptions { get; private set; }

    /// <summary>Runs that ended by asking for another.</summary>
    public int Attempts { get; private set; }

    /// <summary>Of the events that called for it, oldest first.</summary>
    public IReadOnlyList<string> Traces { get; private set; } = [];

    public async Task<bool> TakeAsync(string[] steps)
    {
        // The inner limit keeps the planner from trying the lock on rows that it will not return.
        var free = await connection.QueryAsync(
            """
            select step, lab, key, starts
            from (select * from congener.work where step = any($1) and not_before <= now() order by id limit 1000) as due
            where pg_try_advisory_lock(hashtextextended(step || ' ' || lab || ' ' || key, 0)) limit 1
            """,
            [steps],
            row => (Step, Work, Interruptions) =
                (row.GetString(0), new Work(row.GetString(1), row.GetString(2)), row.GetInt32(3)),
            CancellationToken.None);
        return mayHoldLock = free.Count > 0;
    }

    /// <summary>Takes in the work's duplicates, and leaves a mark that outlives this process.</summary>
    /// <returns>False if another replica finished it between our look and our lock.</returns>
    public async Task<bool> BeginAsync()
    {
        await using var batch = new NpgsqlBatch(connection);
        batch.Add(
            """
            with begun as (update congener.work set starts = starts + 1 where step = $1 and lab = $2 and key = $3 returning *)
            select array_agg(id), max(attempts), array_agg(trace order by id) from begun having count(*) > 0
            """,
            Step, Work.Lab, Work.Key);
        batch.Add(NoFlush);
        await using var reader = await batch.ExecuteReaderAsync();
        if (await reader.ReadAsync())
        {
            (Rows, Attempts) = (reader.GetFieldValue<long[]>(0), reader.GetInt32(1));
            Traces = [.. reader.GetFieldValue<string[]>(2).Where(trace => trace.Length > 0).Distinct()];
        }

        return Rows.Length > 0;
    }

    /// <param name="again">How soon to try again, or null if the work is done.</param>
    public async Task EndAsync(TimeSpan? again)
    {
        await using var batch = new NpgsqlBatch(connection);
        batch.Add("delete from congener.work where id = any($1)", Rows);
        if (again is { } delay)
        {
            batch.Add(
                "insert into congener.work (step, lab, key, attempts, not_before, trace) values ($1, $2, $3, $4, now() + $5, $6)",
                Step, Work.Lab, Work.Key, Attempts + 1, delay, Traces is [.., var last] ? last : "");
        }

        batch.Add(NoFlush);
        batch.Add(Unlock);
        await batch.ExecuteNonQueryAsync();
        mayHoldLock = false;
    }

    public async ValueTask DisposeAsync()
    {
        await using (connection)
        {
            if (mayHoldLock && connection.State == ConnectionState.Open)
            {
                await connection.ExecuteAsync(Unlock, [], CancellationToken.None);
            }
        }
    }
}
