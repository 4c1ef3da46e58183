using System.Globalization;
using System.Net;
using Congener.Cli;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Platform.Hosting;
using Congener.Sdk;
using Congener.Standalone;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Harness;

/// <summary>A new, empty lab on the real services, which all tests share in this process, over real sockets and PostgreSQL.</summary>
public sealed class TestLab : IDisposable
{
    private static readonly Lazy<Task<ServiceHost>> SharedHost = new(() => Task.Run(async () =>
        await StartHostAsync(await TestPostgres.NewDatabaseAsync())));

    /// <summary>A lab on a server of the test's own.</summary>
    public TestLab(string server, string? name = null)
    {
        Server = server;
        Name = name ?? $"lab-{Guid.NewGuid():N}";
        Client = new CongenerClient(server, new CongenerIdentity { Lab = Name });
    }

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public string Server { get; }

    public string Name { get; }

    public CongenerClient Client { get; }

    public static async Task<TestLab> OpenAsync() => new((await SharedHost.Value).Address);

    public static Task<ServiceHost> StartHostAsync(string store) => ServiceHost.StartAsync(
        new HostSettings(store, new IPEndPoint(IPAddress.Loopback, 0)) { LogLevel = LogEventLevel.Error },
        StandaloneHost.Modules,
        CancellationToken.None);

    /// <summary>Runs the command line in this process, for this lab.</summary>
    public async Task<Outcome> RunAsync(params string[] args)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        var exit = await CongenerTool.RunAsync([.. args, "--server", Server, "--lab", Name], output, error, Cancel);
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    /// <param name="method">A name, or the text of a method file.</param>
    public Task<Analysis> AnalyzeAsync(string folder, string method = "spirits") => Client.AnalyzeAsync(
        folder, method.Contains(':') ? new MethodChoice { Yaml = method, File = "method.yaml" } : new MethodChoice { Name = method }, Cancel);

    public void Dispose() => Client.Dispose();
}
