using System.Collections.Concurrent;
using System.Net;
using Google.Protobuf;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Congener.EndToEnd.Tests.Operation;

/// <summary>Takes OTLP over HTTP on loopback, and reads it by the field numbers of OpenTelemetry's protocol.</summary>
internal sealed class Collector : IAsyncDisposable
{
    private readonly WebApplication server;

    private Collector()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        server = builder.Build();
        server.Run(TakeAsync);
    }

    public ConcurrentQueue<Span> Spans { get; } = [];

    /// <summary>
    /// The last value of each gauge or counter, by its name and tags: "congener.work.queued step=IntegrationStep".
    /// </summary>
    public ConcurrentDictionary<string, long> Metrics { get; } = [];

    /// <summary>What makes a service export here, and soon.</summary>
    public Dictionary<string, string> Variables => new()
    {
        ["OTEL_EXPORTER_OTLP_ENDPOINT"] = server.Urls.Single(),
        ["OTEL_EXPORTER_OTLP_PROTOCOL"] = "http/protobuf",
        ["OTEL_BSP_SCHEDULE_DELAY"] = "200",
        ["OTEL_METRIC_EXPORT_INTERVAL"] = "500",
    };

    public static async Task<Collector> StartAsync()
    {
        var collector = new Collector();
        await collector.server.StartAsync(TestLab.Cancel);
        return collector;
    }

    public Task SeesAsync(string metric, Func<long, bool> condition) => Eventually.HoldsAsync(
        () => Task.FromResult($"{metric} among {string.Join("; ", Metrics)}"),
        _ => Metrics.TryGetValue(metric, out var value) && condition(value));

    public ValueTask DisposeAsync() => server.DisposeAsync();

    // A message's texts, bytes and messages, and its fixed 64-bit numbers as their bytes.
    private static ILookup<int, ByteString> Fields(ByteString message)
    {
        var (input, fields) = (message.CreateCodedInput(), new List<(int Number, ByteString Value)>());
        while (input.ReadTag() is > 0 and var tag)
        {
            switch (WireFormat.GetTagWireType(tag))
            {
                case WireFormat.WireType.LengthDelimited:
                    fields.Add((WireFormat.GetTagFieldNumber(tag), input.ReadBytes()));
                    break;
                case WireFormat.WireType.Fixed64:
                    fields.Add(
                        (WireFormat.GetTagFieldNumber(tag), ByteString.CopyFrom(BitConverter.GetBytes(input.ReadFixed64()))));
                    break;
                default:
                    input.SkipLastField();
                    break;
            }
        }

        return fields.ToLookup(field => field.Number, field => field.Value);
    }

    private static IEnumerable<ByteString> At(ByteString message, params int[] path) =>
        path is [var first, .. var rest] ? Fields(message)[first].SelectMany(inner => At(inner, rest)) : [message];

    private static string Text(ByteString message, params int[] path) => At(message, path).FirstOrDefault()?.ToStringUtf8() ?? "";

    private static string Hex(ByteString message, int field) =>
        Convert.ToHexStringLower((At(message, field).FirstOrDefault() ?? ByteString.Empty).Span);

    private static Dictionary<string, string> Tags(ByteString message, params int[] path) =>
        At(message, path).ToDictionary(tag => Text(tag, 1), tag => Text(tag, 2, 1));

    private async Task TakeAsync(HttpContext http)
    {
        foreach (var resource in At(await ByteString.FromStreamAsync(http.Request.Body), 1))
        {
            var service = Tags(resource, 1, 1)["service.name"];
            foreach (var item in At(resource, 2, 2))
            {
                if (http.Request.Path == "/v1/traces")
                {
                    Spans.Enqueue(new(service, Text(item, 5), Hex(item, 1), Hex(item, 2), Hex(item, 4), Tags(item, 9)));
                }
                else if (http.Request.Path == "/v1/metrics")
                {
                    TakeMetric(item);
                }
            }
        }
    }

    private void TakeMetric(ByteString metric)
    {
        foreach (var point in At(metric, 5, 1).Concat(At(metric, 7, 1)))
        {
            if (At(point, 6).FirstOrDefault() is { } whole)
            {
                var tags = Tags(point, 7).Select(tag => $"{tag.Key}={tag.Value}").Order(StringComparer.Ordinal);
                Metrics[string.Join(' ', [Text(metric, 1), .. tags])] = BitConverter.ToInt64(whole.Span);
            }
        }
    }

    public sealed record Span(
        string Service, string Name, string Trace, string Id, string Parent, Dictionary<string, string> Tags);
}
