using Congener.Platform.Hosting;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using Microsoft.Extensions.Hosting;
using Npgsql;

namespace Congener.Platform.Operation;

/// <summary>Gives a host its health, telemetry, limits and orderly end.</summary>
internal static class OperationSetup
{
    private const string Liveness = "liveness", Readiness = "readiness";

    public static void Add(WebApplicationBuilder builder, OperationSettings settings, IReadOnlyList<ServiceModule> services)
    {
        var container = builder.Services;
        container.AddSingleton(settings).AddSingleton<RateLimit>().AddSingleton<Shutdown>();
        container.AddHostedService(provider => provider.GetRequiredService<Shutdown>());
        container.Configure<HostOptions>(host => host.ShutdownTimeout = settings.Drain + (2 * Shutdown.Grace));
        container.AddGrpc(grpc =>
        {
            grpc.Interceptors.Add<ShutdownInterceptor>();
            grpc.MaxReceiveMessageSize = settings.LargestMessageMib << 20;
        });

        string[] subscriptions = [.. services.Where(service => service.Triggers.Count > 0).Select(service => service.Name)];
        container.AddSingleton(provider => new Subscriptions(provider.GetRequiredService<NpgsqlDataSource>(), subscriptions));
        container.AddSingleton<Readiness>();
        container.AddGrpcHealthChecks(health =>
        {
            health.Services.Clear();
            health.Services.Map("", check => check.Name == Readiness);
            health.Services.Map(Readiness, check => check.Name == Readiness);
            health.Services.Map(Liveness, check => check.Name == Liveness);
        }).AddCheck<Readiness>(Readiness).AddCheck(Liveness, () => HealthCheckResult.Healthy());

        if (Telemetry.IsExported("TRACES") || Telemetry.IsExported("METRICS"))
        {
            TelemetryExport.Add(builder, services is [var alone] ? $"congener-{alone.Name}" : "congener");
        }
    }

    /// <summary>After the gate, which says who calls.</summary>
    public static void Use(WebApplication app)
    {
        app.Use(app.Services.GetRequiredService<RateLimit>().PassAsync);
        app.Use(app.Services.GetRequiredService<Shutdown>().PassAsync);
    }
}
