using k8s;
using YamlDotNet.RepresentationModel;

namespace Congener.EndToEnd.Tests.Deployment;

/// <summary>The manifests as their own tools render them.</summary>
internal static class Manifests
{
    /// <summary>
    /// Kubernetes' own objects, read strictly. Dapr's and CloudNativePG's are left out: their schemas are not at hand.
    /// </summary>
    public static async Task<List<IKubernetesObject>> OverlayAsync(string name) => Load(await RenderAsync(name));

    public static async Task<string> RenderAsync(string overlay)
    {
        // Some builds of kubectl first ask the current cluster for its version, so it is given none.
        using var folder = new ScratchFolder().Write("config", "current-context: none\n");
        var kubectl = Tool.Named("kubectl");
        kubectl.Variables["KUBECONFIG"] = folder.PathOf("config");
        return await kubectl.OutputAsync("kustomize", $"k8s/overlays/{overlay}");
    }

    public static List<IKubernetesObject> Load(string rendered) =>
    [
        .. rendered.Split("\n---\n")
            .Where(document => document.Split(
                '\n')[0] is not ("apiVersion: dapr.io/v1alpha1" or "apiVersion: postgresql.cnpg.io/v1"))
            .SelectMany(document => KubernetesYaml.LoadAllFromString(document, strict: true)).Cast<IKubernetesObject>(),
    ];

    /// <param name="variables">The text of a .env file.</param>
    public static async Task<Outcome> ComposeAsync(string variables)
    {
        using var folder = new ScratchFolder().Write("env", variables);
        return await Tool.Named("docker-compose").RunAsync("--env-file", folder.PathOf("env"), "--profile", "tool", "config");
    }

    public static async Task<Dictionary<string, YamlMappingNode>> ComposedServicesAsync(string variables)
    {
        var outcome = await ComposeAsync(variables);
        Assert.True(outcome.Exit == 0, outcome.Error);
        var yaml = new YamlStream();
        yaml.Load(new StringReader(outcome.Out));
        return ((YamlMappingNode)yaml.Documents[0].RootNode["services"])
            .ToDictionary(service => $"{service.Key}", service => (YamlMappingNode)service.Value);
    }
}
