using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Congener.EndToEnd.Tests.Hardware;

/// <summary>The command line in a process of its own, which a test can type into and kill.</summary>
internal sealed class ToolProcess : IAsyncDisposable
{
    private readonly ConcurrentQueue<string> printed = [];
    private readonly Process process;
    private int read;

    public ToolProcess(params string[] arguments)
    {
        process = new Process
        {
            StartInfo = new("dotnet", [Path.Join(AppContext.BaseDirectory, "congener.dll"), .. arguments])
            {
                RedirectStandardInput = true,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            },
        };
        process.OutputDataReceived += (_, line) => printed.Enqueue(line.Data + "\n");
        process.ErrorDataReceived += (_, line) => printed.Enqueue(line.Data + "\n");
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Waits for the pattern, after whatever was last waited for.</summary>
    public async Task<Match> PrintsAsync(string pattern)
    {
        var text = await Eventually.HoldsAsync(
            () => Task.FromResult(string.Concat(printed)[read..]), all => Regex.IsMatch(all, pattern));
        var match = Regex.Match(text, pattern);
        read += match.Index + match.Length;
        return match;
    }

    public Task TypeAsync(string line = "") => process.StandardInput.WriteLineAsync(line);

    public async Task<int> ExitAsync()
    {
        await process.WaitForExitAsync(TestLab.Cancel).WaitAsync(TimeSpan.FromMinutes(2), TestLab.Cancel);
        return process.ExitCode;
    }

    /// <summary>Kills it, with no chance to finish anything.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync(CancellationToken.None);
        process.Dispose();
    }
}
