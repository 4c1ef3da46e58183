using System.Collections.Concurrent;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;

namespace Congener.EndToEnd.Tests.Identity;

/// <summary>One of the product's executables in a process of its own, and what it prints.</summary>
internal sealed class RunningProgram : IAsyncDisposable
{
    private readonly ConcurrentQueue<string?> output = [];
    private readonly ConcurrentQueue<string?> log = [];
    private readonly Process process;

    public RunningProgram(string assembly, params string[] arguments)
    {
        var start = new ProcessStartInfo("dotnet", [Path.Join(AppContext.BaseDirectory, assembly), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Out => string.Join('\n', output);

    public string Log => string.Join('\n', log);

    /// <summary>Waits until either stream holds the pattern, and returns the match.</summary>
    public async Task<string> PrintedAsync(string pattern)
    {
        var printed = await Eventually.HoldsAsync(
            () => Task.FromResult($"{Out}\n{Log}"), text => Regex.IsMatch(text, pattern) || process.HasExited);
        Assert.Matches(pattern, printed);
        return Regex.Match(printed, pattern).Value;
    }

    public async ValueTask DisposeAsync()
    {
        if (OperatingSystem.IsWindows())
        {
            process.Kill();
        }
        else if (!process.HasExited)
        {
            using var signal = Process.Start("sh", ["-c", string.Create(CultureInfo.InvariantCulture, $"kill {process.Id}")]);
        }

        await process.WaitForExitAsync();
        process.Dispose();
    }
}
