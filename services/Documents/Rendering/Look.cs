using Congener.Documents.Model;
using Congener.Documents.Plots;

namespace Congener.Documents.Rendering;

/// <summary>What the formats have in common.</summary>
internal static class Look
{
    public static Colour Accent => new(0x15, 0x3E, 0x75);

    public static Colour Band => new(0xEA, 0xF0, 0xF8);

    public static Colour Ink(Tone tone) => tone switch
    {
        Tone.Quiet => new(0x5B, 0x62, 0x6C),
        Tone.Good => new(0x1B, 0x6E, 0x3C),
        Tone.Doubtful => new(0x9A, 0x5B, 0x00),
        Tone.Bad => Colour.Alert,
        _ => Colour.Ink,
    };

    /// <summary>Without control characters, which no format can show, or those that turn the direction of the text.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes().Select(rune =>
        rune.Value is < 0x20 or (>= 0x7F and < 0xA0) or (>= 0x2028 and <= 0x202E) or (>= 0x2066 and <= 0x2069) or 0xFFFE or 0xFFFF
            ? " "
            : rune.ToString()));
}
