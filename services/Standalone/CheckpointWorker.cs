using System.Data.Common;
using Congener.Metrology;
using Congener.Platform.Store.Chain;
using Npgsql;

namespace Congener.Standalone;

/// <summary>Keeps the data folder's checkpoint up to date while the services run, and once more when they have stopped.</summary>
internal sealed class CheckpointWorker : IAsyncDisposable
{
    private readonly PeriodicTimer timer = new(TimeSpan.FromSeconds(2));
    private readonly HashSet<string> told = [];
    private readonly NpgsqlDataSource database;
    private readonly string path;
    private readonly Action<string> warn;
    private readonly Task running;

    public CheckpointWorker(string connectionString, string dataFolder, Action<string> warn)
    {
        (database, path, this.warn) = (NpgsqlDataSource.Create(connectionString), PathIn(dataFolder), warn);
        running = RunAsync();
    }

    public static string PathIn(string dataFolder) => Path.Join(Path.GetFullPath(dataFolder), "checkpoint.json");

    public async ValueTask DisposeAsync()
    {
        timer.Dispose();
        await running;
        await database.DisposeAsync();
    }

    private async Task RunAsync()
    {
        while (await timer.WaitForNextTickAsync())
        {
            await AdvanceAsync();
        }

        await AdvanceAsync();
    }

    // The lab's work is committed whatever happens here, so trouble is told and stops nothing.
    private async Task AdvanceAsync()
    {
        try
        {
            foreach (var lab in await CheckpointFile.AdvanceAsync(database, path, CancellationToken.None))
            {
                Tell($"The records of '{lab}' no longer fit {path}. Run 'congener audit verify'.");
            }
        }
        catch (Exception error) when (error is BadInputException or IOException or UnauthorizedAccessException or DbException)
        {
            Tell($"The checkpoint is not kept up to date: {error.Message}");
        }
    }

    private void Tell(string warning)
    {
        if (told.Add(warning))
        {
            warn(warning);
        }
    }
}
