using System.Diagnostics;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using Npgsql;

namespace Congener.EndToEnd.Tests.Postgres;

/// <summary>A private temporary folder with its own copy of the cluster's program, and the commands run from it.</summary>
internal sealed class StoreSandbox : IAsyncDisposable
{
    private const string Program = "Congener.PrivatePostgres";

    private readonly List<Process> commands = [];

    public StoreSandbox()
    {
        Directory.CreateDirectory(Tool);
        foreach (var file in new[] { ".dll", ".runtimeconfig.json" }.Select(extension => Program + extension))
        {
            File.Copy(Path.Combine(AppContext.BaseDirectory, file), Path.Combine(Tool, file));
        }

        // On a machine with no PostgreSQL the build has bundled one.
        if (Path.Combine(AppContext.BaseDirectory, "postgres") is var bundled && Directory.Exists(bundled))
        {
            Array.ForEach(Directory.GetFiles(bundled), Bundle);
        }
    }

    /// <summary>Mode 0700, so no other user can reach what is in it.</summary>
    public string Root { get; } = Directory.CreateTempSubdirectory("congener-store-").FullName;

    public string Data => Path.Combine(Root, "данные лаборатории $1 'a'");

    public string Tool => Path.Combine(Root, "tool");

    public string PidFile => Path.Combine(Data, "postgres", "cluster", "postmaster.pid");

    public int ServerId => int.Parse(File.ReadLines(PidFile).First(), CultureInfo.InvariantCulture);

    public string? User { get; private set; }

    public Dictionary<string, string> Settings { get; } = [];

    public static CancellationToken Cancellation => TestContext.Current.CancellationToken;

    public static async Task<object?> QueryAsync(string connectionString, string sql)
    {
        await using var connection = new NpgsqlConnection(connectionString + ";Pooling=false");
        await connection.OpenAsync(Cancellation);
        await using var command = new NpgsqlCommand(sql, connection);
        return await command.ExecuteScalarAsync(Cancellation);
    }

    public static bool Listens(string connectionString)
    {
        try
        {
            using var client = new TcpClient();
            client.Connect(IPAddress.Loopback, new NpgsqlConnectionStringBuilder(connectionString).Port);
            return true;
        }
        catch (SocketException)
        {
            return false;
        }
    }

    public static async Task<string> RunAsync(string program, params string[] arguments)
    {
        using var process = Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true })!;
        var output = await process.StandardOutput.ReadToEndAsync(Cancellation);
        await process.WaitForExitAsync(Cancellation);
        Assert.True(process.ExitCode == 0, output);
        return output.Trim();
    }

    public static async Task<string> OpenedAsync(Process command) =>
        await command.StandardOutput.ReadLineAsync(Cancellation)
        ?? throw new InvalidOperationException(await command.StandardError.ReadToEndAsync(Cancellation));

    public static async Task FinishAsync(Process command)
    {
        command.StandardInput.Close();
        await command.WaitForExitAsync(Cancellation);
        Assert.Equal(0, command.ExitCode);
    }

    public void Bundle(string archive) => File.Copy(
        archive,
        Path.Combine(Directory.CreateDirectory(Path.Combine(Tool, "postgres")).FullName, Path.GetFileName(archive)),
        overwrite: true);

    /// <summary>Later commands run as an ordinary user whose home is the sandbox.</summary>
    public async Task BecomeOrdinaryUserAsync()
    {
        Settings["HOME"] = Settings["XDG_DATA_HOME"] = Root;
        if (Environment.IsPrivilegedProcess)
        {
            User = "nobody";
            await RunAsync("chown", "-R", User, Root);
        }
    }

    /// <summary>Starts a command that holds the store open until it is finished or killed.</summary>
    public Process Start()
    {
        var start = new ProcessStartInfo("dotnet", [Path.Combine(Tool, Program + ".dll"), "hold", Data])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Root,
            UserName = User,
        };
        foreach (var (name, value) in Settings)
        {
            start.Environment[name] = value;
        }

        commands.Add(Process.Start(start)!);
        return commands[^1];
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var command in commands)
        {
            command.StandardInput.Close();
            await command.WaitForExitAsync();
            command.Dispose();
        }

        Directory.Delete(Root, recursive: true);
    }
}
