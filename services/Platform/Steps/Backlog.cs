using System.Collections.Concurrent;
using Congener.Platform.Operation;
using Congener.Platform.Store;
using Npgsql;

namespace Congener.Platform.Steps;

/// <summary>The work that waits for a step, in PostgreSQL, for any replica to claim.</summary>
public sealed class Backlog(NpgsqlDataSource database)
{
    private readonly ConcurrentQueue<long[]> survived = [];

    public async Task AddAsync<TStep>(string lab, IEnumerable<string> keys, CancellationToken cancel)
        where TStep : Step
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await connection.ExecuteAsync(
            "insert into congener.work (step, lab, key, trace) select $1, $2, unnest($3), $4",
            [typeof(TStep).Name, lab, keys.ToArray(), Telemetry.Trace], cancel);
    }

    internal Task<List<(string Step, long Count)>> CountAsync(string[] steps, CancellationToken cancel) => database.QueryAsync(
        "select wanted, (select count(distinct (lab, key)) from congener.work where step = wanted) from unnest($1) as wanted",
        [steps], row => (row.GetString(0), row.GetInt64(1)), cancel);

    /// <summary>The store was lost before the claim could be ended. That is not held against the work.</summary>
    internal void Excuse(Claim claim) => survived.Enqueue(claim.Rows);

    /// <summary>The oldest work that nobody holds, or null.</summary>
    internal async Task<Claim?> ClaimAsync(string[] steps, CancellationToken cancel)
    {
        var connection = await database.OpenConnectionAsync(cancel);
        var claim = new Claim(connection);
        try
        {
            while (survived.TryDequeue(out var rows))
            {
                await connection.ExecuteAsync(
                    "update congener.work set starts = starts - 1 where id = any($1) and starts > 0", [rows], cancel);
            }

            if (await claim.TakeAsync(steps))
            {
                return claim;
            }
        }
        catch
        {
            await claim.DisposeAsync();
            throw;
        }

        await claim.DisposeAsync();
        return null;
    }
}
