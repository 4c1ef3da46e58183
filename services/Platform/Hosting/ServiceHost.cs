using System.Net;
using Congener.Metrology;
using Congener.Platform.Identity;
using Congener.Platform.Operation;
using Congener.Platform.Rest;
using Congener.Platform.Store;
using Congener.Sdk;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Hosting.Server;
using Microsoft.AspNetCore.Hosting.Server.Features;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Npgsql;
using Serilog;

namespace Congener.Platform.Hosting;

/// <summary>
/// A running process with one service or several: the store, the subscriptions, and gRPC with health and reflection.
/// </summary>
public sealed class ServiceHost(WebApplication app) : IAsyncDisposable
{
    /// <summary>Such as "http://127.0.0.1:5100".</summary>
    public string Address => AddressesOf(app.Services).First();

    /// <summary>Where this process calls itself, in plain text. Credentials are needed there as anywhere.</summary>
    public string LoopbackAddress => AddressesOf(app.Services).Last();

    /// <summary>Null where REST is off.</summary>
    public string? RestAddress => app.Services.GetRequiredService<RestPort>().Address;

    public IServiceProvider Services => app.Services;

    /// <summary>The whole of a service's executable. Returns its exit status.</summary>
    public static async Task<int> RunAsync(string[] args, ServiceModule service)
    {
        try
        {
            var settings = HostSettings.Read([.. args.Where(flag => flag is not (Chores.Migrate or Chores.Probe))], service.Port);
            if (args.Contains(Chores.Migrate) || args.Contains(Chores.Probe))
            {
                return await (args.Contains(Chores.Probe) ? Chores.ProbeAsync(settings) : Chores.MigrateAsync(settings, service));
            }

            await using var host = await StartAsync(settings, [service], CancellationToken.None);
            await host.WaitForShutdownAsync(CancellationToken.None);
            return 0;
        }
        catch (Exception error) when (error is BadInputException or RefusedException or NpgsqlException or IOException)
        {
            await Console.Error.WriteLineAsync($"{service.Name} cannot start: {error.Message}");
            return error is BadInputException or RefusedException ? 2 : 3;
        }
    }

    public static async Task<ServiceHost> StartAsync(
        HostSettings settings, IReadOnlyList<ServiceModule> services, CancellationToken cancel)
    {
        var app = Build(settings, services);
        try
        {
            await app.Services.GetRequiredService<StoreSchema>().EnsureAsync(cancel);
            if (settings.Peers is not null)
            {
                await app.Services.GetRequiredService<Passes>().EnrolAsync(cancel);
            }

            await app.StartAsync(cancel);
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }

        var host = new ServiceHost(app);
        if (host.RestAddress is { } rest)
        {
            app.Services.GetRequiredService<ILogger>().Information("REST is at {Address}, and described under /docs", rest);
        }

        app.Services.GetRequiredService<ILogger>()
            .Information("Serving {Services} on {Address}", services.Select(service => service.Name), host.Address);
        return host;
    }

    /// <summary>The parts of a host with nothing started: no port is opened, and no step runs.</summary>
    public static ServiceHost Assemble(HostSettings settings, IReadOnlyList<ServiceModule> services) =>
        new(Build(settings, services));

    /// <summary>Until the process is told to stop, or the token is cancelled.</summary>
    public Task WaitForShutdownAsync(CancellationToken cancel) => app.WaitForShutdownAsync(cancel);

    public async ValueTask DisposeAsync()
    {
        if (app.Lifetime.ApplicationStarted.IsCancellationRequested && !app.Lifetime.ApplicationStopped.IsCancellationRequested)
        {
            await app.StopAsync();
        }

        await app.DisposeAsync();
    }

    private static WebApplication Build(HostSettings settings, IReadOnlyList<ServiceModule> services)
    {
        services = [.. services.Select(service => service.For(settings))];
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions { ContentRootPath = AppContext.BaseDirectory });
        var rest = new RestPort();
        Listen(builder.WebHost, settings, rest);
        builder.Services.AddSingleton(rest).AddSingleton(settings).AddSingleton(settings.Clock);
        HostLog.Add(builder.Services, settings.LogLevel);
        StoreSetup.Add(builder.Services, settings, services);
        AddIdentity(builder.Services, settings);
        OperationSetup.Add(builder, settings.Operation, services);
        builder.Services.AddGrpcReflection().AddGrpc(grpc => grpc.Interceptors.Add<ErrorInterceptor>());
        if (settings.Rest is not null)
        {
            Transcoding.Add(builder.Services);
        }

        foreach (var register in services.SelectMany(service => service.Registrations))
        {
            register(builder.Services);
        }

        var app = builder.Build();
        if (settings.Rest is not null)
        {
            Transcoding.UsePage(app);
        }

        app.Use(app.Services.GetRequiredService<Gate>().PassAsync);
        OperationSetup.Use(app);
        if (settings.Rest is not null)
        {
            app.Use(StrictRequests.PassAsync);
        }

        app.MapGrpcHealthChecksService();
        app.MapGrpcReflectionService().WithMetadata(AccessRules.Anyone);
        foreach (var map in services.SelectMany(service => service.Endpoints))
        {
            map(app);
        }

        return app;
    }

    private static void Listen(IWebHostBuilder web, HostSettings settings, RestPort rest)
    {
        var tls = settings.Security.TlsFor(settings.Listen);
        web.UseKestrelCore().ConfigureKestrel(kestrel =>
        {
            // Kestrel's own limit is 30 MB, for gRPC too. The 5 bytes are gRPC's frame.
            kestrel.Limits.MaxRequestBodySize = CongenerClient.LargestMessageBytes + 5;
            kestrel.ConfigureEndpointDefaults(endpoint => endpoint.Protocols = HttpProtocols.Http2);
            kestrel.Listen(settings.Listen, endpoint => _ = tls is null ? endpoint : endpoint.UseHttps(tls));
            if (settings.Rest is { } address)
            {
                rest.Listen(kestrel, address, settings.Security);
            }

            // The process cannot call itself by a wildcard address, nor by one that its certificate does not name.
            if (settings.Peers is null && (tls is not null || !IPAddress.IsLoopback(settings.Listen.Address)))
            {
                kestrel.Listen(IPAddress.Loopback, 0);
            }
        });
    }

    private static void AddIdentity(IServiceCollection container, HostSettings settings)
    {
        var trust = settings.Security.Trust;
        container.AddSingleton<Gate>().AddSingleton<Credentials>().AddSingleton<Passes>();
        container.AddSingleton(provider => new Peers(() => settings.Peers ?? AddressesOf(provider).Last(), trust));
        if (settings.Security.Oidc is { } oidc)
        {
            container.AddSingleton(provider => new OidcTokens(oidc, trust, provider.GetRequiredService<ILogger>()));
        }
    }

    private static IEnumerable<string> AddressesOf(IServiceProvider provider) =>
        provider.GetRequiredService<IServer>().Features.GetRequiredFeature<IServerAddressesFeature>().Addresses
            .Where(address => address != provider.GetRequiredService<RestPort>().Address);
}
