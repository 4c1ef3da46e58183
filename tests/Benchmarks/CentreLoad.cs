using System.Diagnostics;
using Congener.Acquisition.V1;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Sdk;
using Congener.Standalone;
using Congener.Tests.Support;
using Npgsql;

namespace Congener.Benchmarks;

/// <summary>The sixth service of the load benchmark, on a database of its own, and the approvals that reach it.</summary>
internal sealed class CentreLoad(ServiceProcess centre, IReadOnlyList<string> settings) : IAsyncDisposable
{
    private static readonly Caller Office = Caller.Owner("centre");

    public Process Process => centre.Process;

    /// <summary>The flags that make the labs' services publish to it.</summary>
    public IReadOnlyList<string> Settings => settings;

    public static async Task<CentreLoad> StartAsync(NpgsqlDataSource server, string connectionString, IEnumerable<string> labs)
    {
        await server.CreateCommand("create database centre").ExecuteNonQueryAsync();
        var store = new NpgsqlConnectionStringBuilder(connectionString) { Database = "centre" }.ConnectionString;
        var keys = new List<string>();
        var setUp = new HostSettings(store, HostSettings.ParseEndPoint("0")) { LogLevel = Serilog.Events.LogEventLevel.Error };
        await using (var host = await ServiceHost.StartAsync(setUp, StandaloneHost.Modules, CancellationToken.None))
        {
            using var office = new CongenerClient(host.Address, Passes.For(Office));
            foreach (var lab in labs)
            {
                var member = new AddUserRequest { User = new User { Name = lab, Roles = { UserRole.Member } }, Key = new() };
                var key = (await office.Users.AddUserAsync(member)).NewKey.Secret;
                await office.Members.SaveMemberAsync(new() { Name = lab, PublishingKey = key });
                keys.Add($"{lab}={key}");
            }
        }

        await using var database = NpgsqlDataSource.Create(store);
        await new Passes(database).EnrolAsync(CancellationToken.None);
        var centre = await ServiceProcess.StartAsync("CentralQc", store);
        return new(centre, ["--publish-to", centre.Address, "--publish-keys", string.Join(',', keys)]);
    }

    /// <summary>Approves every batch of the labs, waits until the centre has them all, and compares the labs.</summary>
    public async Task ReceiveAllAsync(IEnumerable<CongenerClient> reviewers)
    {
        var (approved, started, before) = (0, Stopwatch.GetTimestamp(), Process.TotalProcessorTime);
        await Task.WhenAll(reviewers.Select(async lab =>
        {
            var batches = Pages.AllAsync(lab.Batches.ListBatchesAsync, new ListBatchesRequest(), page => page.Batches);
            await foreach (var batch in batches)
            {
                var signOff = (await lab.WaitForAnalysisAsync(batch.BatchId)).SignOff;
                await lab.SignOffs.SignAsReviewerAsync(ApprovalRequest.Of(batch.BatchId, signOff, "Seen"));
                Interlocked.Increment(ref approved);
            }
        }));

        using var office = new CongenerClient(centre.Address, Passes.For(Office));
        using var patience = new CancellationTokenSource(TimeSpan.FromMinutes(10));
        var all = new ListReceiptsRequest { PageSize = 1000 };
        while (await Pages.AllAsync(office.Overview.ListReceiptsAsync, all, page => page.Receipts).CountAsync() < approved)
        {
            await Task.Delay(250, patience.Token);
        }

        var seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        var cpuMs = (Process.TotalProcessorTime - before).TotalMilliseconds;
        await office.Overview.CompareLabsAsync(new());
        Console.WriteLine(
            $"        {approved} batches were approved and reached the centre at {approved / seconds:F1} a second, "
            + $"for {cpuMs / approved:F1} ms of its CPU each");
    }

    public ValueTask DisposeAsync() => centre.DisposeAsync();
}
