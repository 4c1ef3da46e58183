using System.Text.Json;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Selftest;

/// <summary>For output that is no message of the API.</summary>
internal static class PlainJson
{
    public static Struct Of(object shown) => Struct.Parser.ParseJson(JsonSerializer.Serialize(shown, JsonSerializerOptions.Web));
}
