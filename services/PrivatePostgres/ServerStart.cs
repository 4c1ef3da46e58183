using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Congener.PrivatePostgres;

/// <summary>Brings a cluster from any state to a server that takes connections. The caller holds the folder's turn.</summary>
internal sealed class ServerStart(ClusterFolder folder, bool durable, IProgress<string>? progress)
{
    // Another program can take the port first, and a crashed server's sessions take a moment to end.
    private const int Attempts = 4;

    // Recovery after a crash replays the log, which can take minutes on a slow disk.
    private static readonly TimeSpan LongestStart = TimeSpan.FromMinutes(5);

    // From the cluster's folder. Recovery opens every file in there, and on Windows the log is locked while it is written.
    private static readonly string LogName = OperatingSystem.IsWindows() ? @"..\server.log" : "server.log";

    private string Log => Path.GetFullPath(LogName, folder.Cluster);

    public async Task<Postmaster> RunAsync(CancellationToken cancellation)
    {
        if (folder.WasStartedOnAnotherMachine() && folder.HasUsers())
        {
            throw new IOException("It is in use on another machine or in another container. Reach that one with --server.");
        }

        for (var attempt = 1; ; attempt++)
        {
            if (await WaitUntilReadyAsync(() => Postmaster.Running(folder) is not null, cancellation) is { } running)
            {
                return running;
            }

            // After a crash, commands that are still running look for the server on its old port.
            var port = attempt < Attempts && Postmaster.Read(folder) is { } crashed && folder.HasUsers()
                ? crashed.Port
                : FreePort();
            var (started, complaint) = await LaunchAsync(await PrepareAsync(cancellation), port, cancellation);
            if (started is not null)
            {
                return started;
            }

            if (attempt == Attempts)
            {
                var reason = File.Exists(Log) ? string.Join('\n', File.ReadLines(Log).TakeLast(6)) : complaint;
                throw new IOException($"PostgreSQL did not start:\n{reason}");
            }

            await Task.Delay(100 * attempt, cancellation);
        }
    }

    private async Task<Binaries> PrepareAsync(CancellationToken cancellation)
    {
        if (!Directory.Exists(folder.Cluster))
        {
            var newest = await Binaries.FindAsync(folder, null, progress, cancellation);
            progress?.Report($"Creating the store in {folder.DataFolder}");
            await ClusterCreation.CreateAsync(folder, newest, durable, cancellation);
            return newest;
        }

        ClusterCreation.RemoveLeftovers(folder);
        var versionFile = Path.Combine(folder.Cluster, "PG_VERSION");
        return int.TryParse(await File.ReadAllTextAsync(versionFile, cancellation), CultureInfo.InvariantCulture, out var major)
            ? await Binaries.FindAsync(folder, major, progress, cancellation)
            : throw new IOException($"{versionFile} is damaged.");
    }

    private async Task<(Postmaster? Server, string Complaint)> LaunchAsync(
        Binaries binaries, int port, CancellationToken cancellation)
    {
        using var account = await ServerAccount.ForAsync(folder.Cluster, cancellation);

        // PostgreSQL would take any process that now has the dead server's id for a live server.
        if (File.Exists(Postmaster.FileIn(folder)) && Postmaster.Running(folder) is null)
        {
            File.Delete(Postmaster.FileIn(folder));
        }

        folder.RecordOrigin();
        if (File.Exists(Log))
        {
            await Windows.PatientlyAsync(() => File.Move(Log, Log + ".old", overwrite: true), cancellation);
        }

        var settings = $"-p {port} -c listen_addresses=127.0.0.1 -c unix_socket_directories= -c ssl=off -c jit=off"
            + $" -c max_connections=200 -c fsync={(durable ? "on" : "off")}";

        // pg_ctl detaches the server, so Ctrl+C in one command does not take it from the others.
        var start = account.Describe(
            binaries["pg_ctl"], "start", "--silent", "--wait", $"--timeout={(int)LongestStart.TotalSeconds}",
            "-p", binaries["postgres"], "-l", account.PlainName(LogName), "-o", settings);
        start.Environment["PGDATA"] = account.Folder;
        using var control = Process.Start(start)!;
        var server = await WaitUntilReadyAsync(() => !control.HasExited, cancellation);
        return server is not null || File.Exists(Log)
            ? (server, "")
            : (null, Windows.Explain(control.ExitCode) ?? await control.StandardError.ReadToEndAsync(cancellation));
    }

    private async Task<Postmaster?> WaitUntilReadyAsync(Func<bool> isUnderWay, CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < LongestStart)
        {
            var underWay = isUnderWay();
            if (Postmaster.Read(folder) is { IsReady: true } && Postmaster.Running(folder) is { IsReady: true } server)
            {
                return server;
            }

            if (!underWay)
            {
                return null;
            }

            await Task.Delay(Postmaster.PollInterval, cancellation);
        }

        throw new IOException($"PostgreSQL is still not ready after five minutes. See {Log}.");
    }

    private static int FreePort()
    {
        using var socket = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        socket.Bind(new IPEndPoint(IPAddress.Loopback, 0));
        return ((IPEndPoint)socket.LocalEndPoint!).Port;
    }
}
