using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using Google.Protobuf;

namespace Congener.Common.V1;

/// <summary>
/// A message's protobuf JSON in the form of RFC 8785. Unlike protobuf's own encodings, it is the same in every version
/// and language, and a field that is added later leaves it as it was.
/// </summary>
public static class CanonicalJson
{
    public static string Of(IMessage message)
    {
        using var json = JsonDocument.Parse(JsonFormatter.Default.Format(message));
        var text = new StringBuilder();
        Write(text, json.RootElement);
        return text.ToString();
    }

    /// <summary>Lower-case hexadecimal, of the text in UTF-8.</summary>
    public static string Sha256(IMessage message) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(Of(message))));

    private static void Write(StringBuilder text, JsonElement value)
    {
        var separator = "";
        switch (value.ValueKind)
        {
            case JsonValueKind.Object:
                text.Append('{');
                foreach (var member in value.EnumerateObject().OrderBy(member => member.Name, StringComparer.Ordinal))
                {
                    Write(text.Append(separator), member.Name);
                    Write(text.Append(':'), member.Value);
                    separator = ",";
                }

                text.Append('}');
                break;
            case JsonValueKind.Array:
                text.Append('[');
                foreach (var item in value.EnumerateArray())
                {
                    Write(text.Append(separator), item);
                    separator = ",";
                }

                text.Append(']');
                break;
            case JsonValueKind.String:
                Write(text, value.GetString()!);
                break;
            case JsonValueKind.Number:
                text.Append(Number(value.GetDouble()));
                break;
            default:
                text.Append(value.GetRawText());
                break;
        }
    }

    private static void Write(StringBuilder text, string value)
    {
        text.Append('"');
        foreach (var letter in value)
        {
            _ = "\"\\\b\f\n\r\t".IndexOf(letter) is >= 0 and var place ? text.Append('\\').Append("\"\\bfnrt"[place])
                : letter < ' ' ? text.Append(CultureInfo.InvariantCulture, $"\\u{(int)letter:x4}")
                : text.Append(letter);
        }

        text.Append('"');
    }

    // The shortest digits that give the same double, placed as ECMAScript places them.
    private static string Number(double value)
    {
        if (value <= 0)
        {
            return value == 0 ? "0" : "-" + Number(-value);
        }

        var parts = value.ToString("R", CultureInfo.InvariantCulture).Split('E');
        var whole = parts[0].Contains('.') ? parts[0].IndexOf('.') : parts[0].Length;
        var padded = parts[0].Replace(".", "", StringComparison.Ordinal);
        var digits = padded.Trim('0');
        var point = whole - (padded.Length - padded.TrimStart('0').Length)
            + (parts.Length > 1 ? int.Parse(parts[1], CultureInfo.InvariantCulture) : 0);
        return point switch
        {
            > 21 or <= -6 =>
                digits.Insert(1, ".").TrimEnd('.') + (point - 1).ToString("'e+'0;'e-'0", CultureInfo.InvariantCulture),
            <= 0 => "0." + new string('0', -point) + digits,
            _ => point < digits.Length ? digits.Insert(point, ".") : digits.PadRight(point, '0'),
        };
    }
}
