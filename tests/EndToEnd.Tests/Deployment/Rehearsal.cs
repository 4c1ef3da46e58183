using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Congener.EndToEnd.Tests.Operation;
using Congener.Platform.Store;
using Npgsql;

namespace Congener.EndToEnd.Tests.Deployment;

/// <summary>
/// Runs a manifest's containers as processes, with their own commands, variables and ports. Only the hosts' names change: each
/// gets a loopback address of its own.
/// </summary>
internal sealed partial class Rehearsal(
    TestRedis redis, NpgsqlConnectionStringBuilder postgres, Collector collector, List<string> hosts) : IAsyncDisposable
{
    /// <summary>The name that stands for the test's PostgreSQL.</summary>
    public const string StoreHost = "postgres";

    public const string Password = "rehearsal";

    private const string OtlpEndpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";

    private readonly string network = $"127.{Random.Shared.Next(1, 255)}.{Random.Shared.Next(255)}";
    private readonly List<Process> running = [];
    private readonly ConcurrentQueue<string?> log = [];

    public string Log => string.Join('\n', log);

    /// <summary>Stands for the collector that a manifest names.</summary>
    public Collector Collector => collector;

    /// <param name="database">A new database, and its owner, who is no superuser.</param>
    public static async Task<Rehearsal> OpenAsync(string database, IEnumerable<Container> containers)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "only Linux answers on every loopback address");
        var postgres = new NpgsqlConnectionStringBuilder(await TestPostgres.NewDatabaseAsync());
        await using var connection = new NpgsqlConnection(postgres.ConnectionString);
        await connection.OpenAsync(TestLab.Cancel);
        await connection.ExecuteAsync($"create role {database} login password '{Password}'", [], TestLab.Cancel);
        await connection.ExecuteAsync($"create database {database} owner {database}", [], TestLab.Cancel);

        var redis = await TestRedis.StartAsync();
        using var client = new TcpClient("127.0.0.1", redis.Port);
        await client.GetStream().WriteAsync(Encoding.ASCII.GetBytes($"config set requirepass {Password}\r\n"), TestLab.Cancel);
        Assert.Equal('+', client.GetStream().ReadByte());
        return new Rehearsal(redis, postgres, await Collector.StartAsync(), [.. containers.Select(container => container.Host)]);
    }

    /// <summary>The text with each host's name as its address. A name that the manifest does not have fails the test.</summary>
    public string Resolve(string text) => Url().Replace(text, url => $"http://{AddressOf(url.Groups[1].Value)}");

    public void Start(Container container)
    {
        var start = new ProcessStartInfo("dotnet", [Built(container.Command[0]), .. container.Command.Skip(1)])
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        Tool.SetVariables(start, VariablesOf(container));
        var process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => log.Enqueue(line.Data);
        process.ErrorDataReceived += (_, line) => log.Enqueue(line.Data);
        process.Start();
        running.Add(process);
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    /// <summary>Runs a command to its end, as if in that container and in this folder.</summary>
    public async Task<Outcome> RunAsync(Container container, string folder, params IEnumerable<string> command)
    {
        Assert.True(running.TrueForAll(process => !process.HasExited), Log);
        using var bin =
            new ScratchFolder().Write("congener", $"#!/bin/sh\nexec dotnet '{Built("/app/clients/Cli/congener")}' \"$@\"\n");
        await Tool.Named("chmod").OutputAsync("+x", bin.PathOf("congener"));
        var env = Tool.Named("env");
        foreach (var (name, value) in VariablesOf(container))
        {
            env.Variables[name] = value;
        }

        env.Variables["PATH"] = $"{(string)bin}:{Environment.GetEnvironmentVariable("PATH")}";
        var words = command.SelectMany(
            word => word.StartsWith("/app/", StringComparison.Ordinal) ? new[] { "dotnet", Built(word) } : [word]);
        return await env.RunAsync(["--chdir", folder, .. words]);
    }

    /// <summary>Until the container listens.</summary>
    public Task ListeningAsync(Container container) => Eventually.HoldsAsync(
        async () =>
        {
            Assert.True(running.TrueForAll(process => !process.HasExited), Log);
            using var client = new TcpClient();
            var address = System.Net.IPEndPoint.Parse(VariablesOf(container)["CONGENER_LISTEN"]);
            await client.ConnectAsync(address, TestLab.Cancel).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            return client.Connected;
        },
        connected => connected);

    public async ValueTask DisposeAsync()
    {
        foreach (var process in running)
        {
            process.Kill();
            await process.WaitForExitAsync(CancellationToken.None);
            process.Dispose();
        }

        await redis.DisposeAsync();
        await collector.DisposeAsync();
    }

    // The image has each project of the Dockerfile's list in /app, under the project's own path.
    private static string Built(string program)
    {
        var project = Path.GetRelativePath("/app", Path.GetDirectoryName(program) ?? "");
        Assert.Matches($@"\s{project}[\s;]", File.ReadAllText(Repository.PathOf("Dockerfile")));
        return ServiceProcess.Built(project, Path.GetFileName(program));
    }

    [GeneratedRegex(@"http://([\w-]+)")]
    private static partial Regex Url();

    [GeneratedRegex(@"^(congener-)?redis:6379")]
    private static partial Regex RedisHost();

    private string AddressOf(string host)
    {
        Assert.Contains(host, hosts);
        return $"{network}.{hosts.IndexOf(host) + 1}";
    }

    private Dictionary<string, string> VariablesOf(Container container)
    {
        var own = hosts.Contains(container.Host) ? AddressOf(container.Host) : $"{network}.254";
        var variables = container.Variables.Where(variable => variable.Key != OtlpEndpoint).ToDictionary(
            variable => variable.Key,
            variable => RedisHost().Replace(Resolve(variable.Value), redis.ConnectionString)
                .Replace("0.0.0.0", own, StringComparison.Ordinal)
                .Replace($"Host={StoreHost};", $"Host={postgres.Host};Port={postgres.Port};", StringComparison.Ordinal));

        var exports = container.Variables.GetValueOrDefault(OtlpEndpoint, "").Length > 0;
        foreach (var (name, value) in exports ? collector.Variables : [])
        {
            variables[name] = value;
        }

        // Where its sidecar would be. Nothing is approved here, so nothing calls it.
        variables["DAPR_GRPC_ENDPOINT"] = $"http://{own}:50001";
        return variables;
    }
}
