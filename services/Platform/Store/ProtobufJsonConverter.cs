using System.Text.Json;
using System.Text.Json.Serialization;
using Google.Protobuf;

namespace Congener.Platform.Store;

/// <summary>Stores events as protobuf's own JSON. Marten's default serializer silently drops repeated fields.</summary>
internal sealed class ProtobufJsonConverter : JsonConverterFactory
{
    // During a rolling upgrade an older replica meets fields that it does not know.
    internal static readonly JsonParser Parser = new(JsonParser.Settings.Default.WithIgnoreUnknownFields(true));

    public override bool CanConvert(Type typeToConvert) => typeof(IMessage).IsAssignableFrom(typeToConvert);

    public override JsonConverter? CreateConverter(Type typeToConvert, JsonSerializerOptions options) =>
        (JsonConverter?)Activator.CreateInstance(typeof(MessageConverter<>).MakeGenericType(typeToConvert));

    private sealed class MessageConverter<T> : JsonConverter<T>
        where T : IMessage, new()
    {
        public override T Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options)
        {
            using var json = JsonDocument.ParseValue(ref reader);
            return Parser.Parse<T>(json.RootElement.GetRawText());
        }

        public override void Write(Utf8JsonWriter writer, T value, JsonSerializerOptions options) =>
            writer.WriteRawValue(JsonFormatter.Default.Format(value), skipInputValidation: true);
    }
}
