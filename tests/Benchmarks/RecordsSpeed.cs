using System.Diagnostics;
using System.Security.Cryptography;
using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.V1;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Platform.Store.Backup;
using Congener.Standalone;
using Congener.Tests.Support;
using Marten;
using Microsoft.Extensions.DependencyInjection;

namespace Congener.Benchmarks;

/// <summary>What the hash chain adds to an append, and what verifying, backing up and restoring cost beside storing.</summary>
internal static class RecordsSpeed
{
    private const int Rounds = 400, Runs = 300;
    private const double Most = 3;

    private static readonly Caller Lab = Caller.Service("lab");
    private static readonly CancellationToken Never = CancellationToken.None;

    public static async Task<bool> RunAsync(string[] _)
    {
        var trace = Encoding.UTF8.GetBytes(SyntheticTrace.Spirit(100).ToCsv());
        var table =
            new PeaksIntegrated { Peaks = { Integrator.Integrate(InstrumentFile.Read("run.csv", trace)[0].Signal!).Peaks } };
        return await AppendAsync(table) & await WholeStoreAsync(trace, table);
    }

    private static async Task<bool> AppendAsync(PeaksIntegrated table)
    {
        await using var host = await OpenAsync(await TestPostgres.NewDatabaseAsync());
        var (store, marten) =
            (host.Services.GetRequiredService<EventStore>(), host.Services.GetRequiredService<IDocumentStore>());
        double chainedS = double.MaxValue, bareS = double.MaxValue;
        for (var round = 0; round < Rounds; round++)
        {
            var stream = $"peaks/{round}";
            chainedS = Math.Min(
                chainedS, await SecondsAsync(() => store.AppendAsync(Lab, new Changes().Add(stream, table), Never)));
            bareS = Math.Min(bareS, await SecondsAsync(async () =>
            {
                await using var session = marten.LightweightSession("bare");
                session.Events.Append(stream, table);
                await session.SaveChangesAsync();
            }));
        }

        return Measure.Report(
            $"a peak table: {1000 * chainedS:F2} ms with the lab's lock and chain, {1000 * bareS:F2} ms by Marten alone "
            + $"({chainedS / bareS:F1} times; at most {Most})",
            chainedS <= Most * bareS);
    }

    private static async Task<bool> WholeStoreAsync(byte[] trace, PeaksIntegrated table)
    {
        var (database, path) = (await TestPostgres.NewDatabaseAsync(), Path.GetTempFileName());
        await using var host = await OpenAsync(database);
        var storeS = await SecondsAsync(async () =>
        {
            for (var run = 0; run < Runs; run++)
            {
                byte[] file = [.. trace, .. BitConverter.GetBytes(run)];
                var sha256 = Convert.ToHexStringLower(SHA256.HashData(file));
                var changes = new Changes().Keep(sha256, file).Add($"file/{sha256}", new RawFileStored())
                    .Add($"peaks/{run}", table);
                await host.Services.GetRequiredService<EventStore>().AppendAsync(Lab, changes, Never);
            }
        });

        await using var old = await StoreHost.OpenAsync(database, create: false, Never);
        await using var fresh = await StoreHost.OpenAsync(await TestPostgres.NewDatabaseAsync(), create: true, Never);
        var verifyS = await SecondsAsync(() => old.VerifyAsync(null, [], Never));
        var backupS = await SecondsAsync(() => old.BackUpAsync(path, Never));
        var restoreS = await SecondsAsync(async () =>
        {
            using var backup = await BackupFile.OpenAsync(path, Never);
            await fresh.RestoreAsync(backup, Never);
        });
        var backupMb = new FileInfo(path).Length / 1e6;
        File.Delete(path);
        return Measure.Report(
            $"{Runs} runs of {Runs * trace.Length / 1e6:F0} MB, stored in {storeS:F1} s and backed up as {backupMb:F0} MB: "
            + $"verify takes {verifyS / storeS:F1}, backup {backupS / storeS:F1} and restore {restoreS / storeS:F1} "
            + $"times as long (at most {Most})",
            new[] { verifyS, backupS, restoreS }.Max() <= Most * storeS);
    }

    private static async Task<ServiceHost> OpenAsync(string database)
    {
        var host = ServiceHost.Assemble(new HostSettings(database, HostSettings.ParseEndPoint("0")), StandaloneHost.Modules);
        await host.Services.GetRequiredService<StoreSchema>().EnsureAsync(Never);
        return host;
    }

    private static async Task<double> SecondsAsync(Func<Task> work)
    {
        var started = Stopwatch.GetTimestamp();
        await work();
        return Stopwatch.GetElapsedTime(started).TotalSeconds;
    }
}
