using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;

namespace Congener.PrivatePostgres;

/// <summary>What a cluster's postmaster.pid says of its server. The file outlives a crash, and travels with a copy.</summary>
internal sealed record Postmaster(int ProcessId, long StartedUnixS, int Port, bool IsReady)
{
    /// <summary>pg_ctl looks every 100 ms, which every command would pay twice.</summary>
    public static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(2);

    private static readonly TimeSpan LongestStop = TimeSpan.FromMinutes(2);

    public static string FileIn(ClusterFolder folder) => Path.Combine(folder.Cluster, "postmaster.pid");

    /// <summary>Null where the file is absent or not yet written.</summary>
    public static Postmaster? Read(ClusterFolder folder)
    {
        if (!File.Exists(FileIn(folder)))
        {
            return null;
        }

        try
        {
            using var reader = new StreamReader(
                new FileStream(FileIn(folder), FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete));
            var lines = reader.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries);
            return lines is [var id, _, var started, var port, .. var rest]
                && int.TryParse(id, CultureInfo.InvariantCulture, out var processId) && processId > 0
                && long.TryParse(started, CultureInfo.InvariantCulture, out var startedUnixS)
                && ushort.TryParse(port, CultureInfo.InvariantCulture, out var portNumber)
                ? new Postmaster(processId, startedUnixS, portNumber, rest.Contains("ready"))
                : null;
        }
        catch (FileNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The live server of this very folder, in any state.</summary>
    public static Postmaster? Running(ClusterFolder folder) =>
        Read(folder) is { } server && server.IsAlive() && !folder.IsCopy() ? server : null;

    /// <summary>Ends open sessions, writes a checkpoint and returns once the folder is safe to copy.</summary>
    public async Task StopAsync(ClusterFolder folder)
    {
        if (OperatingSystem.IsWindows())
        {
            var binaries = await Binaries.FindAsync(folder, null, null, CancellationToken.None);
            await Tool.RunAsync(Tool.Describe(binaries["pg_ctl"], "kill", "INT", $"{ProcessId}"), CancellationToken.None);
        }
        else if (Unix.Signal(ProcessId, Unix.Interrupt) != 0 && IsAlive())
        {
            throw new IOException($"This user may not stop PostgreSQL, process {ProcessId}.");
        }

        var waited = Stopwatch.StartNew();
        while (IsAlive())
        {
            if (waited.Elapsed > LongestStop)
            {
                throw new IOException($"PostgreSQL, process {ProcessId}, does not stop.");
            }

            await Task.Delay(PollInterval);
        }
    }

    public bool IsAlive()
    {
        try
        {
            using var process = Process.GetProcessById(ProcessId);
            var isZombie = OperatingSystem.IsLinux() && process.WorkingSet64 == 0;

            // Ids are reused, so the start time must match too. If the clock has been set since, the port decides.
            return !isZombie && process.ProcessName.StartsWith("postgres", StringComparison.Ordinal)
                && (Math.Abs(new DateTimeOffset(process.StartTime).ToUnixTimeSeconds() - StartedUnixS) <= 10 || Listens());
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException or Win32Exception)
        {
            return false;
        }
    }

    private bool Listens()
    {
        try
        {
            using var client = new TcpClient(AddressFamily.InterNetwork);
            client.Connect(IPAddress.Loopback, Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }
}
