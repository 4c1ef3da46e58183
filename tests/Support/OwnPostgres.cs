using System.Diagnostics;
using System.Globalization;
using Congener.PrivatePostgres;

namespace Congener.Tests.Support;

/// <summary>A PostgreSQL that nothing else uses, so that it can be crashed or measured.</summary>
public sealed class OwnPostgres : IAsyncDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("congener-test-");
    private readonly List<PrivateCluster> uses = [];

    public string ConnectionString => uses[0].ConnectionString;

    public int ProcessId => int.Parse(
        File.ReadLines(Path.Join(folder.FullName, "postgres", "cluster", "postmaster.pid")).First(),
        CultureInfo.InvariantCulture);

    /// <summary>After a crash it recovers, on the port that it had.</summary>
    /// <param name="durable">Whether commits wait for the disk. A killed process loses nothing either way.</param>
    public async Task StartAsync(bool durable = false) => uses.Add(
        await (durable ? PrivateCluster.OpenAsync(folder.FullName) : PrivateCluster.OpenThrowawayAsync(folder.FullName)));

    public async Task KillAsync()
    {
        using var server = Process.GetProcessById(ProcessId);
        server.Kill(entireProcessTree: true);
        await Task.WhenAny(server.WaitForExitAsync(), Task.Delay(TimeSpan.FromSeconds(2)));
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var use in uses)
        {
            await use.DisposeAsync();
        }

        folder.Delete(recursive: true);
    }
}
