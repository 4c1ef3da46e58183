using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using Testcontainers.Redis;

namespace Congener.Tests.Support;

/// <summary>A test's own real Redis, which it may kill and restart: in a container where Docker answers, else local.</summary>
public sealed class TestRedis : IAsyncDisposable
{
    // The shell kills the server when its input closes, so even a killed test process leaves none behind.
    private const string Script = """
        exec 3<&0
        "$0" --bind 127.0.0.1 --port "$1" --save '' --appendonly no &
        server=$!
        (read -r line <&3; kill -9 $server) >/dev/null 2>&1 &
        wait $server 2>/dev/null
        """;

    private static readonly string? LocalServer = OperatingSystem.IsWindows() ? null : Repository.FindProgram("redis-server");

    private RedisContainer? container;
    private Process? shell;

    private TestRedis(int port) => Port = port;

    public int Port { get; }

    /// <summary>For StackExchange.Redis.</summary>
    public string ConnectionString => $"127.0.0.1:{Port}";

    public static async Task<TestRedis> StartAsync()
    {
        Repository.Require(Docker.Answers || LocalServer is not null, "neither Docker nor redis-server is at hand");
        var redis = new TestRedis(FreePort());
        await redis.RestartAsync();
        return redis;
    }

    /// <summary>Ends the server as a crash would, with all that it held.</summary>
    public async Task KillAsync()
    {
        if (container is not null)
        {
            await container.DisposeAsync();
            container = null;
        }

        if (shell is not null)
        {
            shell.StandardInput.Close();
            await shell.WaitForExitAsync();
            shell.Dispose();
            shell = null;
        }
    }

    /// <summary>Starts an empty server on the same port.</summary>
    public async Task RestartAsync()
    {
        await KillAsync();
        if (Docker.Answers)
        {
            container = new RedisBuilder("redis:7-alpine").WithPortBinding(Port, RedisBuilder.RedisPort).Build();
            await container.StartAsync();
            return;
        }

        shell = Process.Start(new ProcessStartInfo("/bin/sh", ["-c", Script, LocalServer!, $"{Port}"])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            WorkingDirectory = Path.GetTempPath(),
        })!;
        var log = new List<string>();
        while (await shell.StandardOutput.ReadLineAsync() is { } line)
        {
            log.Add(line);
            if (line.Contains("Ready to accept connections", StringComparison.Ordinal))
            {
                return;
            }
        }

        throw new InvalidOperationException($"Redis did not start:\n{string.Join('\n', log)}");
    }

    public async ValueTask DisposeAsync() => await KillAsync();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }
}
