using Xunit;

namespace Congener.Tests.Support;

/// <summary>Finds the checkout and the reference material beside it.</summary>
public static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    /// <summary>A path in the reference folder <c>../shared</c>, which holds other people's files. CI must have it.</summary>
    public static string Shared(params string[] parts)
    {
        var folder = Path.GetFullPath(PathOf("..", "shared"));
        Require(Directory.Exists(folder), "the reference folder ../shared is absent");
        return Path.Combine([folder, .. parts]);
    }

    /// <summary>Skips the test where something that it needs is absent, and fails it in CI, which must run every test.</summary>
    public static void Require(bool present, string reason)
    {
        if (!present && Environment.GetEnvironmentVariable("CI") == "true")
        {
            Assert.Fail($"CI must run this test, but {reason}.");
        }

        Assert.SkipUnless(present, reason);
    }

    /// <summary>Among .ci/tools or on the path. Null where it is absent.</summary>
    public static string? FindProgram(string name) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator)
        .Prepend(PathOf(".ci", "tools", "node_modules", ".bin"))
        .Select(folder => Path.Join(folder, name)).FirstOrDefault(File.Exists);

    /// <summary>The path of a program that the test cannot do without.</summary>
    public static string RequireProgram(string name)
    {
        var found = FindProgram(name);
        Require(found is not null, $"{name} is not installed");
        return found!;
    }

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "Solution.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests must run inside the checkout.");
        }

        return folder.FullName;
    }
}
