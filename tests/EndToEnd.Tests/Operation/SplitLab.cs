using System.Net;
using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Congener.Sdk;
using Congener.Standalone;
using Npgsql;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Operation;

/// <summary>
/// A lab whose Integration runs in processes of its own, with two hands each. Their link to Acquisition starts out held, so
/// a test finds them in the middle of their work.
/// </summary>
internal sealed class SplitLab(string store, ServiceHost others, TestLab lab) : IAsyncDisposable
{
    private readonly Workload workload = new();
    private readonly NpgsqlDataSource database = NpgsqlDataSource.Create(store);

    public static MethodChoice Spirits => new() { Name = "spirits" };

    public string Store => store;

    public TestLab Lab => lab;

    public Relay Link { get; } = new();

    public static async Task<SplitLab> OpenAsync()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        var others = await ServiceHost.StartAsync(
            new HostSettings(store, new IPEndPoint(IPAddress.Loopback, 0)) { LogLevel = LogEventLevel.Error },
            [.. StandaloneHost.Modules.Where(module => module.Name != "integration")],
            TestLab.Cancel);
        var split = new SplitLab(store, others, await TestLab.JoinAsync(others.Address, store));
        split.Link.LeadTo(others.Address);
        split.Link.Hold();
        return split;
    }

    public static void AssertWhole(Analysis analysis)
    {
        Assert.Equal(Workload.Injections, analysis.Injections.Count(injection => injection.Blocked.Length == 0));
        Assert.Equal(3, analysis.Results.Count(result => result is { Role: Role.Sample, Compound: "methanol", Value: > 0 }));
    }

    public Task<ServiceProcess> StartIntegrationAsync(Dictionary<string, string>? variables = null, params string[] settings) =>
        ServiceProcess.StartAsync(
            "Integration",
            store,
            new Dictionary<string, string>(variables ?? []) { ["DOTNET_PROCESSOR_COUNT"] = "1" },
            ["--peers", Link.Address, "--log", "debug", .. settings]);

    public async Task<string> SubmitAsync(int number = 1)
    {
        var folder = await BatchFolder.OpenAsync(lab.Client, workload.Raw(number, rateHz: 5), TestLab.Cancel);
        return (await folder.SubmitAsync(Spirits, cancellationToken: TestLab.Cancel)).BatchId;
    }

    public Task<Analysis> WaitAsync(string batchId) =>
        lab.Client.WaitForAnalysisAsync(batchId, cancellationToken: TestLab.Cancel)
            .WaitAsync(TimeSpan.FromMinutes(3), TestLab.Cancel);

    public Task<List<string>> SqlAsync(string sql) => database.QueryAsync(sql, [], row => $"{row[0]}", TestLab.Cancel);

    /// <summary>The keys of the runs whose integration has begun so many times, once there are that many of them.</summary>
    public Task<List<string>> BegunAsync(int runs, int starts = 1) => Eventually.HoldsAsync(
        () => SqlAsync($"select key from congener.work where step = 'IntegrationStep' and starts = {starts} order by id"),
        keys => keys.Count == runs);

    public async ValueTask DisposeAsync()
    {
        Link.Dispose();
        lab.Dispose();
        workload.Dispose();
        await database.DisposeAsync();
        await others.DisposeAsync();
    }
}
