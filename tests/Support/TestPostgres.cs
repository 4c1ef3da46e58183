using Congener.PrivatePostgres;
using Npgsql;
using Testcontainers.PostgreSql;

namespace Congener.Tests.Support;

/// <summary>One real PostgreSQL for a test process: in a container where Docker answers, else from local binaries.</summary>
public static class TestPostgres
{
    private static readonly Lazy<Task<string>> Server = new(() => Task.Run(StartAsync));

    private static (PrivateCluster Cluster, DirectoryInfo Folder)? local;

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

    /// <summary>
    /// Call it after the last test. Left to the process's exit, removing many databases can outlast the 10 s that xunit
    /// allows, and the run then fails for "foreground threads" with every test passed.
    /// </summary>
    public static async Task StopAsync()
    {
        if (local is var (cluster, folder))
        {
            local = null;
            await cluster.DisposeAsync();
            folder.Delete(recursive: true);
        }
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
        local = (cluster, folder);
        AppDomain.CurrentDomain.ProcessExit += (_, _) => StopAsync().GetAwaiter().GetResult();
        return cluster.ConnectionString;
    }
}
