using System.Net;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Congener.Platform.Store.Backup;
using Congener.Platform.Store.Chain;
using Congener.PrivatePostgres;
using Congener.Store.V1;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;
using Serilog.Events;

namespace Congener.Standalone;

/// <summary>A whole store, with every lab in it, opened for upkeep. No service is started, so nothing is appended.</summary>
public sealed class StoreHost : IAsyncDisposable
{
    private readonly ServiceHost parts;
    private PrivateCluster? cluster;
    private string? checkpointPath;

    private StoreHost(string connectionString) => parts = ServiceHost.Assemble(
        new HostSettings(connectionString, new IPEndPoint(IPAddress.Loopback, 0)) { LogLevel = LogEventLevel.Error },
        StandaloneHost.Modules);

    private NpgsqlDataSource Database => parts.Services.GetRequiredService<NpgsqlDataSource>();

    private IReadOnlyList<ReadModel> ReadModels => [.. parts.Services.GetServices<ReadModel>()];

    /// <summary>Whether the data folder has, or once had, a store.</summary>
    public static bool IsIn(string dataFolder) =>
        Directory.Exists(Path.Join(dataFolder, "postgres", "cluster")) || File.Exists(CheckpointWorker.PathIn(dataFolder));

    /// <summary>Creates the store if the folder has none.</summary>
    public static async Task<StoreHost> OpenFolderAsync(string dataFolder, Action<string> progress, CancellationToken cancel)
    {
        var cluster = await PrivateCluster.OpenAsync(dataFolder, new Progress<string>(progress), cancel);
        try
        {
            var host = await OpenAsync(cluster.ConnectionString, create: true, cancel);
            (host.cluster, host.checkpointPath) = (cluster, CheckpointWorker.PathIn(dataFolder));
            return host;
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    /// <param name="create">Makes the tables. Otherwise opening changes nothing, and the right to read is enough.</param>
    public static async Task<StoreHost> OpenAsync(string connectionString, bool create, CancellationToken cancel)
    {
        var host = new StoreHost(connectionString);
        try
        {
            if (create)
            {
                await host.parts.Services.GetRequiredService<StoreSchema>().EnsureAsync(cancel);
            }

            await using var connection = await host.Database.OpenConnectionAsync(cancel);
            await StoreFormat.RefuseIfNewerAsync(connection, cancel);
            return await StoreSchema.ExistsAsync(connection, cancel)
                ? host
                : throw new BadInputException($"The database '{connection.Database}' holds no Congener store.");
        }
        catch
        {
            await host.DisposeAsync();
            throw;
        }
    }

    /// <summary>Against the data folder's own checkpoint too.</summary>
    /// <param name="lab">Null for every lab.</param>
    public async Task<Verification> VerifyAsync(string? lab, IEnumerable<Checkpoint> checkpoints, CancellationToken cancel)
    {
        List<Checkpoint> all = [.. checkpoints];
        Finding? unreadable = null;
        try
        {
            all.AddRange(File.Exists(checkpointPath) ? [CheckpointFile.Read(checkpointPath)] : []);
        }
        catch (BadInputException damaged)
        {
            unreadable =
                new Finding { Kind = Tampering.Changed, What = "the data folder's checkpoint", Detail = damaged.Message };
        }

        var verification = await ChainVerifier.VerifyAsync(Database, lab, all, cancel);
        if (unreadable is not null)
        {
            verification.Findings.Add(unreadable);
            verification.Intact = false;
        }

        return verification;
    }

    public Task<BackupContents> BackUpAsync(string path, CancellationToken cancel) =>
        StoreBackup.WriteAsync(Database, path, cancel);

    /// <inheritdoc cref="StoreRestore.RunAsync"/>
    public async Task RestoreAsync(BackupFile backup, CancellationToken cancel)
    {
        await StoreRestore.RunAsync(Database, backup, ReadModels, cancel);

        // One that is there speaks of the folder's earlier store, and shows what the backup lacks of it.
        if (checkpointPath is not null && !File.Exists(checkpointPath))
        {
            await CheckpointFile.AdvanceAsync(Database, checkpointPath, cancel);
        }
    }

    public Task<Rebuild> RebuildAsync(CancellationToken cancel) => ReadModelRebuild.RunAsync(Database, ReadModels, cancel);

    public async ValueTask DisposeAsync()
    {
        await using (cluster)
        {
            await parts.DisposeAsync();
        }
    }
}
