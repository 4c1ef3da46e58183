using System.Globalization;
using System.Net;
using Congener.Metrology;
using Congener.Platform.Operation;
using Congener.Platform.Rest;
using Microsoft.Extensions.Configuration;
using Serilog.Events;

namespace Congener.Platform.Hosting;

/// <summary>A host's settings: each is a flag such as <c>--store</c>, or a variable such as <c>CONGENER_STORE</c>.</summary>
/// <param name="Store">A PostgreSQL connection string.</param>
/// <param name="Listen">Where gRPC is served; port 0 takes a free one.</param>
public sealed record HostSettings(string Store, IPEndPoint Listen)
{
    /// <summary>The other services' addresses, as the SDK takes them. Null where they are all in this process.</summary>
    public string? Peers { get; init; }

    /// <summary>What replicas share live things through, such as "redis:6379". One replica needs none.</summary>
    public string? Redis { get; init; }

    /// <summary>Where REST and its OpenAPI page are served. Null is nowhere, and then none of their code is loaded.</summary>
    public IPEndPoint? Rest { get; init; }

    public SecuritySettings Security { get; init; } = new();

    public ExchangeSettings Exchange { get; init; } = new();

    public LogEventLevel LogLevel { get; init; } = LogEventLevel.Information;

    public OperationSettings Operation { get; init; } = new();

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    public static HostSettings Read(string[] args, int defaultPort)
    {
        RefuseUnknown(args);
        var given = new ConfigurationBuilder().AddEnvironmentVariables("CONGENER_").AddCommandLine(args).Build();
        var grpc = given["listen"] is { } listen ? ParseEndPoint(listen) : new IPEndPoint(IPAddress.Loopback, defaultPort);
        return new HostSettings(
            given["store"] ?? throw new BadInputException("Set CONGENER_STORE or --store to a PostgreSQL connection string."),
            grpc)
        {
            Rest = RestPort.Choose(given["rest"], grpc, defaultPort),
            Peers = given["peers"] ?? "acquisition=http://127.0.0.1:5101,calibration=http://127.0.0.1:5103",
            Redis = given["redis"] is { Length: > 0 } redis ? redis : null,
            Security = SecuritySettings.Read(name => given[name]),
            Exchange = ExchangeSettings.Read(name => given[name]),
            LogLevel = Enum.TryParse<LogEventLevel>(given["log"] ?? "information", ignoreCase: true, out var level)
                && Enum.IsDefined(level)
                ? level
                : throw new BadInputException("The log level is debug, information, warning or error."),
            Operation = OperationSettings.Read(name => given[name]),
        };
    }

    /// <summary>The flag of that name, or else its variable. An empty one is not set.</summary>
    public static string? Given(Func<string, string?> flag, string name) =>
        (flag(name) ?? Environment.GetEnvironmentVariable($"CONGENER_{name.ToUpperInvariant().Replace('-', '_')}"))
        is { Length: > 0 } value ? value : null;

    /// <summary>"127.0.0.1:5100", or a port alone for loopback.</summary>
    public static IPEndPoint ParseEndPoint(string text) =>
        ushort.TryParse(text, CultureInfo.InvariantCulture, out var port) ? new IPEndPoint(IPAddress.Loopback, port)
        : IPEndPoint.TryParse(text.Replace("localhost", "127.0.0.1", StringComparison.OrdinalIgnoreCase), out var endPoint)
            ? endPoint
        : throw new BadInputException($"'{text}' is not an address to listen on, such as 127.0.0.1:5100.");

    // A mistyped "--tls-certificate" must not leave a service running without it.
    private static void RefuseUnknown(string[] args)
    {
        var described = SecuritySettings.Described.Concat(ExchangeSettings.Described).Concat(OperationSettings.Described);
        string[] known = ["store", "listen", "rest", "peers", "redis", "log", "ca", .. described.Select(flag => flag.Name)];
        for (var place = 0; place < args.Length; place++)
        {
            // A stray word is not repeated, since it may be part of a password.
            var parts = args[place].Split('=', 2);
            var name = parts[0].StartsWith("--", StringComparison.Ordinal)
                ? parts[0][2..]
                : throw new BadInputException($"Argument {place + 1} is neither a flag nor a flag's value.");
            if (!known.Contains(name))
            {
                throw new BadInputException($"There is no flag --{name}. The flags are --{string.Join(", --", known)}.");
            }

            if (parts.Length == 1 && ++place == args.Length)
            {
                throw new BadInputException($"--{name} needs a value.");
            }
        }
    }
}
