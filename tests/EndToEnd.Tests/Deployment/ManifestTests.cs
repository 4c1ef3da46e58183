using System.Globalization;
using k8s.Models;
using YamlDotNet.Core;
using YamlDotNet.RepresentationModel;

namespace Congener.EndToEnd.Tests.Deployment;

public sealed class ManifestTests
{
    public static TheoryData<string> Overlays =>
        [.. Directory.GetDirectories(Repository.PathOf("k8s", "overlays")).Select(folder => Path.GetFileName(folder))];

    [Theory]
    [MemberData(nameof(Overlays))]
    public async Task An_overlay_loads_strictly_is_locked_down_and_names_only_what_it_has(string name)
    {
        var overlay = await Manifests.OverlayAsync(name);
        var deployments = overlay.OfType<V1Deployment>().ToList();
        var services = overlay.OfType<V1Service>().ToDictionary(service => service.Name());
        List<V1PodTemplateSpec> pods =
        [
            .. deployments.Select(deployment => deployment.Spec.Template),
            overlay.OfType<V1Job>().Single().Spec.Template,
            overlay.OfType<V1CronJob>().Single().Spec.JobTemplate.Spec.Template,
        ];
        var drain = int.Parse(overlay.OfType<V1ConfigMap>().Single().Data["CONGENER_DRAIN"], CultureInfo.InvariantCulture);
        var fenced = overlay.OfType<V1NetworkPolicy>().Single(policy => policy.Name() == "congener").Spec.PodSelector.MatchLabels;

        Assert.Empty(overlay.OfType<V1Secret>());
        Assert.All(pods, pod =>
        {
            var container = Assert.Single(pod.Spec.Containers);
            Assert.True(pod.Spec is { SecurityContext.RunAsNonRoot: true, AutomountServiceAccountToken: false });
            Assert.True(container.SecurityContext is { ReadOnlyRootFilesystem: true, AllowPrivilegeEscalation: false });
            Assert.True(container.Resources.Requests.ContainsKey("cpu") && container.Resources.Limits.ContainsKey("memory"));
            Assert.Matches(@":\d", container.Image);
            Assert.All(
                container.VolumeMounts ?? [], mount => Assert.Contains(pod.Spec.Volumes, volume => volume.Name == mount.Name));
            Assert.True(Selects(fenced, pod));
        });
        Assert.All(deployments, deployment =>
        {
            var (pod, container) = (deployment.Spec.Template, deployment.Spec.Template.Spec.Containers[0]);
            var service = services[deployment.Name()].Spec;
            Assert.Same(pod, pods.Single(one => Selects(deployment.Spec.Selector.MatchLabels, one)));
            Assert.Same(pod, pods.Single(one => Selects(service.Selector, one)));
            Assert.Equal(container.Ports.Select(port => (port.Name, port.ContainerPort)), service.Ports.Select(
                port => (port.Name, port.Port)));
            if (container.Command[0].StartsWith("/app/services/", StringComparison.Ordinal))
            {
                var grpc = container.Ports[0].ContainerPort;
                Assert.Equal(
                    [(grpc, "liveness"), (grpc, "readiness"), (grpc, "liveness")],
                    new[] { container.StartupProbe, container.ReadinessProbe, container.LivenessProbe }
                        .Select(probe => (probe.Grpc.Port, probe.Grpc.Service)));
                Assert.InRange(drain + 20, 21, pod.Spec.TerminationGracePeriodSeconds ?? 0);
                Assert.Single(overlay.OfType<V1PodDisruptionBudget>(), budget => Selects(budget.Spec.Selector.MatchLabels, pod));
                Assert.Single(
                    overlay.OfType<V2HorizontalPodAutoscaler>(), scaler => scaler.Spec.ScaleTargetRef.Name == deployment.Name());
            }
        });
        Assert.All(
            overlay.OfType<V1Ingress>().SelectMany(ingress => ingress.Spec.Rules).SelectMany(rule => rule.Http.Paths),
            path => Assert.Contains(
                services[path.Backend.Service.Name].Spec.Ports, port => port.Name == path.Backend.Service.Port.Name));
    }

    [Fact]
    public async Task A_misspelt_field_does_not_load()
    {
        var misspelt = (await Manifests.RenderAsync("centre")).Replace("runAsNonRoot", "runAsNonroot", StringComparison.Ordinal);

        Assert.ThrowsAny<YamlException>(() => Manifests.Load(misspelt));
    }

    [Fact]
    public async Task The_compose_file_is_valid_and_has_no_default_password()
    {
        var unset = await Manifests.ComposeAsync(File.ReadAllText(Repository.PathOf(".env.example")));
        var half = await Manifests.ComposeAsync("POSTGRES_PASSWORD=a\n");
        var services = await Manifests.ComposedServicesAsync("POSTGRES_PASSWORD=a\nREDIS_PASSWORD=b\n");

        Assert.All([unset, half], outcome => Assert.Contains("set it in .env", outcome.Error, StringComparison.Ordinal));
        Assert.All(services.Values.Where(service => service.Children.ContainsKey("ports")), service =>
        {
            Assert.True(service.Children.ContainsKey("healthcheck") && $"{service["read_only"]}" == "true");
            Assert.All(
                (YamlSequenceNode)service["ports"], port => Assert.Contains("127.0.0.1", $"{port}", StringComparison.Ordinal));
        });
        Assert.Equal(
            Architecture.ArchitectureTests.Services.Count,
            services.Values.Count(service => service.Children.TryGetValue("healthcheck", out var check)
                && $"{check}".Contains("--probe", StringComparison.Ordinal)));
    }

    private static bool Selects(IDictionary<string, string> selector, V1PodTemplateSpec pod) =>
        selector.All(pod.Metadata.Labels.Contains);
}
