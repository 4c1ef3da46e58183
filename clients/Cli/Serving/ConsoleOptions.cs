using System.CommandLine;
using System.Net;
using Congener.Cli.Common;
using Congener.Web.Hosting;

namespace Congener.Cli.Serving;

/// <summary>The web console's part of <c>serve</c>. Its assemblies are loaded only when it starts.</summary>
internal sealed class ConsoleOptions
{
    private const int UsualPort = 5080;

    private readonly Option<string> listen = new("--console")
    {
        Description = $"The address or port for the web console, or off. The default is port {UsualPort} beside --listen.",
        HelpName = "ADDRESS",
    };

    private readonly Dictionary<string, Option<string>> own = new (string Name, string Value, string Meaning)[]
    {
        ("public-url", "URL", "The console's address as browsers see it, behind a proxy."),
        ("oidc-client", "ID", "The console's client id at the OIDC issuer. Its secret is in CONGENER_OIDC_CLIENT_SECRET."),
        ("oidc-scope", "SCOPES", "What the console asks the issuer for. The default is 'openid profile'."),
    }.ToDictionary(
        setting => setting.Name,
        setting => new Option<string>($"--{setting.Name}") { Description = setting.Meaning, HelpName = setting.Value });

    public IEnumerable<Option> All => [listen, .. own.Values];

    /// <summary>Without a console, neither an address nor anything to stop.</summary>
    /// <param name="grpc">Where the services were asked to listen. With a free port, the console takes one too.</param>
    /// <param name="shared">The options that the console shares with the services, such as the certificate.</param>
    public async Task<(string? Address, IAsyncDisposable? Host)> StartAsync(
        Call call, string server, IPEndPoint grpc, IReadOnlyDictionary<string, Option<string>> shared)
    {
        var address = call.Get(listen) ?? new IPEndPoint(grpc.Address, grpc.Port == 0 ? 0 : UsualPort).ToString();
        if (address == "off")
        {
            return default;
        }

        var settings = ConsoleSettings.Read(name => name switch
        {
            "server" => server,
            "listen" => address,
            "ca" => call.Get(CommonOptions.Ca),
            _ => (own.GetValueOrDefault(name) ?? shared.GetValueOrDefault(name)) is { } option ? call.Get(option) : null,
        });
        var host = await ConsoleHost.StartAsync(settings, call.Cancel);
        return (host.Address, host);
    }
}
