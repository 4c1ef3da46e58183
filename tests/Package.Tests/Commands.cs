using System.Diagnostics;

namespace Congener.Package.Tests;

internal static class Commands
{
    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public static ProcessStartInfo Describe(string folder, string program, params IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(Path.IsPathRooted(program) ? program : Repository.RequireProgram(program), arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // What the test runner's own MSBuild or a git hook has set would lead back to the checkout.
        string[] inherited = ["MSBUILD", "GIT_", "CONGENER_", "PYTHONPATH"];
        foreach (var name in start.Environment.Keys.ToList()
            .Where(name => inherited.Any(prefix => name.StartsWith(prefix, StringComparison.OrdinalIgnoreCase))))
        {
            start.Environment.Remove(name);
        }

        // The checkout's own build has run the analyzers, a lingering node would hold the output open, and nothing runs long.
        start.Environment["RunAnalyzers"] = "false";
        start.Environment["MSBUILDDISABLENODEREUSE"] = "1";
        start.Environment["DOTNET_TieredPGO"] = "0";
        return start;
    }

    /// <inheritdoc cref="RunAsync(ProcessStartInfo, int)"/>
    public static Task<string> RunAsync(string folder, string program, params IEnumerable<string> arguments) =>
        RunAsync(Describe(folder, program, arguments));

    /// <summary>The standard output of a run that must end with this status.</summary>
    public static async Task<string> RunAsync(ProcessStartInfo start, int exit = 0)
    {
        using var process = Process.Start(start)!;
        try
        {
            var (output, error) = (process.StandardOutput.ReadToEndAsync(Cancel), process.StandardError.ReadToEndAsync(Cancel));
            await process.WaitForExitAsync(Cancel);
            var command = $"{start.FileName} {string.Join(' ', start.ArgumentList)}";
            Assert.True(process.ExitCode == exit, $"{command} exited with {process.ExitCode}:\n{await error}\n{await output}");
            return await output;
        }
        finally
        {
            process.Kill(entireProcessTree: true);
        }
    }
}
