using System.Diagnostics;

namespace Congener.PrivatePostgres;

/// <summary>The cluster's files, and the locks by which commands share it. The system frees a killed command's locks.</summary>
internal sealed class ClusterFolder(string dataFolder)
{
    private static readonly TimeSpan LongestTurn = TimeSpan.FromMinutes(10);

    public string DataFolder { get; } = Path.GetFullPath(dataFolder);

    public string Home => Path.Combine(DataFolder, "postgres");

    /// <summary>PostgreSQL's own directory. It appears by a rename, so it is either absent or complete.</summary>
    public string Cluster => Path.Combine(Home, "cluster");

    public string PasswordFile => Path.Combine(Home, "password");

    private string OriginFile => Path.Combine(Home, "origin");

    private string TurnLock => Path.Combine(Home, "turn.lock");

    private string UsersLock => Path.Combine(Home, "users.lock");

    // Process ids and loopback ports mean something only on one machine and in one container.
    private static string ThisMachine =>
        $"{Environment.MachineName} {(OperatingSystem.IsLinux() ? new FileInfo("/proc/self/ns/pid").LinkTarget : null)}";

    public void Create()
    {
        Directory.CreateDirectory(Home);
        Unix.SetMode(Home, Unix.IsRoot && !OperatingSystem.IsLinux() ? Unix.PassableFolder : Unix.PrivateFolder);

        // Only opening creates files, so a watcher never gets in the way of someone who is deleting the folder.
        if (!File.Exists(TurnLock))
        {
            TryLock(TurnLock, FileMode.OpenOrCreate)?.Dispose();
        }
    }

    /// <summary>Waits for the sole right to create, start, join, leave or stop the cluster.</summary>
    public async Task<IDisposable> TakeTurnAsync(CancellationToken cancellation)
    {
        var waited = Stopwatch.StartNew();
        while (waited.Elapsed < LongestTurn)
        {
            if (TryLock(TurnLock) is { } turn)
            {
                return turn;
            }

            await Task.Delay(10, cancellation);
        }

        throw new IOException("Another command has been starting or stopping it for ten minutes.");
    }

    /// <summary>Counts the caller as a user until the result is disposed. Call it during a turn.</summary>
    public IDisposable Join() => new FileStream(UsersLock, FileMode.OpenOrCreate, FileAccess.Read, FileShare.Read);

    public bool HasUsers()
    {
        if (!File.Exists(UsersLock))
        {
            return false;
        }

        using var alone = TryLock(UsersLock);
        return alone is null;
    }

    /// <summary>Notes where the server is being started, since a copy of the folder carries the original's process id.</summary>
    public void RecordOrigin() => File.WriteAllText(OriginFile, $"{ThisMachine}\n{Home}");

    public bool WasStartedOnAnotherMachine() => Origin() is [var machine, _] && machine != ThisMachine;

    /// <summary>Whether the server was last started in a folder that still exists and is not this one by another name.</summary>
    public bool IsCopy()
    {
        if (Origin() is not [_, var home] || home == Home || !Directory.Exists(home))
        {
            return false;
        }

        var name = $"probe-{Guid.NewGuid():N}";
        using var probe = File.Create(Path.Combine(Home, name), 1, FileOptions.DeleteOnClose);
        return !File.Exists(Path.Combine(home, name));
    }

    private string[] Origin() => File.Exists(OriginFile) ? File.ReadAllText(OriginFile).Split('\n', 2) : [];

    private static FileStream? TryLock(string path, FileMode mode = FileMode.Open)
    {
        const int LinuxWouldBlock = 11, BsdWouldBlock = 35, WindowsSharingViolation = unchecked((int)0x80070020);
        try
        {
            return new FileStream(path, mode, FileAccess.ReadWrite, FileShare.None);
        }
        catch (IOException error) when (error.HResult is LinuxWouldBlock or BsdWouldBlock or WindowsSharingViolation)
        {
            return null;
        }
    }
}
