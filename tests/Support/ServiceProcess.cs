using System.Diagnostics;
using System.Text;
using System.Text.RegularExpressions;
using Xunit;

namespace Congener.Tests.Support;

/// <summary>One service's own executable, from its own build folder, on loopback.</summary>
public sealed partial class ServiceProcess : IAsyncDisposable
{
    private readonly Process process = new();
    private readonly StringBuilder log = new();
    private readonly TaskCompletionSource<string> address = new(TaskCreationOptions.RunContinuationsAsynchronously);

    /// <summary>Such as "http://127.0.0.1:41234".</summary>
    public string Address { get; private set; } = "";

    public string Log
    {
        get
        {
            lock (log)
            {
                return log.ToString();
            }
        }
    }

    /// <summary>As it is now.</summary>
    public Process Process
    {
        get
        {
            process.Refresh();
            return process;
        }
    }

    /// <summary>A program of this checkout, in the configuration that the tests were built in.</summary>
    public static string Built(string project, string assembly) => Repository.PathOf(
    [
        project,
        .. Path.GetRelativePath(Repository.PathOf("tests"), AppContext.BaseDirectory).Split(Path.DirectorySeparatorChar)[1..],
        assembly + ".dll",
    ]);

    /// <param name="service">Such as "Calibration".</param>
    /// <param name="settings">Further flags. It listens on a free port unless they say otherwise.</param>
    public static Task<ServiceProcess> StartAsync(string service, string store, params string[] settings) =>
        StartAsync(service, store, new Dictionary<string, string>(), settings);

    public static async Task<ServiceProcess> StartAsync(
        string service, string store, IReadOnlyDictionary<string, string> variables, params string[] settings)
    {
        var started = new ServiceProcess();
        var program = Built($"services/{service}", $"Congener.{service}");
        started.process.StartInfo = new("dotnet", [program, "--listen", "0", .. settings])
        {
            RedirectStandardError = true,
            Environment = { ["CONGENER_STORE"] = store },
        };
        foreach (var (name, value) in variables)
        {
            started.process.StartInfo.Environment[name] = value;
        }

        started.process.ErrorDataReceived += (_, line) => started.Hear(line.Data);
        started.process.Start();
        started.process.BeginErrorReadLine();
        try
        {
            started.Address =
                await started.address.Task.WaitAsync(TimeSpan.FromMinutes(2), TestContext.Current.CancellationToken);
            return started;
        }
        catch
        {
            await started.DisposeAsync();
            throw;
        }
    }

    /// <summary>Asks it to stop, as an orchestrator does.</summary>
    public async Task TerminateAsync()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Windows has no SIGTERM");
        using var signal = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        await signal.WaitForExitAsync();
    }

    /// <summary>Kills it, with no chance to finish anything.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync(CancellationToken.None);
        process.Dispose();
    }

    [GeneratedRegex(@"Serving .* on ""(https?://[^""]+)""")]
    private static partial Regex Serving();

    private void Hear(string? line)
    {
        lock (log)
        {
            log.AppendLine(line);
        }

        if (line is null)
        {
            address.TrySetException(new InvalidOperationException($"The service ended: {Log}"));
        }
        else if (Serving().Match(line) is { Success: true } serving)
        {
            address.TrySetResult(serving.Groups[1].Value);
        }
    }
}
