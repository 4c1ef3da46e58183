using System.Net;
using Congener.Acquisition;
using Congener.Platform.Hosting;
using Congener.Standalone;
using Serilog.Events;

namespace Congener.EndToEnd.Tests.Hardware;

/// <summary>All the services on a store of their own, and a second replica of Acquisition, joined by a real Redis.</summary>
internal sealed record Replicas(TestRedis Redis, ServiceHost First, ServiceHost Second) : IAsyncDisposable
{
    public static async Task<Replicas> StartAsync()
    {
        var redis = await TestRedis.StartAsync();
        var settings = new HostSettings(await TestPostgres.NewDatabaseAsync(), new IPEndPoint(IPAddress.Loopback, 0))
        {
            Redis = redis.ConnectionString,
            LogLevel = LogEventLevel.Error,
        };
        var first = await ServiceHost.StartAsync(settings, StandaloneHost.Modules, TestLab.Cancel);
        return new(redis, first, await ServiceHost.StartAsync(
            settings with { Peers = first.Address }, [AcquisitionHost.Module], TestLab.Cancel));
    }

    public async ValueTask DisposeAsync()
    {
        await Second.DisposeAsync();
        await First.DisposeAsync();
        await Redis.DisposeAsync();
    }
}
