using Congener.Compliance.Users;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.PrivatePostgres;
using Congener.Sdk;
using Congener.Standalone;
using Serilog.Events;

namespace Congener.Cli.Common;

/// <summary>A client of a deployment, or of the services started in this process for the length of one command.</summary>
internal sealed class Connection(CongenerClient client, IAsyncDisposable? host) : IAsyncDisposable
{
    public CongenerClient Client => client;

    public static string DataFolderOf(Call call) => call.Get(CommonOptions.Data) ?? DataFolder.Default;

    /// <summary>The operating system's user, who holds the store. Only hosts in this process accept it.</summary>
    public static CongenerIdentity OwnerOf(Call call) => Passes.For(Caller.Owner(call.Get(CommonOptions.Lab) ?? Caller.HomeLab));

    /// <summary>Null if it is unset or empty.</summary>
    public static string? Variable(string name) =>
        Environment.GetEnvironmentVariable(name) is { Length: > 0 } value ? value : null;

    public static async Task<Connection> OpenAsync(Call call)
    {
        if (call.Get(CommonOptions.Lab) is not null && (call.Server ?? call.Get(CommonOptions.Key)) is not null)
        {
            throw new BadInputException(
                "--lab is for the owner of the store on this machine. With a server or a key, the lab is the key's.");
        }

        if (call.Server is { } server)
        {
            var key = call.Get(CommonOptions.Key) ?? Variable("CONGENER_KEY");
            var trust = (call.Get(CommonOptions.Ca) ?? Variable("CONGENER_CA")) is { } file ? new ServerTrust(file) : null;
            return new Connection(new CongenerClient(server, key is null ? null : new CongenerIdentity(key), trust), null);
        }

        var identity = call.Get(CommonOptions.Key) is { } own ? new CongenerIdentity(own) : OwnerOf(call);
        var host = await StandaloneHost.StartAsync(
            new StandaloneSettings(DataFolderOf(call)) { Progress = call.Say }, call.Cancel);
        return new Connection(new CongenerClient(host.Address, identity), host);
    }

    /// <summary>The users of a deployed store, for whoever has its connection string.</summary>
    public static async Task<Connection> OpenUsersAsync(Call call, string store)
    {
        var owner = OwnerOf(call);
        var settings = new HostSettings(store, HostSettings.ParseEndPoint("0")) { LogLevel = LogEventLevel.Error };
        var host = await ServiceHost.StartAsync(settings, [UsersHost.Module], call.Cancel);
        return new Connection(new CongenerClient(host.Address, owner), host);
    }

    public async ValueTask DisposeAsync()
    {
        client.Dispose();
        if (host is not null)
        {
            await host.DisposeAsync();
        }
    }
}
