using Congener.Platform.Identity;
using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;

namespace Congener.Platform.Operation;

/// <summary>Export by OTLP. A host with no endpoint never loads the libraries named here.</summary>
internal static class TelemetryExport
{
    public static void Add(WebApplicationBuilder builder, string name)
    {
        // OpenTelemetry takes its variables from the host's configuration, which is otherwise empty.
        builder.Configuration.AddInMemoryCollection(Environment.GetEnvironmentVariables().Keys.Cast<string>()
            .Where(variable => variable.StartsWith("OTEL_", StringComparison.Ordinal))
            .Select(variable => KeyValuePair.Create(variable, Environment.GetEnvironmentVariable(variable))));
        var version = typeof(TelemetryExport).Assembly.GetName().Version?.ToString(3);
        var telemetry = builder.Services.AddOpenTelemetry().UseOtlpExporter()
            .ConfigureResource(resource => resource.AddService(name, serviceVersion: version).AddEnvironmentVariableDetector());
        if (Telemetry.IsExported("TRACES"))
        {
            telemetry.WithTracing(AddSpans);
        }

        if (Telemetry.IsExported("METRICS"))
        {
            builder.Services.AddSingleton<StoreGauges>();
            telemetry.WithMetrics(metrics => metrics.AddInstrumentation<StoreGauges>()
                .AddMeter(Telemetry.Name, "Microsoft.AspNetCore.Hosting", "System.Runtime"));
        }
    }

    private static void AddSpans(TracerProviderBuilder tracing) => tracing
        .AddSource(Telemetry.Name, "Grpc.Net.Client", "System.Net.Http")
        .AddAspNetCoreInstrumentation(calls =>
        {
            calls.Filter = http => !http.Request.Path.StartsWithSegments("/grpc.health.v1.Health", StringComparison.Ordinal);
            calls.EnrichWithHttpResponse = (span, response) =>
                span.SetTag("congener.lab", response.HttpContext.Features.Get<Caller>()?.Lab);
        });
}
