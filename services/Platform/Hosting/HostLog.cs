using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using Serilog;
using Serilog.Core;
using Serilog.Events;

namespace Congener.Platform.Hosting;

/// <summary>A host's log, on standard error. Values are written as JSON, so a user's text cannot forge a line.</summary>
public static class HostLog
{
    public static void Add(IServiceCollection container, LogEventLevel level)
    {
        var others = level > LogEventLevel.Warning ? level : LogEventLevel.Warning;
        var log = new LoggerConfiguration()
            .MinimumLevel.Is(level)
            .MinimumLevel.Override("Microsoft", others)
            .MinimumLevel.Override("Microsoft.Extensions.Diagnostics.HealthChecks", LogEventLevel.Fatal)
            .MinimumLevel.Override("Grpc", others)
            .MinimumLevel.Override("Marten", others)
            .MinimumLevel.Override("JasperFx", others)
            .Filter.ByExcluding(IsCutShort)
            .WriteTo.Console(
                outputTemplate: "{UtcTimestamp:yyyy-MM-ddTHH:mm:ss.fffZ} {Level:u3} {Message:j}{NewLine}{Exception}",
                formatProvider: CultureInfo.InvariantCulture,
                standardErrorFromLevel: LogEventLevel.Verbose)
            .CreateLogger();
        container.AddSerilog(log, dispose: true).AddSingleton<ILogger>(log);
    }

    /// <summary>Marten logs an error when a host stops in the middle of its work, which the next leader then does.</summary>
    public static bool IsCutShort(LogEvent entry) =>
        entry is { Exception: ObjectDisposedException, MessageTemplate.Text: "Error trying to load events" }
        || (entry.Exception is OperationCanceledException
            && entry.Properties.GetValueOrDefault(Constants.SourceContextPropertyName) is ScalarValue { Value: string source }
            && source.Split('.')[0] is "Marten" or "JasperFx");
}
