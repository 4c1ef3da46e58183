using System.Security.Cryptography;
using System.Text;
using Google.Protobuf;

namespace Congener.Common.V1;

/// <summary>Short ids that follow from content, so that doing a thing twice gives the same id.</summary>
internal static class Fingerprint
{
    /// <summary>16 hexadecimal digits of a SHA-256.</summary>
    public static string Of(params string[] parts) => Short(Encoding.UTF8.GetBytes(string.Join('\0', parts)));

    /// <inheritdoc cref="Of(string[])"/>
    public static string Of(IMessage message)
    {
        var bytes = new byte[message.CalculateSize()];
        using var output = new CodedOutputStream(bytes) { Deterministic = true };
        message.WriteTo(output);
        return Short(bytes);
    }

    private static string Short(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);
}
