using System.Text.Json;
using Congener.Common.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Operation;
using Google.Protobuf;
using Google.Protobuf.Reflection;
using Grpc.Core;
using Microsoft.AspNetCore.Grpc.JsonTranscoding;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Features;
using Microsoft.Extensions.DependencyInjection;

namespace Congener.Platform.Rest;

/// <summary>
/// Refuses what the transcoder would pass over in silence, such as a misspelt "dilution", and names the place of each fault.
/// </summary>
internal static class StrictRequests
{
    private const int MostFaults = 100, LongestShown = 60;

    private static readonly JsonFormatter Formatter =
        new(JsonFormatter.Settings.Default.WithTypeRegistry(Transcoding.ErrorDetails).WithFormatDefaultValues(true));

    public static async Task PassAsync(HttpContext http, RequestDelegate next)
    {
        if (http.GetEndpoint()?.Metadata.GetMetadata<GrpcJsonTranscodingMetadata>() is not { } route)
        {
            await next(http);
            return;
        }

        var (type, hasBody) = (route.MethodDescriptor.InputType, route.HttpRule.Body.Length > 0);
        var faults = http.Request.Query.Keys
            .SelectMany(key => hasBody ? [At(key, "This call takes its fields in the body.")] : OfParameter(type, key)).ToList();
        var status = StatusCodes.Status400BadRequest;
        if (hasBody)
        {
            var limitMib = http.RequestServices.GetRequiredService<OperationSettings>().LargestMessageMib;
            http.Features.GetRequiredFeature<IHttpMaxRequestBodySizeFeature>().MaxRequestBodySize = limitMib << 20;
            try
            {
                faults.AddRange(await OfBodyAsync(http.Request, type));
            }
            catch (BadHttpRequestException error) when (error.StatusCode == StatusCodes.Status413PayloadTooLarge)
            {
                status = error.StatusCode;
                faults.Add(Fault.Of($"The body is larger than the limit of {limitMib} MiB."));
            }
        }

        if (faults.Count == 0)
        {
            await next(http);
            return;
        }

        (http.Response.StatusCode, http.Response.ContentType) = (status, "application/json; charset=utf-8");
        await http.Response.WriteAsync(Formatter.Format(ErrorInterceptor.Refusal(faults).GetRpcStatus()), http.RequestAborted);
    }

    private static async Task<List<Fault>> OfBodyAsync(HttpRequest request, MessageDescriptor type)
    {
        if (!request.HasJsonContentType())
        {
            return [Fault.Of("Send the body as JSON, with the header 'Content-Type: application/json'.")];
        }

        var body = new MemoryStream();
        await request.Body.CopyToAsync(body, request.HttpContext.RequestAborted);
        body.Position = 0;
        request.Body = body;
        var bytes = body.GetBuffer().AsMemory(0, (int)body.Length);
        try
        {
            // Windows editors put a byte order mark first.
            using var json = JsonDocument.Parse(bytes.Span.StartsWith("\uFEFF"u8) ? bytes[3..] : bytes);
            return [.. OfMessage(json.RootElement, type, "").Take(MostFaults)];
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException)
        {
            return [Fault.Of($"The body is not valid JSON in UTF-8: {error.Message}")];
        }
    }

    private static IEnumerable<Fault> OfParameter(MessageDescriptor type, string path)
    {
        var (name, rest) = path.Split('.', 2) is [var first, var further] ? (first, further) : (path, null);
        return Find(type, name) switch
        {
            null => [Unknown(type, name, name)],
            { FieldType: FieldType.Message } field when rest is not null => OfParameter(field.MessageType, rest),
            _ => rest is null ? [] : [At(path, $"{name} has no fields.")],
        };
    }

