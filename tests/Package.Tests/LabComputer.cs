using System.Diagnostics;
using System.Runtime.InteropServices;
using static Congener.Package.Tests.Commands;
using static Congener.Tests.Support.Repository;

namespace Congener.Package.Tests;

/// <summary>An ordinary user with an empty home and an empty PATH, and Congener in a folder that they cannot write to.</summary>
/// <remarks>
/// Where root may make a mount namespace, the machine's PostgreSQL, and for an archive its .NET, are also hidden in one.
/// </remarks>
internal sealed class LabComputer : IAsyncDisposable
{
    private const string Nobody = "65534";

    private static readonly string Dotnet = Path.GetFullPath("../../..", RuntimeEnvironment.GetRuntimeDirectory());

    private readonly string root = Directory.CreateTempSubdirectory("congener-lab-").FullName;
    private string[] launcher = [];
    private bool hasDotnet;

    public string Home => Path.Join(root, "Анна Иванова");

    public string Programs => Path.Join(root, "program files");

    public string Temporary => Path.Join(Home, "tmp");

    public string Cluster => Path.Join(Home, ".local/share/congener/postgres/cluster");

    public async Task InstallToolAsync(string packages)
    {
        await RunAsync(root, "dotnet", "tool", "install", "Congener.Cli", "--tool-path", Programs, "--source", packages);
        hasDotnet = true;
        await HandOverAsync(Path.Join(Programs, "congener"));
    }

    public async Task UnpackAsync(string archive)
    {
        Directory.CreateDirectory(Programs);
        await RunAsync(Programs, "tar", "--extract", "--file", archive, "--strip-components=1");
        await HandOverAsync(Path.Join(Programs, "congener"));
    }

    public ProcessStartInfo Congener(params string[] arguments)
    {
        var start = Describe(Home, launcher[0], [.. launcher[1..], .. arguments]);
        start.Environment.Clear();
        start.Environment["HOME"] = Home;
        start.Environment["TMPDIR"] = Temporary;
        start.Environment["PATH"] = Path.Join(root, "nothing");
        start.Environment["DOTNET_ROOT"] = hasDotnet ? Dotnet : Path.Join(root, "nothing");
        return start;
    }

    public Task<string> CongenerAsync(params string[] arguments) => RunAsync(Congener(arguments));

    public async ValueTask DisposeAsync()
    {
        await RunAsync("/", "chmod", "-R", "u+w", root);
        Directory.Delete(root, recursive: true);
    }

    private async Task<bool> CanHideAsync()
    {
        using var trial = Process.Start(
            Describe("/", "unshare", "--mount", RequireProgram("mount"), "-t", "tmpfs", "none", Home))!;
        await trial.WaitForExitAsync(Cancel);
        return trial.ExitCode == 0;
    }

    private async Task HandOverAsync(string program)
    {
        Directory.CreateDirectory(Temporary);
        await RunAsync(root, "chmod", "-R", "a-w", Programs);
        launcher = [program];
        if (!Environment.IsPrivilegedProcess)
        {
            return;
        }

        await RunAsync(root, "chmod", "a+x", root);
        await RunAsync(root, "chown", "-R", $"{Nobody}:{Nobody}", Home);
        launcher = [RequireProgram("setpriv"), $"--reuid={Nobody}", $"--regid={Nobody}", "--clear-groups", .. launcher];
        if (await CanHideAsync())
        {
            string[] hidden = hasDotnet ? ["/usr/lib/postgresql"] : ["/usr/lib/postgresql", Dotnet];
            var mounts = hidden.Where(Directory.Exists)
                .Select(folder => $"{RequireProgram("mount")} -t tmpfs none '{folder}' && ");
            launcher =
                [RequireProgram("unshare"), "--mount", "/bin/sh", "-c", $"{string.Concat(mounts)}exec \"$@\"", "sh", .. launcher];
        }
    }
}
