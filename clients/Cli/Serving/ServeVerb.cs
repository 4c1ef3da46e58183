using System.CommandLine;
using Congener.Cli.Common;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Standalone;
using Google.Protobuf.WellKnownTypes;
using Serilog.Events;

namespace Congener.Cli.Serving;

internal static class ServeVerb
{
    public static Command Define()
    {
        var listen = new Option<string>("--listen")
        {
            Description = "The address or port for gRPC. Port 0 takes a free one.",
            DefaultValueFactory = _ => "127.0.0.1:5100",
        };
        return Verb.Define("serve", "Run the services on this machine's store until interrupted.", "serve", [listen], async call =>
        {
            if (call.Get(CommonOptions.Server) is not null)
            {
                throw new BadInputException("serve is the server itself, and takes --data in place of --server.");
            }

            var settings = new StandaloneSettings(Connection.DataFolderOf(call))
            {
                Listen = HostSettings.ParseEndPoint(call.Get(listen) ?? ""),
                LogLevel = LogEventLevel.Information,
                Progress = call.Say,
            };
            await using var host = await StandaloneHost.StartAsync(settings, call.Cancel);
            call.Print(
                new Struct { Fields = { ["server"] = Value.ForString(host.Address) } }, new TextTable("", "server").Add(host.Address));
            await host.WaitForShutdownAsync(call.Cancel);
            return ExitStatus.Done;
        });
    }
}
