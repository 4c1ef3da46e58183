using System.Collections.Concurrent;
using Congener.Methods.V1;

namespace Congener.Calibration.Methods;

/// <summary>The method files that ship inside the service.</summary>
public static class BuiltInMethods
{
    public const string Default = "spirits";

    private const string Extension = ".yaml";

    private static readonly ConcurrentDictionary<string, MethodDefinition> Read = [];

    /// <summary>The default first.</summary>
    public static IReadOnlyList<string> Names { get; } =
    [
        .. typeof(BuiltInMethods).Assembly.GetManifestResourceNames().Select(file => file[..^Extension.Length])
            .OrderBy(name => name != Default).ThenBy(name => name, StringComparer.Ordinal),
    ];

    public static string Yaml(string name)
    {
        using var reader = new StreamReader(typeof(BuiltInMethods).Assembly.GetManifestResourceStream(name + Extension)
            ?? throw new ArgumentException($"No method '{name}' is built in.", nameof(name)));
        return reader.ReadToEnd();
    }

    public static MethodDefinition Get(string name) => Read.GetOrAdd(name, _ =>
    {
        var written = MethodFile.Parse(Yaml(name), name + Extension);
        return MethodFile.Complete(written, written.Extends.Length > 0 ? Get(written.Extends) : null, name + Extension);
    }).Clone();
}
