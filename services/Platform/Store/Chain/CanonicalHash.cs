using System.Buffers;
using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Congener.Store.V1;

namespace Congener.Platform.Store.Chain;

/// <summary>
/// The hashes of the chain. They are taken over JSON's values and not its text, which jsonb respells, and they know nothing
/// of the messages, which gain fields. docs/records.md gives the encoding. Changing it would fail every store there is.
/// </summary>
public sealed class CanonicalHash
{
    private static readonly Comparer<byte[]> ByteOrder = Comparer<byte[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    private readonly ArrayBufferWriter<byte> bytes = new();

    private CanonicalHash()
    {
    }

    /// <exception cref="JsonException">The data is not JSON, or is nested deeper than any event.</exception>
    public static string Of(StoredEvent stored)
    {
        using var data = JsonDocument.Parse(stored.Json, new JsonDocumentOptions { MaxDepth = 256 });
        var microseconds = (stored.Time.Seconds * 1_000_000) + (stored.Time.Nanos / 1000);
        return new CanonicalHash().Text(stored.Lab).Text(stored.Stream).Whole(stored.Version).Text(stored.Type)
            .Whole(microseconds).Text(stored.User).Value(data.RootElement).Finish();
    }

    /// <param name="previous">The hash of the link before; empty for a lab's first.</param>
    public static string Of(ChainLink link, string previous) => new CanonicalHash()
        .Text(previous).Text(link.Lab).Whole(link.Place).Whole(link.Sequence).Text(link.Stream).Whole(link.Version)
        .Text(link.Type).Text(link.Content).Finish();

    private string Finish() => Convert.ToHexStringLower(SHA256.HashData(bytes.WrittenSpan));

    private CanonicalHash Value(JsonElement value)
    {
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                Mark("{");
                foreach (var field in value.EnumerateObject().OrderBy(field => Encoding.UTF8.GetBytes(field.Name), ByteOrder))
                {
                    Text(field.Name).Value(field.Value);
                }

                return Mark("}");
            case JsonValueKind.Array:
                Mark("[");
                foreach (var item in value.EnumerateArray())
                {
                    Value(item);
                }

                return Mark("]");
            case JsonValueKind.String:
                return Text(value.GetString() ?? "");
            case JsonValueKind.Number:
                return Number(value.GetRawText());
            default:
                return Mark(value.GetRawText());
        }
    }

    private CanonicalHash Text(string text) =>
        Mark(Encoding.UTF8.GetByteCount(text).ToString(CultureInfo.InvariantCulture)).Mark(":").Mark(text);

    private CanonicalHash Whole(long number) => Number(number.ToString(CultureInfo.InvariantCulture));

    // The exact decimal, by its significant digits and a power of ten: 1.50E-05 and 0.000015 are both "#15e-6;".
    private CanonicalHash Number(string text)
    {
        var parts = text.Split('e', 'E');
        var mantissa = parts[0].TrimStart('-');
        var decimals = mantissa.IndexOf('.') is >= 0 and var point ? mantissa.Length - point - 1 : 0;
        var digits = mantissa.Replace(".", "", StringComparison.Ordinal).TrimStart('0');
        var significant = digits.TrimEnd('0');
        var power = (parts is [_, var exponent] ? long.Parse(exponent, CultureInfo.InvariantCulture) : 0)
            - decimals + digits.Length - significant.Length;
        return Mark(significant.Length == 0
            ? "#0e0;"
            : string.Create(CultureInfo.InvariantCulture, $"#{(text[0] == '-' ? "-" : "")}{significant}e{power};"));
    }

    private CanonicalHash Mark(string text)
    {
        Encoding.UTF8.GetBytes(text, bytes);
        return this;
    }
}
