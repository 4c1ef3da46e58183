using System.Globalization;
using System.Net;
using Congener.Cli;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Sdk;
using Congener.Standalone;
using Npgsql;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Harness;

/// <summary>
/// A new, empty lab on the real services, which all tests share in this process, over real sockets and PostgreSQL.
/// </summary>
public sealed class TestLab : IDisposable
{
    /// <summary>A lab on a server of the test's own in this process, for the operating system's user with every role.</summary>
    public TestLab(string server, string? name = null)
        : this(server, Caller.Owner(name ?? $"lab-{Guid.NewGuid():N}"))
    {
    }

    private TestLab(string server, Caller caller)
        : this(server, caller.Lab, Passes.Sign(caller, TimeSpan.FromDays(1)), null)
    {
    }

    private TestLab(string server, string name, string key, CongenerClient? connected)
    {
        (Server, Name, Key) = (server, name, key);
        Client = connected?.As(new CongenerIdentity(key)) ?? new CongenerClient(server, new CongenerIdentity(key));
    }

    public static CancellationToken Cancel => TestContext.Current.CancellationToken;

    public string Server { get; }

    public string Name { get; }

    /// <summary>The credential that is sent, for any other client.</summary>
    public string Key { get; }

    public CongenerClient Client { get; }

    public static async Task<TestLab> OpenAsync() => new(await SharedHost.AddressAsync());

    /// <summary>A lab on services that run in other processes, on this store.</summary>
    public static async Task<TestLab> JoinAsync(string server, string store, string? name = null)
    {
        await using var database = NpgsqlDataSource.Create(store);
        await new Passes(database).EnrolAsync(Cancel);
        return new TestLab(server, name);
    }

    /// <summary>Runs the command line in this process, with these arguments and no others.</summary>
    public static async Task<Outcome> RunToolAsync(params string[] args)
    {
        using var output = new StringWriter(CultureInfo.InvariantCulture);
        using var error = new StringWriter(CultureInfo.InvariantCulture);
        var exit = await CongenerTool.RunAsync(args, output, error, Cancel);
        return new Outcome(exit, output.ToString(), error.ToString());
    }

    /// <summary>Where the services of <see cref="OpenAsync"/> answer REST.</summary>
    public static Task<string> RestAddressAsync() => SharedHost.RestAddressAsync();

    public static Task<ServiceHost> StartHostAsync(string store) => ServiceHost.StartAsync(
        new HostSettings(store, new IPEndPoint(IPAddress.Loopback, 0))
        {
            Rest = new IPEndPoint(IPAddress.Loopback, 0),
            LogLevel = LogEventLevel.Error,
        },
        StandaloneHost.Modules,
        CancellationToken.None);

    /// <summary>Runs the command line in this process, for this lab.</summary>
    public Task<Outcome> RunAsync(params string[] args) => RunToolAsync([.. args, "--server", Server, "--key", Key]);

    /// <summary>The same lab as someone else, of whom it has no record. Like those below, it lasts as long as this one.</summary>
    public TestLab As(string user, params UserRole[] roles) =>
        WithKey(Passes.Sign(new Caller(Name, user) { Roles = roles }, TimeSpan.FromDays(1)));

    /// <summary>The same lab as a new user on its record, who calls with an API key.</summary>
    public async Task<TestLab> AddUserAsync(string user, UserRole role, string displayName = "")
    {
        var request =
            new AddUserRequest { User = new User { Name = user, DisplayName = displayName, Roles = { role } }, Key = new() };
        return WithKey((await Client.Users.AddUserAsync(request, cancellationToken: Cancel)).NewKey.Secret);
    }

    public TestLab WithKey(string key) => new(Server, Name, key, Client);

    /// <param name="method">A name, or the text of a method file.</param>
    public Task<Analysis> AnalyzeAsync(string folder, string method = "spirits") => Client.AnalyzeAsync(
        folder,
        method.Contains(':') ? new MethodChoice { Yaml = method, File = "method.yaml" } : new MethodChoice { Name = method },
        Cancel);

    public void Dispose() => Client.Dispose();
}
