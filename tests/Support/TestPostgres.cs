using Congener.PrivatePostgres;
using Npgsql;
using Testcontainers.PostgreSql;

namespace Congener.Tests.Support;

/// <summary>One real PostgreSQL for a test process: in a container where Docker answers, else from local binaries.</summary>
public static class TestPostgres
{
    private static readonly Lazy<Task<string>> Server = new(() => Task.Run(StartAsync));

    /// <summary>The connection string of a new, empty database.</summary>
    public static async Task<string> NewDatabaseAsync()
    {
        var name = $"test_{Guid.NewGuid():N}";
        await using var connection = new NpgsqlConnection(await Server.Value);
        await connection.OpenAsync();
        await using var create = new NpgsqlCommand($"create database {name}", connection);
        await create.ExecuteNonQueryAsync();

        // Finished tests' idle connections would otherwise use up the server's 200.
        return new NpgsqlConnectionStringBuilder(await Server.Value)
        {
            Database = name,
            ConnectionIdleLifetime = 2,
            ConnectionPruningInterval = 1,
        }.ConnectionString;
    }

    private static async Task<string> StartAsync()
    {
        if (Docker.Answers)
        {
            // Testcontainers removes it when this process ends.
            var container = new PostgreSqlBuilder("postgres:17-alpine").WithCommand("-c", "max_connections=200").Build();
            await container.StartAsync();
            return container.GetConnectionString();
        }

        var folder = Directory.CreateTempSubdirectory("congener-test-");
        var cluster = await PrivateCluster.OpenThrowawayAsync(folder.FullName);
        AppDomain.CurrentDomain.ProcessExit += (_, _) =>
        {
            cluster.DisposeAsync().AsTask().GetAwaiter().GetResult();
            folder.Delete(recursive: true);
        };
        return cluster.ConnectionString;
    }
}
