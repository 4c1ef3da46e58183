using System.Text.RegularExpressions;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Platform.Identity;
using Congener.Sdk;
using Grpc.Health.V1;
using k8s.Models;
using YamlDotNet.RepresentationModel;

namespace Congener.EndToEnd.Tests.Deployment;

/// <summary>Each deployment's first day, as docs/deployment.md tells it.</summary>
public sealed class RehearsalTests
{
    [Fact]
    public async Task The_compose_files_services_start_pass_their_health_checks_and_analyze_a_batch()
    {
        var composed = await Manifests.ComposedServicesAsync(
            $"POSTGRES_PASSWORD={Rehearsal.Password}\nREDIS_PASSWORD={Rehearsal.Password}\n");
        var containers = composed.ToDictionary(service => service.Key, service => Container.Of(service.Key, service.Value));
        var served = containers.Values.Where(container => container.Variables.ContainsKey("CONGENER_LISTEN")).ToList();
        await using var rehearsal = await Rehearsal.OpenAsync(containers["postgres"].Variables["POSTGRES_USER"], served);
        Task<Outcome> CheckAsync(Container service) => rehearsal.RunAsync(
            service,
            Repository.Root,
            ((YamlSequenceNode)composed[service.Host]["healthcheck"]["test"]).Skip(1)
                .Select(word => $"{word}".Replace("127.0.0.1", new Uri(rehearsal.Resolve($"http://{service.Host}")).Host)));
        Assert.Equal(1, (await CheckAsync(containers["compliance"])).Exit);

        var key = await StartAsync(rehearsal, containers["migrate"], served, containers["tool"]);

        await Assert.AllAsync(served, service => Eventually.HoldsAsync(() => CheckAsync(service), check => check.Exit == 0));
        await UseAsync(rehearsal, served, key);
    }

    [Theory]
    [InlineData("lab-full")]
    [InlineData("centre-full")]
    public async Task An_overlays_services_start_and_work_and_its_backup_can_be_restored(string name)
    {
        var overlay = await Manifests.OverlayAsync(name);
        var database = name.Replace('-', '_');
        var secrets = new Dictionary<string, string>
        {
            ["congener-store-app/host"] = Rehearsal.StoreHost,
            ["congener-store-app/dbname"] = database,
            ["congener-store-app/username"] = database,
            ["congener-store-app/password"] = Rehearsal.Password,
            ["congener-redis/password"] = Rehearsal.Password,
            ["congener-publish/keys"] = KeyText.New("hq").Secret,
        };
        var served = overlay.OfType<V1Deployment>().Select(deployment => Container.Of(deployment.Spec.Template, overlay, secrets))
            .Where(container => container.Variables.ContainsKey("CONGENER_LISTEN")).ToList();
        var migration = Container.Of(overlay.OfType<V1Job>().Single().Spec.Template, overlay, secrets);
        var backup = Container.Of(overlay.OfType<V1CronJob>().Single().Spec.JobTemplate.Spec.Template, overlay, secrets);
        await using var rehearsal = await Rehearsal.OpenAsync(database, served);
        using var volume = new ScratchFolder();

        var key = await StartAsync(rehearsal, migration, served, served.Single(service => service.Host == "congener-compliance"));
        await UseAsync(rehearsal, served, key);
        await Assert.AllAsync(overlay.OfType<V1Deployment>(), deployment => ProbeAsync(rehearsal, deployment));
        await Eventually.HoldsAsync(
            () => Task.FromResult(rehearsal.Collector.Spans), spans => spans.Any(span => span.Service == "congener-compliance"));
        var backedUp = await rehearsal.RunAsync(backup, volume, backup.Command);

        Assert.True(backedUp.Exit == 0, backedUp.Error);
        Assert.Equal(0, (await TestLab.RunToolAsync("restore", Assert.Single(Directory.GetFiles(volume)), "--dry-run")).Exit);
    }

    /// <summary>Asks each gRPC probe as the kubelet would.</summary>
    private static async Task ProbeAsync(Rehearsal rehearsal, V1Deployment deployment)
    {
        var container = deployment.Spec.Template.Spec.Containers[0];
        foreach (var probe in new[] { container.ReadinessProbe?.Grpc, container.LivenessProbe?.Grpc }.OfType<V1GRPCAction>())
        {
            using var client = new CongenerClient(rehearsal.Resolve($"http://{deployment.Name()}:{probe.Port}"));
            var health = new Health.HealthClient(client.Invoker);
            await Eventually.HoldsAsync(
                () => health.CheckAsync(new() { Service = probe.Service }, cancellationToken: TestLab.Cancel).ResponseAsync,
                answer => answer.Status == HealthCheckResponse.Types.ServingStatus.Serving);
        }
    }

    /// <summary>Returns the first admin's key.</summary>
    private static async Task<string> StartAsync(Rehearsal rehearsal, Container migration, List<Container> served, Container tool)
    {
        var migrated = await rehearsal.RunAsync(migration, Repository.Root, migration.Command);
        Assert.Equal((0, "The store's tables are up to date."), (migrated.Exit, migrated.Error.Trim()));
        served.ForEach(rehearsal.Start);
        await Task.WhenAll(served.Select(rehearsal.ListeningAsync));
        var added = await rehearsal.RunAsync(
            tool, Repository.Root, "congener", "user", "add", "anna", "--role", "admin", "--role", "central");
        Assert.True(added.Exit == 0, added.Error);
        return Regex.Match(added.Out, @"cgk_\w+").Value;
    }

    private static async Task UseAsync(Rehearsal rehearsal, List<Container> served, string key)
    {
        var compliance = served.Single(service => service.Host.EndsWith("compliance", StringComparison.Ordinal));
        var server = rehearsal.Resolve(compliance.Variables["CONGENER_PEERS"]);
        string[] caller = ["--server", server, "--key", key, "--format", "json"];
        if (server.Contains("acquisition=", StringComparison.Ordinal))
        {
            var analyzed = await TestLab.RunToolAsync(["analyze", Repository.PathOf("examples", "raw-traces"), .. caller]);
            Assert.True(analyzed.Json<Analysis>().Methanol() > 0);
        }

        if (server.Contains("central=", StringComparison.Ordinal))
        {
            Assert.Equal(0, (await TestLab.RunToolAsync(["central", "labs", .. caller])).Exit);
        }

        var me = await Tool.Named("curl").OutputAsync(
            "-qsSf", "-H", $"Authorization: Bearer {key}", rehearsal.Resolve($"http://{compliance.Host}:5200/compliance/v1/me"));
        Assert.Contains("anna", me, StringComparison.Ordinal);
        var console = served.Single(service => service.Variables.ContainsKey("CONGENER_SERVER"));
        var healthz = rehearsal.Resolve($"http://{console.Host}:5080/healthz");
        Assert.Equal("ok", await Tool.Named("curl").OutputAsync("-qsSf", healthz));
        Assert.DoesNotContain(" ERR ", rehearsal.Log, StringComparison.Ordinal);
    }
}
