using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;
using Xunit;

namespace Congener.Tests.Support;

/// <summary>One of the product's executables in a process of its own, and what it prints.</summary>
public class RunningProgram : IAsyncDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly ConcurrentQueue<string?> output = [];
    private readonly ConcurrentQueue<string?> log = [];
    private readonly Process process = new();

    /// <param name="assembly">A full path, or a file beside the tests.</param>
    public RunningProgram(string assembly, params string[] arguments)
        : this(assembly, new Dictionary<string, string>(), arguments)
    {
    }

    protected RunningProgram(string assembly, IReadOnlyDictionary<string, string> variables, string[] arguments)
    {
        process.StartInfo = new("dotnet", [Path.Combine(AppContext.BaseDirectory, assembly), .. arguments])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in variables)
        {
            process.StartInfo.Environment[name] = value;
        }

        process.OutputDataReceived += (_, line) => output.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public string Out => string.Join('\n', output);

    public string Log => string.Join('\n', log);

    /// <summary>As it is now.</summary>
    public Process Process
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    /// <summary>Waits until either stream holds the pattern, and returns the match.</summary>
    public async Task<string> PrintedAsync(string pattern)
    {
        for (var waited = Stopwatch.StartNew(); ; await Task.Delay(20, TestContext.Current.CancellationToken))
        {
            // A stream's last line is null.
            var ended = output.Contains(null) && log.Contains(null);
            var printed = $"{Out}\n{Log}";
            if (Regex.Match(printed, pattern) is { Success: true } found)
            {
                return found.Value;
            }

            Assert.False(ended || waited.Elapsed > Patience, $"The program never printed {pattern}: {printed}");
        }
    }

    /// <summary>Asks it to stop, as an orchestrator does.</summary>
    public async Task TerminateAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM");
        using var signal = Process.Start("sh", ["-c", FormattableString.Invariant($"kill -TERM {process.Id}")]);
        await signal.WaitForExitAsync();
    }

    public async ValueTask DisposeAsync()
    {
        if (OperatingSystem.IsWindows() || DiesAtOnce)
        {
            process.Kill();
        }
        else if (!process.HasExited)
        {
            await TerminateAsync();
        }

        await process.WaitForExitAsync(CancellationToken.None);
        process.Dispose();
        GC.SuppressFinalize(this);
    }

    /// <summary>Whether disposing kills it, with no chance to finish anything.</summary>
    protected virtual bool DiesAtOnce => false;
}
