using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles.Jcamp;

/// <summary>
/// The numbers in a JCAMP-DX table. They may be written out, or compressed, so that a letter stands for the sign and first
/// digit of a value (SQZ), of a difference from the last one (DIF), or of how often the last one occurs (DUP).
/// </summary>
internal static partial class JcampNumbers
{
    // Each in the order of the digits from 0. A dash holds the place of a letter that does not exist.
    private static readonly (Form Form, int Sign, string Letters)[] Codes =
    [
        (Form.Value, 1, "@ABCDEFGHI"), (Form.Value, -1, "-abcdefghi"),
        (Form.Difference, 1, "%JKLMNOPQR"), (Form.Difference, -1, "-jklmnopqr"),
        (Form.Repeat, 1, "-STUVWXYZs"),
    ];

    public enum Form
    {
        Value,
        Difference,
        Repeat,
    }

    /// <summary>E and e are both exponents and compressed digits, so the table's other letters decide.</summary>
    public static bool IsCompressed(string line) => Compression().IsMatch(line);

    /// <returns>With each number the unit of its last digit.</returns>
    public static List<(Form Form, double Number, double Place)> Read(string line, int lineNumber, bool compressed)
    {
        var numbers = new List<(Form, double, double)>();
        for (var rest = line.AsSpan().TrimStart(" \t,;"); !rest.IsEmpty; rest = rest.TrimStart(" \t,;"))
        {
            var (form, text, length) = CodeOf(rest[0]) is var (coded, lead)
                ? Compressed(rest, coded, lead)
                : WrittenOut(rest, compressed);
            if (!double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                || !double.IsFinite(number))
            {
                throw new BadInputException(rest[0] == '?'
                    ? $"line {lineNumber}: the JCAMP-DX table marks a reading as missing."
                    : $"line {lineNumber}: '{Cells.Shortened(rest.ToString())}' is no number of a JCAMP-DX table.");
            }

            numbers.Add((form, number, PlaceOf(text)));
            rest = rest[length..];
        }

        return numbers;
    }

    private static (Form Form, string Lead)? CodeOf(char letter)
    {
        foreach (var (form, sign, letters) in Codes)
        {
            if (letter != '-' && letters.IndexOf(letter) is >= 0 and var digit)
            {
                return (form, (sign * digit).ToString(CultureInfo.InvariantCulture));
            }
        }

        return null;
    }

    private static (Form, string, int) Compressed(ReadOnlySpan<char> text, Form form, string lead)
    {
        var end = DigitsEnd(text, 1);
        return (form, string.Concat(lead, text[1..end]), end);
    }

    private static (Form, string, int) WrittenOut(ReadOnlySpan<char> text, bool compressed)
    {
        var end = DigitsEnd(text, text[0] is '+' or '-' ? 1 : 0);
        if (text[end..] is ['E' or 'e', '+' or '-', >= '0' and <= '9', ..] && (!compressed || text[..end].Contains('.')))
        {
            end = DigitsEnd(text, end + 2);
        }
        else if (text[end..] is ['E' or 'e', >= '0' and <= '9', ..] && !compressed)
        {
            end = DigitsEnd(text, end + 1);
        }

        return (Form.Value, text[..end].ToString(), end);
    }

    private static int DigitsEnd(ReadOnlySpan<char> text, int at)
    {
        while (at < text.Length && text[at] is (>= '0' and <= '9') or '.')
        {
            at++;
        }

        return at;
    }

    private static double PlaceOf(ReadOnlySpan<char> number)
    {
        var digits = number.IndexOfAny('E', 'e') is >= 0 and var at ? number[..at] : number;
        var exponent = digits.Length < number.Length
            ? double.Parse(number[(digits.Length + 1)..], CultureInfo.InvariantCulture)
            : 0;
        return Math.Pow(10, exponent - (digits.Contains('.') ? digits.Length - digits.IndexOf('.') - 1 : 0));
    }

    [GeneratedRegex("[@%A-DF-Za-df-s]|[Ee][0-9]*[Ee]")]
    private static partial Regex Compression();
}
