namespace Congener.Acquisition.Text;

/// <summary>A code page of one byte to a letter.</summary>
/// <param name="frequent">Its most frequent letters beyond ASCII, in lower case.</param>
/// <param name="rare">The other letters of its main languages.</param>
/// <param name="latin">Whether those letters stand among ASCII ones.</param>
internal sealed class AlphabetPage(int number, double rarity, string frequent, string rare, bool latin) : CodePage(number, rarity)
{
    private const double FrequentBits = 4, RareBits = 6.5, SignBits = 7, FlawBits = 6;

    // Signs by where they stand: before a word, after one, or anywhere.
    private const string Leading = "°µ±«„“‘‚№¿¡§€£", Trailing = "»”²³®™…‰ºª", Joining = "’·–—×\u00A0";

    /// <summary>Whether the bytes give only everyday letters and signs, each where it can stand.</summary>
    public bool Spells(ReadOnlySpan<byte> bytes)
    {
        var text = Decode(bytes);
        for (var i = 0; i < text.Length; i++)
        {
            if (Flaws(text, i) > 0)
            {
                return false;
            }
        }

        return true;
    }

    protected override double Bits(string text) => Enumerable.Range(0, text.Length).Sum(i => (FlawBits * Flaws(text, i))
        + (char.IsAscii(text[i]) ? AsciiBits
            : char.IsControl(text[i]) ? UndefinedBits
            : frequent.Contains(char.ToLowerInvariant(text[i])) ? FrequentBits
            : IsOwnLetter(text[i]) ? RareBits
            : SignBits));

    private bool IsOwnLetter(char letter) =>
        frequent.Contains(char.ToLowerInvariant(letter)) || rare.Contains(char.ToLowerInvariant(letter));

    private int Flaws(string text, int i)
    {
        var (letter, before, after) = (text[i], i > 0 ? text[i - 1] : ' ', i + 1 < text.Length ? text[i + 1] : ' ');
        if (char.IsAscii(letter) || Joining.Contains(letter))
        {
            return 0;
        }

        if (!IsOwnLetter(letter))
        {
            var inPlace = Leading.Contains(letter) ? !IsOwnLetter(before) : Trailing.Contains(letter) && !char.IsLetter(after);
            return inPlace ? 0 : 1;
        }

        var capitalInside = IsOwnLetter(before) && char.IsLower(before) && char.IsUpper(letter);
        var strangeCompany = latin
            ? IsOwnLetter(before) && IsOwnLetter(after)
            : char.IsAsciiLetter(before) || char.IsAsciiLetter(after);
        return (capitalInside ? 1 : 0) + (strangeCompany ? 1 : 0);
    }
}
