using System.Runtime.CompilerServices;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>Runs SQL with its values as the parameters $1, $2 and so on, never as text.</summary>
public static class Sql
{
    private const string IdleInTransactionTimeout = "25P03";

    public static async Task<int> ExecuteAsync(
        this NpgsqlConnection connection, string sql, object[] values, CancellationToken cancel)
    {
        await using var command = Command(connection, sql, values);
        return await command.ExecuteNonQueryAsync(cancel);
    }

    public static async Task<object?> ScalarAsync(
        this NpgsqlConnection connection, string sql, object[] values, CancellationToken cancel)
    {
        await using var command = Command(connection, sql, values);
        return await command.ExecuteScalarAsync(cancel);
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlConnection connection, string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancel)
    {
        await using var command = Command(connection, sql, values);
        await using var reader = await command.ExecuteReaderAsync(cancel);
        var rows = new List<T>();
        while (await reader.ReadAsync(cancel))
        {
            rows.Add(read(reader));
        }

        return rows;
    }

    public static async Task<List<T>> QueryAsync<T>(
        this NpgsqlDataSource database, string sql, object[] values, Func<NpgsqlDataReader, T> read, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        return await connection.QueryAsync(sql, values, read, cancel);
    }

    /// <summary>For a statement over the whole store, which may take as long as it needs.</summary>
    public static async Task ExecuteLongAsync(
        this NpgsqlConnection connection, string sql, object[] values, CancellationToken cancel)
    {
        await using var command = Command(connection, sql, values);
        command.CommandTimeout = 0;
        await command.ExecuteNonQueryAsync(cancel);
    }

    /// <summary>For a query over the whole store: the reader at each row in turn, with no time limit.</summary>
    public static async IAsyncEnumerable<NpgsqlDataReader> StreamAsync(
        this NpgsqlConnection connection, string sql, object[] values, [EnumeratorCancellation] CancellationToken cancel)
    {
        await using var command = Command(connection, sql, values);
        command.CommandTimeout = 0;
        await using var reader = await command.ExecuteReaderAsync(cancel);
        while (await reader.ReadAsync(cancel))
        {
            yield return reader;
        }
    }

    public static void Add(this NpgsqlBatch batch, string sql, params object[] values)
    {
        var command = new NpgsqlBatchCommand(sql);
        command.Parameters.AddRange(Parameters(values));
        batch.BatchCommands.Add(command);
    }

    /// <summary>Whether the database is out of reach for now, so that trying again may help.</summary>
    public static bool IsOutage(Exception error) =>
        error is NpgsqlException { IsTransient: true } or TimeoutException
            or PostgresException { SqlState: IdleInTransactionTimeout }
        || (error.InnerException is { } inner && IsOutage(inner));

    private static NpgsqlCommand Command(NpgsqlConnection connection, string sql, object[] values)
    {
        var command = new NpgsqlCommand(sql, connection);
        command.Parameters.AddRange(Parameters(values));
        return command;
    }

    private static NpgsqlParameter[] Parameters(object[] values) =>
        Array.ConvertAll(values, value => new NpgsqlParameter { Value = value });
}
