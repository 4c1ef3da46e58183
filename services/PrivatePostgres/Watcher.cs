using System.Diagnostics;

namespace Congener.PrivatePostgres;

/// <summary>Leaves the cluster on behalf of a command that dies without doing so.</summary>
/// <remarks>
/// A shell waits on a pipe from the command. A line means that all is well. If the pipe closes without one, the shell
/// runs <see cref="ClusterProgram"/>. Windows has no such shell, so there that program itself waits.
/// </remarks>
internal sealed class Watcher(Process process) : IDisposable
{
    private const string Script = "trap '' HUP INT TERM; exec >/dev/null 2>&1; read -r line || exec \"$@\"";

    public static Watcher Start(ClusterFolder folder)
    {
        string[] command = [.. ClusterProgram.Command(), "release", folder.DataFolder];
        if (!OperatingSystem.IsWindows())
        {
            // In a session of its own it also survives a kill of the command's whole process group.
            var setsid = Tool.SearchPath().Select(place => Tool.In(place, "setsid")).Where(File.Exists).Take(1);
            command = [.. setsid, "/bin/sh", "-c", Script, "congener-watcher", .. command];
        }

        return new Watcher(Process.Start(Tool.Describe(command[0], command[1..]))!);
    }

    public static async Task CleanUpAsync(ClusterFolder folder)
    {
        if (OperatingSystem.IsWindows() && Console.IsInputRedirected && await Console.In.ReadLineAsync() is not null)
        {
            return;
        }

        // Twice, because a server or an initdb that was launched just before the kill may not have shown itself yet.
        foreach (var pause in new[] { TimeSpan.Zero, TimeSpan.FromSeconds(5) })
        {
            await Task.Delay(pause);
            if (!Directory.Exists(folder.Home))
            {
                return;
            }

            using var turn = await folder.TakeTurnAsync(CancellationToken.None);
            await PrivateCluster.StopIfUnusedAsync(folder);
            ClusterCreation.RemoveLeftovers(folder);
        }
    }

    public void Dismiss()
    {
        try
        {
            process.StandardInput.WriteLine();
        }
        catch (IOException)
        {
            // Someone has ended it already.
        }
    }

    /// <summary>Unless it was dismissed, the watcher now cleans up.</summary>
    public void Dispose()
    {
        process.StandardInput.BaseStream.Dispose();
        process.Dispose();
    }
}
