using Congener.Metrology;
using static Congener.Package.Tests.Commands;

namespace Congener.Package.Tests;

/// <summary>
/// Packages built in a clone of the working tree, so the checkout's own build is left alone and the code is compiled once.
/// </summary>
public sealed class Release : IDisposable
{
    public const string Python = "/usr/bin/python3";

    private readonly Lazy<Task> built;

    public Release() => built = new(BuildAsync);

    public static string Version => Engine.Version;

    private string Root { get; } = Directory.CreateTempSubdirectory("congener-release-").FullName;

    /// <summary>The folder of the tool as <c>dotnet pack clients/Cli</c> gave it in the fresh clone.</summary>
    public async Task<string> FromCloneAsync()
    {
        await built.Value;
        return Path.Join(Root, "from-clone");
    }

    /// <summary>A file that build/release.sh made, or with no name their folder.</summary>
    public async Task<string> PackageAsync(string name = "")
    {
        await built.Value;
        return Path.Join(Root, "packages", name);
    }

    public string NewFolder() => Directory.CreateDirectory(Path.Join(Root, Guid.NewGuid().ToString("N"))).FullName;

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private async Task BuildAsync()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "the packages are tried on Linux");
        Repository.Require(Path.Exists(Repository.PathOf(".git")), "this is no git checkout");
        Repository.RequireProgram("micromamba");
        var (origin, clone) = (Path.Join(Root, "origin.git"), Path.Join(Root, "clone"));
        var probe = "import importlib.util as u; print(all(map(u.find_spec, ['pip', 'setuptools', 'wheel'])))";
        Repository.Require(
            File.Exists(Python) && (await RunAsync(Root, Python, "-c", probe)).Trim() == "True",
            "python3-pip, python3-setuptools or python3-wheel is not installed");

        // Uncommitted changes are tested too, so the working tree is committed to a repository of its own.
        string[] snapshot = [$"--git-dir={origin}", $"--work-tree={Repository.Root}"];
        string[] author = ["-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=false"];
        await RunAsync(Root, "git", "init", "--quiet", "--bare", origin);
        await RunAsync(Repository.Root, "git", [.. snapshot, "add", "--all"]);
        await RunAsync(Repository.Root, "git", [.. snapshot, .. author, "commit", "--no-verify", "-qm", "Snapshot"]);
        await RunAsync(Root, "git", "clone", "--quiet", new Uri(origin).AbsoluteUri, clone);

        var packages = Path.Join(clone, "artifacts", "packages");
        await RunAsync(clone, "dotnet", "pack", "clients/Cli");
        Directory.Move(packages, Path.Join(Root, "from-clone"));

        var script = Describe(clone, Path.Join(clone, "build", "release.sh"));
        script.Environment["PYTHON"] = Python;
        await RunAsync(script);
        Directory.Move(packages, Path.Join(Root, "packages"));

        // Nothing that is installed may lean on the sources.
        Directory.Delete(clone, recursive: true);
    }
}

[CollectionDefinition(nameof(Release))]
public sealed class SharedRelease : ICollectionFixture<Release>;
