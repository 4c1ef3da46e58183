using System.Net;
using Congener.Platform.Store;
using Congener.Sdk;
using Grpc.Core;
using Grpc.Health.V1;
using Microsoft.Extensions.DependencyInjection;

namespace Congener.Platform.Hosting;

/// <summary>What a service's executable can do in place of serving. Each returns the exit status.</summary>
internal static class Chores
{
    public const string Migrate = "--migrate", Probe = "--probe";

    /// <summary>Brings the store's tables up to date. No port is opened and no step runs.</summary>
    public static async Task<int> MigrateAsync(HostSettings settings, ServiceModule service)
    {
        await using var host = ServiceHost.Assemble(settings with { Rest = null }, [service]);
        await host.Services.GetRequiredService<StoreSchema>().EnsureAsync(CancellationToken.None);
        await Console.Error.WriteLineAsync("The store's tables are up to date.");
        return 0;
    }

    /// <summary>Asks the service that runs with these settings whether it is ready, for a container's health check.</summary>
    public static async Task<int> ProbeAsync(HostSettings settings)
    {
        var everywhere = settings.Listen.Address.Equals(IPAddress.Any) || settings.Listen.Address.Equals(IPAddress.IPv6Any);
        var address = everywhere ? new IPEndPoint(IPAddress.Loopback, settings.Listen.Port) : settings.Listen;
        var scheme = settings.Security.TlsCertificate is null ? "http" : "https";
        var once = new CallPolicy { Timeout = TimeSpan.FromSeconds(20), Attempts = 1 };
        using var client = new CongenerClient($"{scheme}://{address}", trust: settings.Security.Trust, policy: once);
        try
        {
            var health = await new Health.HealthClient(client.Invoker).CheckAsync(new HealthCheckRequest());
            await Console.Error.WriteLineAsync($"{address}: {health.Status}");
            return health.Status == HealthCheckResponse.Types.ServingStatus.Serving ? 0 : 1;
        }
        catch (RpcException error)
        {
            await Console.Error.WriteLineAsync($"{address}: {error.Status.Detail}");
            return 1;
        }
    }
}