    private static IEnumerable<Fault> OfMessage(JsonElement json, MessageDescriptor type, string path)
    {
        if (json.ValueKind != JsonValueKind.Object)
        {
            return [At(path, "Expected an object.")];
        }

        var seen = new HashSet<IDescriptor>();
        return json.EnumerateObject().SelectMany(member =>
        {
            var place = path.Length > 0 ? $"{path}.{member.Name}" : member.Name;
            return Find(type, member.Name) switch
            {
                null => [Unknown(type, member.Name, place)],
                _ when member.Value.ValueKind == JsonValueKind.Null => [],
                var field when !seen.Add(field) => [At(place, "This field is given twice.")],
                { RealContainingOneof: { } choice } when !seen.Add(choice) =>
                    [At(place, $"Give only one of {string.Join(", ", choice.Fields.Select(field => field.JsonName))}.")],
                var field => OfField(member.Value, field, place),
            };
        });
    }

    private static IEnumerable<Fault> OfField(JsonElement json, FieldDescriptor field, string path) =>
        (field, json.ValueKind) switch
        {
            ({ IsMap: true }, JsonValueKind.Object) => json.EnumerateObject().GroupBy(pair => pair.Name).SelectMany(same =>
                same.Count() > 1
                    ? [At($"{path}.{same.Key}", "This key is given twice.")]
                    : OfValue(same.First().Value, field.MessageType.Fields[2], $"{path}.{same.Key}")),
            ({ IsMap: true }, _) => [At(path, "Expected an object.")],
            ({ IsRepeated: true }, JsonValueKind.Array) =>
                json.EnumerateArray()
                    .SelectMany((item, place) => OfValue(item, field, FormattableString.Invariant($"{path}[{place}]"))),
            ({ IsRepeated: true }, _) => [At(path, "Expected a list.")],
            _ => OfValue(json, field, path),
        };

    private static IEnumerable<Fault> OfValue(JsonElement json, FieldDescriptor field, string path)
    {
        if (field.FieldType == FieldType.Message && field.MessageType.File.Package != "google.protobuf")
        {
            return OfMessage(json, field.MessageType, path);
        }

        var text = json.ValueKind == JsonValueKind.String;
        var (fits, wanted) = field.FieldType switch
        {
            FieldType.String => (text, "a text"),
            FieldType.Bytes => (text && json.TryGetBytesFromBase64(out _), "base64"),
            FieldType.Bool => (json.ValueKind is JsonValueKind.True or JsonValueKind.False, "true or false"),
            FieldType.Enum => (
                text ? field.EnumType.FindValueByName(json.GetString()) is not null
                    : json.ValueKind == JsonValueKind.Number && json.TryGetInt32(out var number)
                        && field.EnumType.FindValueByNumber(number) is not null,
                $"one of {string.Join(", ", field.EnumType.Values.Skip(1).Select(value => value.Name))}"),
            FieldType.Message => (Parses(json, field.MessageType), $"a {field.MessageType.Name.ToLowerInvariant()}"),
            FieldType.Double or FieldType.Float =>
                (Parses(json, Google.Protobuf.WellKnownTypes.DoubleValue.Descriptor), "a number"),
            FieldType.Int32 => (Parses(json, Google.Protobuf.WellKnownTypes.Int32Value.Descriptor), "a whole number"),
            _ => (Parses(json, Google.Protobuf.WellKnownTypes.Int64Value.Descriptor), "a whole number"),
        };
        return fits ? [] : [At(path, $"{Brief(json.GetRawText())} is not {wanted}.")];
    }

    private static bool Parses(JsonElement json, MessageDescriptor type)
    {
        try
        {
            return json.ValueKind != JsonValueKind.Null && JsonParser.Default.Parse(json.GetRawText(), type) is not null;
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException)
        {
            return false;
        }
    }

    private static FieldDescriptor? Find(MessageDescriptor type, string name) =>
        type.Fields.InDeclarationOrder().FirstOrDefault(field => field.JsonName == name || field.Name == name);

    private static Fault Unknown(MessageDescriptor type, string name, string path) => At(
        path, $"Unknown field.{Spelling.Suggest(Brief(name), type.Fields.InDeclarationOrder().Select(field => field.JsonName))}");

    private static Fault At(string path, string message) => Fault.At(null, Brief(path, 4 * LongestShown), message);

    private static string Brief(string text, int longest = LongestShown) =>
        text.Length > longest ? text[..longest] + "..." : text;
}
