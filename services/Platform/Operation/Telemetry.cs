using System.Diagnostics;
using System.Diagnostics.Metrics;
using Congener.Platform.Steps;

namespace Congener.Platform.Operation;

/// <summary>The spans and counters that the services make. With nobody listening they do nothing.</summary>
internal static class Telemetry
{
    public const string Name = "Congener";

    public static ActivitySource Source { get; } = new(Name);

    public static Meter Meter { get; } = new(Name);

    public static Histogram<double> StepDuration { get; } = Meter.CreateHistogram<double>(
        "congener.step.duration", "s", "How long a step ran, by its outcome", tags: null,
        new() { HistogramBucketBoundaries = [0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30] });

    public static Counter<long> StepFailures { get; } =
        Meter.CreateCounter<long>("congener.step.failures", "{run}", "Runs that failed for good, or will be tried again");

    public static Counter<long> AppendedEvents { get; } =
        Meter.CreateCounter<long>("congener.events.appended", "{event}", "Events stored, by type");

    public static Counter<long> LimitedCalls { get; } =
        Meter.CreateCounter<long>("congener.calls.limited", "{call}", "Calls turned away for their rate");

    /// <summary>The span under way as a W3C traceparent, to store with an event or with work. Empty without tracing.</summary>
    public static string Trace => Source.HasListeners() ? Activity.Current?.Id ?? "" : "";

    /// <param name="signal">"TRACES" or "METRICS".</param>
    public static bool IsExported(string signal) =>
        (Setting("EXPORTER_OTLP_ENDPOINT") + Setting($"EXPORTER_OTLP_{signal}_ENDPOINT")).Length > 0
        && !Setting($"{signal}_EXPORTER").Equals("none", StringComparison.OrdinalIgnoreCase)
        && !Setting("SDK_DISABLED").Equals("true", StringComparison.OrdinalIgnoreCase);

    /// <summary>One run may answer several events. It continues the trace of the last, and links to the others.</summary>
    public static Activity? StartStep(Claim claim)
    {
        if (!Source.HasListeners())
        {
            return null;
        }

        var causes = claim.Traces.Select(trace => ActivityContext.TryParse(trace, null, true, out var cause) ? cause : default)
            .Where(cause => cause != default).ToList();
        return Source.StartActivity(
            claim.Step,
            ActivityKind.Consumer,
            causes.LastOrDefault(),
            [new("congener.lab", claim.Work.Lab), new("congener.work", claim.Work.Key)],
            causes.SkipLast(1).Select(cause => new ActivityLink(cause)));
    }

    private static string Setting(string name) => Environment.GetEnvironmentVariable("OTEL_" + name)?.Trim() ?? "";
}
