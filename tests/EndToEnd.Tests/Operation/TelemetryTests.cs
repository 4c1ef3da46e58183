using System.Diagnostics;
using Congener.EndToEnd.Tests.Records;

namespace Congener.EndToEnd.Tests.Operation;

public class TelemetryTests
{
    [Fact]
    public async Task One_trace_follows_a_batchs_injections_through_five_processes()
    {
        await using var collector = await Collector.StartAsync();
        var store = await TestPostgres.NewDatabaseAsync();
        await using var services = new ServiceSet(store) { Variables = collector.Variables };
        await services.StartAsync(ServiceSet.Services);
        using var lab = await TestLab.JoinAsync(services.Addresses, store);
        using var workload = new Workload();

        using var caller = new Activity("a LIMS").SetIdFormat(ActivityIdFormat.W3C);
        caller.ActivityTraceFlags = ActivityTraceFlags.Recorded;
        caller.Start();
        var analysis = await lab.AnalyzeAsync(workload.Raw(1, rateHz: 5));
        caller.Stop();

        string[] way =
        [
            "congener-compliance AssessmentStep", "congener-quantitation QuantitationStep",
            "congener-calibration CalibrationStep",
            "congener-integration IdentificationStep",
        ];
        List<Collector.Span> Traced() => [.. collector.Spans.Where(span => span.Trace == caller.TraceId.ToString())];
        await Eventually.HoldsAsync(
            () => Task.FromResult(string.Join(" < ", Ancestry(Traced(), span => span.Name == "AssessmentStep"))),
            line => line.StartsWith(string.Join(" < ", way), StringComparison.Ordinal)
                && line.EndsWith("/SubmitBatch", StringComparison.Ordinal));
        await Eventually.HoldsAsync(
            () => Task.FromResult(
                string.Join(" < ", Ancestry(Traced(), span => span.Name.EndsWith("/GetSignal", StringComparison.Ordinal)))),
            line => line.Contains("congener-integration IntegrationStep < congener-acquisition", StringComparison.Ordinal));
        var runs = await Eventually.HoldsAsync(
            () => Task.FromResult(Traced().FindAll(span => span.Name == "IntegrationStep")),
            spans => spans.Count >= Workload.Injections);
        Assert.Equal(
            analysis.Injections.Select(injection => (lab.Name, $"{analysis.BatchId}/{injection.RunId}")).ToHashSet(),
            runs.Select(span => (span.Tags["congener.lab"], span.Tags["congener.work"])).ToHashSet());
        Assert.Equal(0, (await lab.RunAsync("audit", "verify")).Exit);
    }

    [Fact]
    public async Task Metrics_show_queued_work_failures_and_lag()
    {
        await using var collector = await Collector.StartAsync();
        await using var split = await SplitLab.OpenAsync();
        await using var integration = await split.StartIntegrationAsync(collector.Variables);
        var batch = await split.SubmitAsync();

        await collector.SeesAsync("congener.work.queued step=IntegrationStep", queued => queued == Workload.Injections);
        split.Link.Cut();
        await collector.SeesAsync("congener.step.failures outcome=retried step=IntegrationStep", failures => failures > 0);
        split.Link.Release();
        split.Link.LeadTo(split.Lab.Server);
        await split.WaitAsync(batch);
        await collector.SeesAsync("congener.work.queued step=IntegrationStep", queued => queued == 0);
        await collector.SeesAsync("congener.events.appended type=PeaksIntegrated", events => events == Workload.Injections);

        // The last export may be older than the batch's last events, which would then wait with the unreadable one.
        await TestStore.SettleAsync(split.Store);
        await collector.SeesAsync("congener.subscription.lag subscription=integration", lag => lag == 0);
        await HealthTests.StoreUnreadableEventAsync(split.Store);
        await collector.SeesAsync("congener.subscription.lag subscription=integration", lag => lag == 1);
    }

    [Fact]
    public async Task Without_an_endpoint_nothing_of_it_is_loaded_or_stored()
    {
        await using var split = await SplitLab.OpenAsync();
        await using var integration = await split.StartIntegrationAsync(new() { ["OTEL_EXPORTER_OTLP_ENDPOINT"] = "" });
        split.Link.Release();

        await split.WaitAsync(await split.SubmitAsync());

        Assert.Empty(
            await TestStore.SqlAsync(split.Store, "select type from congener.mt_events where correlation_id is not null"));
        Assert.SkipUnless(OperatingSystem.IsLinux(), "only Linux lists a process's assemblies");
        var mapped = await File.ReadAllTextAsync($"/proc/{integration.Process.Id}/maps", TestLab.Cancel);
        Assert.Contains("/Marten.dll", mapped, StringComparison.Ordinal);
        Assert.DoesNotContain("/OpenTelemetry.dll", mapped, StringComparison.Ordinal);
        Assert.DoesNotContain("/OpenTelemetry.Exporter", mapped, StringComparison.Ordinal);
    }

    // The span, its parent and so on, as far as they have arrived.
    private static IEnumerable<string> Ancestry(List<Collector.Span> spans, Predicate<Collector.Span> start)
    {
        for (var span = spans.Find(start); span is { Parent: var parent }; span = spans.Find(other => other.Id == parent))
        {
            yield return $"{span.Service} {span.Name}";
        }
    }
}
