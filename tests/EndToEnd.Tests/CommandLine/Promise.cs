namespace Congener.EndToEnd.Tests.CommandLine;

/// <summary>Names that scripts and sheets rely on, as a committed file with one fact on each line.</summary>
internal static class Promise
{
    private const string Update = "UPDATE_BASELINES";

    public static bool Updating => Environment.GetEnvironmentVariable(Update) == "1";

    public static void Keep(string name, IEnumerable<string> facts) =>
        KeepIn(Repository.PathOf($"tests/EndToEnd.Tests/CommandLine/Promised/{name}.txt"), facts);

    /// <summary>Updating only ever adds, so that a break takes an edit by hand.</summary>
    public static void KeepIn(string path, IEnumerable<string> facts)
    {
        var (file, now) = (Path.GetRelativePath(Repository.Root, path), facts.Distinct().ToList());
        var promised = File.Exists(path) ? File.ReadAllLines(path) : [];
        if (Updating)
        {
            promised = [.. promised.Union(now).Order(StringComparer.Ordinal)];
            File.WriteAllText(path, string.Concat(promised.Select(fact => fact + "\n")));
        }

        if (Difference(file, promised, now) is { Length: > 0 } difference)
        {
            Assert.Fail(difference);
        }
    }

    public static string Difference(string file, IReadOnlyList<string> promised, IReadOnlyList<string> now) =>
        List($"REMOVED, which breaks what labs rely on. Put it back; only a new major version may delete it from {file}:",
            [.. promised.Except(now)])
        + List($"Added, which breaks nothing unless it is required. To add it to {file}, run this test with {Update}=1:",
            [.. now.Except(promised)]);

    private static string List(string title, List<string> facts) =>
        facts.Count > 0 ? $"{title}\n{string.Concat(facts.Select(fact => $"  {fact}\n"))}" : "";
}
