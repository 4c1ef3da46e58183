using k8s;
using k8s.Models;
using YamlDotNet.RepresentationModel;

namespace Congener.EndToEnd.Tests.Deployment;

/// <summary>What a manifest runs: a command, with its variables.</summary>
/// <param name="Host">The name by which the others reach it; empty for a job.</param>
internal sealed record Container(string Host, IReadOnlyList<string> Command, IReadOnlyDictionary<string, string> Variables)
{
    public static Container Of(string name, YamlMappingNode composed) => new(
        name,
        composed.Children.TryGetValue("command", out var words) ? [.. ((YamlSequenceNode)words).Select(word => $"{word}")] : [],
        ((YamlMappingNode)composed["environment"]).ToDictionary(pair => $"{pair.Key}", pair => $"{pair.Value}"));

    /// <summary>Works out the variables as the kubelet does.</summary>
    /// <param name="secrets">By "secret/key".</param>
    public static Container Of(V1PodTemplateSpec pod, List<IKubernetesObject> overlay, Dictionary<string, string> secrets)
    {
        var container = pod.Spec.Containers.Single();
        var maps = overlay.OfType<V1ConfigMap>().ToDictionary(map => map.Name(), map => map.Data);
        var variables = (container.EnvFrom ?? []).SelectMany(source => maps[source.ConfigMapRef.Name]).ToDictionary();
        foreach (var variable in container.Env)
        {
            variables[variable.Name] = variable.ValueFrom switch
            {
                { SecretKeyRef: { } secret } => secrets[$"{secret.Name}/{secret.Key}"],
                { ConfigMapKeyRef: { } map } => maps[map.Name][map.Key],
                _ => variables.Aggregate(
                    variable.Value, (text, known) => text.Replace($"$({known.Key})", known.Value, StringComparison.Ordinal)),
            };
        }

        var service = overlay.OfType<V1Service>().SingleOrDefault(one => one.Spec.Selector.All(pod.Metadata.Labels.Contains));
        return new Container(service?.Name() ?? "", [.. container.Command], variables);
    }
}
