using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace Congener.Acquisition.Text;

/// <summary>
/// Reads text however it was saved: by its byte-order mark, as UTF-16 without one, UTF-8, or a Windows code page.
/// </summary>
public static class TextDecoding
{
    private const int SampleBytes = 4096;

    public static Encoding Windows1251 => CodePagesEncodingProvider.Instance.GetEncoding(1251)!;

    public static Encoding Windows1252 => CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    /// <summary>The text, without its byte-order mark.</summary>
    /// <param name="score">
    /// Rates a reading in a Windows code page, say by the column names known in it.
    /// The higher wins; on a tie the spelling decides.
    /// </param>
    public static string Decode(ReadOnlySpan<byte> bytes, Func<string, int>? score = null)
    {
        if (WideEncoding(bytes) is { } wide)
        {
            return wide.GetString(bytes).TrimStart('\uFEFF');
        }

        bytes = bytes[Utf8MarkLength(bytes)..];
        if (Utf8.IsValid(bytes))
        {
            return Encoding.UTF8.GetString(bytes);
        }

        if (MostlyUtf8(bytes) is { } mended)
        {
            return mended;
        }

        var (likely, other) = LooksCyrillic(bytes) ? (Windows1251, Windows1252) : (Windows1252, Windows1251);
        var text = likely.GetString(bytes);
        if (score is null)
        {
            return text;
        }

        var alternative = other.GetString(bytes);
        return score(alternative) > score(text) ? alternative : text;
    }

    /// <summary>The text as UTF-8 without a byte-order mark; nothing is copied where it already is.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes) =>
        WideEncoding(bytes.Span) is null && Utf8.IsValid(bytes.Span)
            ? bytes[Utf8MarkLength(bytes.Span)..]
            : Encoding.UTF8.GetBytes(Decode(bytes.Span));

    /// <summary>Whether the bytes begin with something that no text holds.</summary>
    public static bool LooksBinary(ReadOnlySpan<byte> bytes) =>
        WideEncoding(bytes) is null
        && bytes[..Math.Min(bytes.Length, SampleBytes)].TrimEnd((byte)0).ContainsAnyInRange((byte)0, (byte)8);

    // One character pasted from a Windows program must not garble all the others.
    private static string? MostlyUtf8(ReadOnlySpan<byte> bytes)
    {
        var text = Encoding.UTF8.GetString(bytes);
        var stray = text.AsSpan().Count('\uFFFD');
        if (text.Count(letter => !char.IsAscii(letter)) - stray < 2 * stray)
        {
            return null;
        }

        var page = text.AsSpan().ContainsAnyInRange('А', 'я') ? Windows1251 : Windows1252;
        var mended = new StringBuilder(text.Length);
        for (int length; !bytes.IsEmpty; bytes = bytes[length..])
        {
            var isValid = Rune.DecodeFromUtf8(bytes, out var letter, out length) == OperationStatus.Done;
            mended.Append(isValid ? letter.ToString() : page.GetString(bytes[..length]));
        }

        return mended.ToString();
    }

    private static int Utf8MarkLength(ReadOnlySpan<byte> bytes) => bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;

    private static Encoding? WideEncoding(ReadOnlySpan<byte> bytes) => bytes switch
    {
        [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
        [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: true),
        [0xFF, 0xFE, ..] => Encoding.Unicode,
        [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
        _ => UnmarkedUtf16(bytes[..Math.Min(bytes.Length, SampleBytes)]),
    };

    // The high byte of a Latin, Greek or Cyrillic character in UTF-16 is 0 to 4, which 8-bit text never holds.
    private static Encoding? UnmarkedUtf16(ReadOnlySpan<byte> sample)
    {
        if (!sample.Contains((byte)0))
        {
            return null;
        }

        int pairs = sample.Length / 2, little = 0, big = 0;
        for (var i = 0; i + 1 < sample.Length; i += 2)
        {
            little += sample[i + 1] <= 4 && sample[i] > 4 ? 1 : 0;
            big += sample[i] <= 4 && sample[i + 1] > 4 ? 1 : 0;
        }

        return little > 0.8 * pairs ? Encoding.Unicode : big > 0.8 * pairs ? Encoding.BigEndianUnicode : null;
    }

    // Russian words are made of high bytes throughout; a Western accent stands among ASCII letters.
    private static bool LooksCyrillic(ReadOnlySpan<byte> bytes)
    {
        int besideHigh = 0, besideAscii = 0;
        for (var i = 1; i < bytes.Length; i++)
        {
            var (low, high) = (Math.Min(bytes[i - 1], bytes[i]), Math.Max(bytes[i - 1], bytes[i]));
            besideHigh += low >= 0xC0 ? 1 : 0;
            besideAscii += high >= 0xC0 && char.IsAsciiLetter((char)low) ? 1 : 0;
        }

        return besideHigh > besideAscii;
    }
}
