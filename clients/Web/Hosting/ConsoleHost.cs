using Congener.Metrology;
using Congener.Web.Drafts;
using Congener.Web.Shell;
using Congener.Web.SignIn;
using Microsoft.AspNetCore.DataProtection;
using Microsoft.Extensions.FileProviders;
using MudBlazor.Services;

namespace Congener.Web.Hosting;

/// <summary>The console's web server. It holds no credential of its own, and calls the services as whoever signed in.</summary>
public sealed class ConsoleHost(WebApplication app) : IAsyncDisposable
{
    // A pasted sheet or a method's text.
    private const int LargestMessageBytes = 4 << 20;

    private const string ContentPolicy = "default-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "object-src 'none'; base-uri 'self'; frame-ancestors 'none'";

    public string Address => app.Urls.First();

    /// <exception cref="BadInputException">The address is taken.</exception>
    public static async Task<ConsoleHost> StartAsync(ConsoleSettings settings, CancellationToken cancel)
    {
        var app = Build(settings);
        try
        {
            Route(app, settings);
            await app.StartAsync(cancel);
            return new ConsoleHost(app);
        }
        catch (Exception error) when (error is IOException or System.Net.Sockets.SocketException)
        {
            await app.DisposeAsync();
            throw new BadInputException($"The console cannot listen on {settings.Listen}: {error.Message}", error);
        }
    }

    public Task WaitForShutdownAsync() => app.WaitForShutdownAsync();

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync();
        await app.DisposeAsync();
    }

    private static WebApplication Build(ConsoleSettings settings)
    {
        var client = new CongenerClient(settings.Server, trust: settings.Trust);
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions
        {
            ApplicationName = typeof(ConsoleHost).Assembly.GetName().Name,
            ContentRootPath = AppContext.BaseDirectory,
        });
        builder.WebHost.UseKestrelCore().UseKestrelHttpsConfiguration().ConfigureKestrel(kestrel =>
            kestrel.Listen(settings.Listen, listen => _ = settings.Tls is { } tls ? listen.UseHttps(tls) : listen));
        builder.Logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.DataProtection", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Hosting", LogLevel.None)
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

        var services = builder.Services;
        services.Configure<HostOptions>(host => host.ShutdownTimeout = TimeSpan.FromSeconds(3));
        services.AddRouting().AddSingleton(settings).AddSingleton(_ => client).AddSingleton<Sessions>().AddScoped<Visit>();

        // Sessions end with the process, so the keys that seal their cookies need not outlive it.
        services.AddDataProtection()
            .AddKeyManagementOptions(keys => keys.XmlRepository = new MemoryKeys());
        services.AddSignIn(settings);
        services.AddMudServices();
        services.AddRazorComponents().AddInteractiveServerComponents()
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = LargestMessageBytes);
        return builder.Build();
    }

    private static void Route(WebApplication app, ConsoleSettings settings)
    {
        app.Use((http, next) =>
        {
            if (settings.PublicUrl is { } url)
            {
                (http.Request.Scheme, http.Request.Host) = (url.Scheme, new HostString(url.Authority));
            }

            http.Response.Headers.ContentSecurityPolicy = ContentPolicy;
            http.Response.Headers.XContentTypeOptions = "nosniff";
            http.Response.Headers["Referrer-Policy"] = "same-origin";
            return next(http);
        });
        app.UseStaticFiles(new StaticFileOptions
        {
            RequestPath = "/assets",
            FileProvider = new EmbeddedFileProvider(typeof(ConsoleHost).Assembly, "assets"),
            OnPrepareResponse = file => file.Context.Response.Headers.CacheControl = "no-cache",
        });
        app.UseRouting().UseAuthentication().UseAuthorization().UseAntiforgery();
        app.MapGet("/healthz", () => "ok");
        app.MapSignIn();
        app.MapUploads();
        app.MapRazorComponents<App>()
            .AddInteractiveServerRenderMode(server => server.ContentSecurityFrameAncestorsPolicy = null)
            .RequireAuthorization();
    }
}
