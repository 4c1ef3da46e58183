using System.Net;
using Congener.Acquisition;
using Congener.Calibration;
using Congener.CentralQc;
using Congener.Compliance;
using Congener.Integration;
using Congener.Platform.Hosting;
using Congener.Platform.Operation;
using Congener.PrivatePostgres;
using Congener.Quantitation;
using Serilog.Events;

namespace Congener.Standalone;

public sealed record StandaloneSettings(string DataFolder)
{
    /// <summary>By default a free port.</summary>
    public IPEndPoint Listen { get; init; } = new(IPAddress.Loopback, 0);

    /// <inheritdoc cref="HostSettings.Rest"/>
    public IPEndPoint? Rest { get; init; }

    public SecuritySettings Security { get; init; } = new();

    public ExchangeSettings Exchange { get; init; } = new();

    public OperationSettings Operation { get; init; } = new();

    public LogEventLevel LogLevel { get; init; } = LogEventLevel.Error;

    /// <summary>Hears of the slow steps, which only a first use has, and of trouble with the checkpoint.</summary>
    public Action<string> Progress { get; init; } = _ => { };
}

/// <summary>All the services in this process, on the private PostgreSQL of a data folder.</summary>
public sealed class StandaloneHost(PrivateCluster cluster, ServiceHost services, IAsyncDisposable checkpoints) : IAsyncDisposable
{
    public static IReadOnlyList<ServiceModule> Modules =>
    [
        AcquisitionHost.Module,
        IntegrationHost.Module,
        CalibrationHost.Module,
        QuantitationHost.Module,
        ComplianceHost.Module,
        CentralQcHost.Module,
    ];

    public string Address => services.Address;

    /// <inheritdoc cref="ServiceHost.LoopbackAddress"/>
    public string LoopbackAddress => services.LoopbackAddress;

    /// <inheritdoc cref="ServiceHost.RestAddress"/>
    public string? RestAddress => services.RestAddress;

    /// <exception cref="StoreUnavailableException">With the cause.</exception>
    public static async Task<StandaloneHost> StartAsync(StandaloneSettings settings, CancellationToken cancel)
    {
        var cluster = await PrivateCluster.OpenAsync(settings.DataFolder, new Progress<string>(settings.Progress), cancel);
        try
        {
            var host = new HostSettings(cluster.ConnectionString, settings.Listen)
            {
                Rest = settings.Rest,
                Security = settings.Security,
                Exchange = settings.Exchange,
                LogLevel = settings.LogLevel,
                Operation = settings.Operation,
            };
            var services = await ServiceHost.StartAsync(host, Modules, cancel);
            var checkpoints = new CheckpointWorker(cluster.ConnectionString, settings.DataFolder, settings.Progress);
            return new StandaloneHost(cluster, services, checkpoints);
        }
        catch
        {
            await cluster.DisposeAsync();
            throw;
        }
    }

    public Task WaitForShutdownAsync(CancellationToken cancel) => services.WaitForShutdownAsync(cancel);

    public async ValueTask DisposeAsync()
    {
        await using (cluster)
        await using (checkpoints)
        {
            await services.DisposeAsync();
        }
    }
}
