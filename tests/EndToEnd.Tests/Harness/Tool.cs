using System.Diagnostics;

namespace Congener.EndToEnd.Tests.Harness;

/// <summary>Another project's program, such as curl, which a test runs as a user would.</summary>
public sealed class Tool(string path)
{
    /// <summary>Further variables. Congener's own are never inherited, nor is a proxy.</summary>
    public Dictionary<string, string> Variables { get; } = [];

    /// <summary>On the path or among .ci/tools. The test is skipped where it is absent.</summary>
    public static Tool Named(string name)
    {
        var found = Repository.FindProgram(name);
        Repository.Require(found is not null && !OperatingSystem.IsWindows(), $"{name} is not installed");
        return new Tool(found!);
    }

    /// <summary>The standard output of a run that must succeed.</summary>
    public async Task<string> OutputAsync(params string[] arguments)
    {
        var outcome = await RunAsync(arguments);
        Assert.True(outcome.Exit == 0, $"{Path.GetFileName(path)} exited with {outcome.Exit}: {outcome.Error}{outcome.Out}");
        return outcome.Out;
    }

    public async Task<Outcome> RunAsync(params string[] arguments)
    {
        var start = new ProcessStartInfo(path, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Repository.Root,
        };
        SetVariables(start, Variables);
        using var process = Process.Start(start)!;
        try
        {
            var (output, error) =
                (process.StandardOutput.ReadToEndAsync(TestLab.Cancel), process.StandardError.ReadToEndAsync(TestLab.Cancel));
            await process.WaitForExitAsync(TestLab.Cancel).WaitAsync(TimeSpan.FromMinutes(5));
            return new Outcome(process.ExitCode, await output, await error);
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }

    /// <inheritdoc cref="Variables"/>
    public static void SetVariables(ProcessStartInfo start, IReadOnlyDictionary<string, string> variables)
    {
        foreach (var name in start.Environment.Keys.ToList().Where(name =>
            name.StartsWith("CONGENER_", StringComparison.Ordinal)
                || name.EndsWith("_proxy", StringComparison.OrdinalIgnoreCase)))
        {
            start.Environment.Remove(name);
        }

        foreach (var (name, value) in variables)
        {
            start.Environment[name] = value;
        }
    }
}
