using System.CommandLine;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Operation;
using Congener.Platform.Rest;
using Congener.Sdk;
using Congener.Standalone;
using Google.Protobuf.WellKnownTypes;
using Serilog.Events;

namespace Congener.Cli.Serving;

internal static class ServeVerb
{
    private const int UsualPort = 5100;

    public static Command Define()
    {
        var listen = new Option<string>("--listen")
        {
            Description = "The address or port for gRPC. Port 0 takes a free one.",
            HelpName = "ADDRESS",
            DefaultValueFactory = _ => $"127.0.0.1:{UsualPort}",
        };
        var rest = new Option<string>("--rest") { Description = RestPort.Meaning, HelpName = "ADDRESS" };
        var described = SecuritySettings.Described.Concat(ExchangeSettings.Described).Concat(OperationSettings.Described);
        var security = described.ToDictionary(
            setting => setting.Name,
            setting => new Option<string>($"--{setting.Name}") { Description = setting.Meaning, HelpName = setting.Value });
        var web = new ConsoleOptions();
        const string Summary = "Run the services and the web console on this machine's store until interrupted.";
        return Verb.Define("serve", Summary, "serve", [listen, rest, .. web.All, .. security.Values], async call =>
        {
            if (call.Get(CommonOptions.Server) is not null)
            {
                throw new BadInputException("serve is the server itself, and takes --data in place of --server.");
            }

            var owner = Connection.OwnerOf(call);
            var grpc = HostSettings.ParseEndPoint(call.Get(listen) ?? "");
            var settings = new StandaloneSettings(Connection.DataFolderOf(call))
            {
                Listen = grpc,
                Rest = RestPort.Choose(call.Get(rest) ?? Connection.Variable("CONGENER_REST"), grpc, UsualPort),
                Security = SecuritySettings.Read(name => call.Get(name == "ca" ? CommonOptions.Ca : security[name])),
                Operation = OperationSettings.Read(name => call.Get(security[name])),
                Exchange = ExchangeSettings.Read(name => call.Get(security[name])),
                LogLevel = LogEventLevel.Information,
                Progress = call.Say,
            };
            await using var host = await StandaloneHost.StartAsync(settings, call.Cancel);
            var (console, consoleHost) = await web.StartAsync(call, host.LoopbackAddress, settings.Listen, security);
            await using var running = consoleHost;
            var shown = new Struct { Fields = { ["server"] = Value.ForString(host.Address) } };
            shown.Fields["console"] = console is null ? Value.ForNull() : Value.ForString(console);
            shown.Fields["rest"] = host.RestAddress is { } address ? Value.ForString(address) : Value.ForNull();
            var first = await AddFirstAdminAsync(host, owner, call.Cancel);
            if (first is not null)
            {
                call.Say($"The lab had no users, so {first.Key.User} is now its admin. Keep the key: it is not shown again.");
                shown.Fields["admin"] = Value.ForString(first.Key.User);
                shown.Fields["key"] = Value.ForString(first.Secret);
            }

            var table = new TextTable("", "server", "admin", "key", "rest", "console");
            call.Print(shown, table.Add(host.Address, first?.Key.User, first?.Secret, host.RestAddress, console));
            await host.WaitForShutdownAsync(call.Cancel);
            return ExitStatus.Done;
        });
    }

    /// <summary>Null if the lab has users already.</summary>
    private static async Task<NewKey?> AddFirstAdminAsync(StandaloneHost host, CongenerIdentity owner, CancellationToken cancel)
    {
        using var client = new CongenerClient(host.LoopbackAddress, owner);
        if ((await client.Users.ListUsersAsync(new() { PageSize = 1 }, cancellationToken: cancel)).Users.Count > 0)
        {
            return null;
        }

        var me = await client.Users.WhoAmIAsync(new(), cancellationToken: cancel);
        var request = new AddUserRequest
        {
            User = new User { Name = me.User.Name, Roles = { UserRole.Admin } },
            Reason = "The lab's first admin",
            Key = new KeyTerms { Label = "first key" },
        };
        return (await client.Users.AddUserAsync(request, cancellationToken: cancel)).NewKey;
    }
}
