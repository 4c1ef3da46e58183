namespace Congener.Acquisition.Text;

/// <summary>A Japanese, Chinese or Korean code page. Most pairs of bytes are valid in all, so what they spell decides.</summary>
/// <param name="everyday">The codes of the block in which the standard keeps its everyday characters.</param>
/// <param name="everydayBits">The binary logarithm of their number.</param>
/// <param name="labWords">The characters of words that a spirits lab's files hold: sample, standard, time, the drinks.</param>
internal sealed class DoubleBytePage(int number, (int First, int Last) everyday, double everydayBits, string labWords)
    : CodePage(number, rarity: 4)
{
    // For each byte of a character.
    private const double LabWordBits = 3.5, KanaBits = 4, OtherBits = 10;

    protected override double Bits(string text) => text.Sum(letter =>
    {
        var bytes = Encoding.GetBytes([letter]);
        var code = bytes is [var lead, var trail] ? (lead << 8) | trail : 0;

        // Where the block's rows start at 0xA1, a lower second byte belongs to a later extension.
        var isEveryday = code >= everyday.First && code <= everyday.Last && ((everyday.First & 0xFF) != 0xA1 || bytes[1] >= 0xA1);
        var isKana = letter is >= 'ぁ' and <= 'ー' && bytes[0] < 0xA0;
        return letter == '\uFFFD' ? UndefinedBits
            : char.IsAscii(letter) ? AsciiBits
            : labWords.Contains(letter) ? LabWordBits * bytes.Length
            : isKana ? KanaBits * bytes.Length
            : isEveryday || letter is '\u3000' or '（' or '）' or (>= '０' and <= '９') ? everydayBits
            : OtherBits * bytes.Length;
    });
}
