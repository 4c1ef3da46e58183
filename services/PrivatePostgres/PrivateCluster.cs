using System.ComponentModel;
using System.Net.Sockets;

namespace Congener.PrivatePostgres;

/// <summary>One command's use of the PostgreSQL in a data folder. The first in starts it and the last out stops it.</summary>
public sealed class PrivateCluster : IAsyncDisposable
{
    private readonly ClusterFolder folder;
    private readonly Watcher watcher;
    private readonly Postmaster server;
    private IDisposable? membership;

    private PrivateCluster(ClusterFolder folder, Watcher watcher, Postmaster server)
    {
        this.folder = folder;
        this.watcher = watcher;
        this.server = server;
        ConnectionString = $"Host=127.0.0.1;Port={server.Port};Username={ClusterCreation.UserName};"
            + $"Password={File.ReadAllText(folder.PasswordFile).Trim()};Database=postgres;SSL Mode=Disable";
        membership = folder.Join();
    }

    /// <summary>For Npgsql. It holds the password, so it belongs in no log.</summary>
    public string ConnectionString { get; }

    /// <summary>Creates, starts or joins the cluster.</summary>
    /// <param name="progress">Hears of the slow steps, which only a first use has.</param>
    /// <exception cref="StoreUnavailableException">With the cause.</exception>
    public static Task<PrivateCluster> OpenAsync(
        string dataFolder, IProgress<string>? progress = null, CancellationToken cancellation = default) =>
        OpenAsync(dataFolder, durable: true, progress, cancellation);

    /// <summary>As <c>OpenAsync</c>, but nothing is flushed to disk: for trials, never for a lab's records.</summary>
    public static Task<PrivateCluster> OpenThrowawayAsync(string dataFolder, CancellationToken cancellation = default) =>
        OpenAsync(dataFolder, durable: false, null, cancellation);

    public async ValueTask DisposeAsync()
    {
        using var leaving = Interlocked.Exchange(ref membership, null);
        if (leaving is null)
        {
            return;
        }

        try
        {
            if (Directory.Exists(folder.Home))
            {
                using var turn = await folder.TakeTurnAsync(CancellationToken.None);
                leaving.Dispose();
                await StopIfUnusedAsync(folder);
            }
            else if (server.IsAlive())
            {
                await server.StopAsync(folder);
            }

            watcher.Dismiss();
        }
        catch (Exception error) when (IsMachineFault(error))
        {
            // The command's work is committed and its outcome must stand. The watcher tries again.
        }
        finally
        {
            watcher.Dispose();
        }
    }

    /// <summary>The caller holds the folder's turn.</summary>
    internal static async Task StopIfUnusedAsync(ClusterFolder folder)
    {
        if (!folder.HasUsers() && Postmaster.Running(folder) is { } running)
        {
            await running.StopAsync(folder);
        }
    }

    private static async Task<PrivateCluster> OpenAsync(
        string dataFolder, bool durable, IProgress<string>? progress, CancellationToken cancellation)
    {
        if (string.IsNullOrWhiteSpace(dataFolder))
        {
            throw new StoreUnavailableException("The data folder's name is empty.");
        }

        var folder = new ClusterFolder(dataFolder);
        Watcher? watcher = null;
        try
        {
            folder.Create();
            using var turn = await folder.TakeTurnAsync(cancellation);
            if (Directory.Exists(folder.Cluster) && !File.Exists(folder.PasswordFile))
            {
                throw new IOException($"Its password file {folder.PasswordFile} is missing. Restore it from a copy.");
            }

            watcher = Watcher.Start(folder);
            var server = await new ServerStart(folder, durable, progress).RunAsync(cancellation);
            var cluster = new PrivateCluster(folder, watcher, server);
            watcher = null;
            return cluster;
        }
        catch (Exception error) when (IsMachineFault(error))
        {
            throw new StoreUnavailableException($"The store in {folder.DataFolder} cannot be opened. {error.Message}", error);
        }
        finally
        {
            watcher?.Dispose();
        }
    }

    private static bool IsMachineFault(Exception error) =>
        error is IOException or UnauthorizedAccessException or Win32Exception or SocketException;
}
