using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Congener.Platform.Identity;

/// <summary>An API key as its holder has it: "cgk_", the lab, an id and 256 random bits, parted by underscores.</summary>
public sealed partial class KeyText(string lab, string id, string secret)
{
    public const string Prefix = "cgk_";

    public string Lab => lab;

    public string Id => id;

    /// <summary>The whole key.</summary>
    public string Secret => secret;

    /// <summary>A fast hash will do: unlike a password, the key cannot be guessed.</summary>
    public string Sha256 => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(secret)));

    public static KeyText New(string lab)
    {
        var id = RandomNumberGenerator.GetHexString(12, lowercase: true);
        return new KeyText(lab, id, $"{Prefix}{lab}_{id}_{RandomNumberGenerator.GetHexString(64, lowercase: true)}");
    }

    /// <summary>The first key that stands anywhere in the text, or null.</summary>
    public static KeyText? Find(string text) =>
        Key().Match(text) is { Success: true } key ? new KeyText(key.Groups[1].Value, key.Groups[2].Value, key.Value) : null;

    public bool HasHash(string sha256) =>
        CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(Sha256), Encoding.UTF8.GetBytes(sha256));

    [GeneratedRegex($"{Prefix}({Names.LabPattern})_([0-9a-f]{{12}})_[0-9a-f]{{64}}")]
    private static partial Regex Key();
}
