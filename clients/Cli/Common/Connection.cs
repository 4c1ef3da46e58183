using Congener.PrivatePostgres;
using Congener.Sdk;
using Congener.Standalone;

namespace Congener.Cli.Common;

/// <summary>A client of a deployment, or of the services started in this process for the length of one command.</summary>
internal sealed class Connection(CongenerClient client, StandaloneHost? host) : IAsyncDisposable
{
    public CongenerClient Client => client;

    public static string DataFolderOf(Call call) => call.Get(CommonOptions.Data) ?? DataFolder.Default;

    public static async Task<Connection> OpenAsync(Call call)
    {
        var identity = new CongenerIdentity { Lab = call.Get(CommonOptions.Lab) };
        if (call.Server is { } server)
        {
            return new Connection(new CongenerClient(server, identity), null);
        }

        var host = await StandaloneHost.StartAsync(new StandaloneSettings(DataFolderOf(call)) { Progress = call.Say }, call.Cancel);
        return new Connection(new CongenerClient(host.Address, identity), host);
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
