using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Platform.Hosting;
using Congener.Sdk;
using Congener.Standalone;
using Grpc.Core;
using Grpc.Health.V1;
using Npgsql;
using Serilog.Events;
using static Grpc.Health.V1.HealthCheckResponse.Types;

namespace Congener.EndToEnd.Tests.Operation;

public class HealthTests
{
    /// <summary>Only someone who writes to the database can do this. Integration's subscription cannot get past it.</summary>
    internal static Task StoreUnreadableEventAsync(string store) => TestStore.SqlAsync(store, """
        insert into congener.mt_streams (id, tenant_id, version) values ('batch/x', 'other', 1);
        insert into congener.mt_events (seq_id, id, stream_id, version, data, type, tenant_id, timestamp)
        values (nextval('congener.mt_events_sequence'), gen_random_uuid(), 'batch/x', 1, '{"batchId": []}',
                'congener.acquisition.v1.BatchSubmitted', 'other', now())
        """);

    [Fact]
    public async Task Without_its_store_a_host_is_alive_and_not_ready()
    {
        var store = new NpgsqlConnectionStringBuilder(await TestPostgres.NewDatabaseAsync());
        var postgres = $"tcp://{store.Host}:{store.Port}";
        using var link = new Relay();
        link.LeadTo(postgres);
        (store.Host, store.Port) = ("127.0.0.1", new Uri(link.Address).Port);
        await using var host = await StartAsync(store.ConnectionString, stallAfterS: 60);
        await BecomesAsync(host.Address, ServingStatus.Serving);

        link.Cut();
        await BecomesAsync(host.Address, ServingStatus.NotServing);

        link.LeadTo(postgres);
        await BecomesAsync(host.Address, ServingStatus.Serving);
        using var lab = new TestLab(host.Address);
        using var workload = new Workload();
        SplitLab.AssertWhole(await Eventually.SucceedsAsync(() => lab.AnalyzeAsync(workload.Typed(1))));
    }

    [Fact]
    public async Task With_a_stalled_subscription_a_host_is_alive_and_not_ready()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        await using var host = await StartAsync(store, stallAfterS: 2);
        await BecomesAsync(host.Address, ServingStatus.Serving);

        await StoreUnreadableEventAsync(store);
        await BecomesAsync(host.Address, ServingStatus.NotServing);

        await TestStore.TamperAsync(store, "update mt_events set type = 'congener.acquisition.v1.RawFileStored', data = '{}'");
        await BecomesAsync(host.Address, ServingStatus.Serving);
    }

    [Fact]
    public async Task Told_to_stop_a_service_finishes_the_steps_under_way_and_takes_no_more()
    {
        await using var split = await SplitLab.OpenAsync();
        await using var integration = await split.StartIntegrationAsync(null, "--drain", "8");
        await split.SubmitAsync();
        await split.BegunAsync(runs: 2);

        await integration.TerminateAsync();
        await BecomesAsync(integration.Address, ServingStatus.NotServing);
        split.Link.Release();
        await integration.Process.WaitForExitAsync(TestLab.Cancel);

        Assert.Equal(0, integration.Process.ExitCode);
        Assert.DoesNotContain(" ERR ", integration.Log, StringComparison.Ordinal);
        Assert.Equal(2, (await split.SqlAsync("select type from congener.mt_events where type like '%.PeaksIntegrated'")).Count);
        await split.BegunAsync(runs: Workload.Injections - 2, starts: 0);
    }

    [Fact]
    public async Task A_host_that_stops_tells_its_open_streams_to_come_back()
    {
        await using var split = await SplitLab.OpenAsync();
        var batch = await split.SubmitAsync();
        await using var compliance = await ServiceHost.StartAsync(
            new HostSettings(split.Store, HostSettings.ParseEndPoint("0")) { LogLevel = LogEventLevel.Error },
            [Compliance.ComplianceHost.Module],
            TestLab.Cancel);
        using var lab = new TestLab(compliance.Address, split.Lab.Name);
        using var watch =
            lab.Client.Analyses.WatchAnalysis(new WatchAnalysisRequest { BatchId = batch }, cancellationToken: TestLab.Cancel);
        Assert.True(await watch.ResponseStream.MoveNext(TestLab.Cancel));

        await compliance.WaitForShutdownAsync(new CancellationToken(canceled: true));

        var ended = await Assert.ThrowsAsync<RpcException>(() => watch.ResponseStream.MoveNext(TestLab.Cancel));
        Assert.Equal((StatusCode.Unavailable, "The service is shutting down."), (ended.StatusCode, ended.Status.Detail));
    }

    private static Task<ServiceHost> StartAsync(string store, int stallAfterS) => ServiceHost.StartAsync(
        new HostSettings(store, HostSettings.ParseEndPoint("0"))
        {
            LogLevel = LogEventLevel.Fatal,
            Operation = new() { StallAfter = TimeSpan.FromSeconds(stallAfterS) },
        },
        StandaloneHost.Modules,
        TestLab.Cancel);

    // Readiness comes to that state under both its names, and liveness holds.
    private static async Task BecomesAsync(string address, ServingStatus readiness)
    {
        using var client = new CongenerClient(address);
        async Task<ServingStatus> AskAsync(string name) =>
            (await new Health.HealthClient(client.Invoker).CheckAsync(
                new() { Service = name }, cancellationToken: TestLab.Cancel)).Status;

        await Eventually.HoldsAsync(() => AskAsync("readiness"), status => status == readiness);
        await Eventually.HoldsAsync(() => AskAsync(""), status => status == readiness);
        Assert.Equal(ServingStatus.Serving, await AskAsync("liveness"));
    }
}
