using System.Globalization;
using System.Text.RegularExpressions;
using Congener.Metrology;

namespace Congener.Cli.Standards;

/// <summary>Values by compound, as typed on the command line: "methanol=4.6, 2-propanol=1.2".</summary>
internal static partial class TypedPairs
{
    public static Dictionary<string, string> Texts(IEnumerable<string>? lists)
    {
        var pairs = new Dictionary<string, string>();
        foreach (var list in lists ?? [])
        {
            if (Pairs().Match(list) is not { Success: true } match)
            {
                throw new BadInputException($"'{list}' should read like methanol=4.6, with a decimal point.");
            }

            foreach (var (name, value) in match.Groups["name"].Captures.Zip(match.Groups["value"].Captures))
            {
                if (!pairs.TryAdd(name.Value.Trim(), value.Value.Trim()))
                {
                    throw new BadInputException($"{name.Value.Trim()} is given twice.");
                }
            }
        }

        return pairs;
    }

    public static Dictionary<string, double> Numbers(IEnumerable<string>? lists) =>
        Texts(lists).ToDictionary(pair => pair.Key, pair => (double)Number(pair.Value));

    /// <summary>A fraction, unless written with %.</summary>
    public static Dictionary<string, double> Fractions(IEnumerable<string>? lists) => Texts(lists).ToDictionary(
        pair => pair.Key, pair => (double)(pair.Value.EndsWith('%') ? Number(pair.Value[..^1]) / 100 : Number(pair.Value)));

    private static decimal Number(string text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        ? number
        : throw new BadInputException($"'{text}' is not a number with a decimal point and no unit.");

    // A compound's name may hold a comma, as 1,1-diethoxyethane does; a value may not.
    [GeneratedRegex("^(?:(?<name>[^=]+)=(?<value>[^=,;]+)(?:[,;] *|$))+$")]
    private static partial Regex Pairs();
}
