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
    /// Rates a reading in Windows-1251 or 1252, say by the column names known in it. The higher wins; on a tie the spelling
    /// decides. Without it, other code pages are tried where the likelier of those two spells no words.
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

        var (likely, other) =
            LooksCyrillic(bytes) ? (CodePage.Cyrillic, CodePage.Western) : (CodePage.Western, CodePage.Cyrillic);
        if (score is null)
        {
            var sample = LinesBeyondAscii(bytes);
            var page = likely.Spells(sample) ? likely : CodePage.All.Prepend(likely).MinBy(one => one.Surprise(sample))!;
            return page.Decode(bytes);
        }

        var (text, alternative) = (likely.Decode(bytes), other.Decode(bytes));
        return score(alternative) > score(text) ? alternative : text;
    }

    /// <summary>The likeliest reading, then that of each code page: for a word too short to show its own.</summary>
    public static IEnumerable<string> Readings(byte[] bytes) =>
        (Utf8.IsValid(bytes) ? [] : CodePage.All.Select(page => page.Decode(bytes))).Prepend(Decode(bytes));

    /// <summary>The text as UTF-8 without a byte-order mark; nothing is copied where it already is.</summary>
    public static ReadOnlyMemory<byte> ToUtf8(ReadOnlyMemory<byte> bytes) =>
        WideEncoding(bytes.Span) is null && Utf8.IsValid(bytes.Span)
            ? bytes[Utf8MarkLength(bytes.Span)..]
            : Encoding.UTF8.GetBytes(Decode(bytes.Span));

    /// <summary>Whether the bytes begin with something that no text holds.</summary>
    public static bool LooksBinary(ReadOnlySpan<byte> bytes) =>
        WideEncoding(bytes) is null
        && bytes[..Math.Min(bytes.Length, SampleBytes)].TrimEnd((byte)0).ContainsAnyInRange((byte)0, (byte)8);

    // Each from its first such word on. In every code page a byte below '@' stands for itself, so no character is cut there.
    private static byte[] LinesBeyondAscii(ReadOnlySpan<byte> bytes)
    {
        var sample = new List<byte>();
        while (sample.Count < SampleBytes && bytes.IndexOfAnyInRange((byte)0x80, (byte)0xFF) is >= 0 and var high)
        {
            bytes = bytes[(bytes[..high].LastIndexOfAnyInRange((byte)0, (byte)'?') + 1)..];
            var end = Math.Min(SampleBytes, bytes.IndexOfAny("\r\n"u8) is >= 0 and var at ? at + 1 : bytes.Length);
            sample.AddRange(bytes[..end]);
            bytes = bytes[end..];
        }

        return [.. sample];
    }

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
