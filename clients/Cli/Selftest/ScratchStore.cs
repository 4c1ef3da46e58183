using Congener.PrivatePostgres;
using Npgsql;

namespace Congener.Cli.Selftest;

/// <summary>A store in the temporary folder, kept running for the commands that use it and then deleted.</summary>
internal sealed class ScratchStore : IAsyncDisposable
{
    private PrivateCluster? cluster;

    public string Folder { get; } = Directory.CreateTempSubdirectory("congener-selftest-").FullName;

    /// <returns>What the server says of itself.</returns>
    public async Task<(string Version, string Binaries)> StartAsync(CancellationToken cancel)
    {
        cluster = await PrivateCluster.OpenThrowawayAsync(Folder, cancel);
        await using var source = NpgsqlDataSource.Create(cluster.ConnectionString);
        await using var question =
            source.CreateCommand("select current_setting('server_version'), setting from pg_config where name = 'BINDIR'");
        await using var row = await question.ExecuteReaderAsync(cancel);
        await row.ReadAsync(cancel);
        return (row.GetString(0), row.GetString(1));
    }

    public async ValueTask DisposeAsync()
    {
        await (cluster?.DisposeAsync() ?? ValueTask.CompletedTask);
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A virus scanner may hold a file. That is no reason to lose the findings.
        }
    }
}
