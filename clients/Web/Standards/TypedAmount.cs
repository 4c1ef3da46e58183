using System.Text.RegularExpressions;
using Congener.Metrology;
using Congener.Web.Wording;

namespace Congener.Web.Standards;

/// <summary>An amount as a person types it, or a balance that acts as a keyboard: "168.5", "0.1685 g", "+ 0.1685 g".</summary>
public static partial class TypedAmount
{
    // Keeps a product of decimals within their range.
    private const double Largest = 1e12;

    private static readonly Dictionary<string, decimal> Masses = new(StringComparer.OrdinalIgnoreCase)
    {
        ["mg"] = 1,
        ["мг"] = 1,
        ["g"] = 1000,
        ["г"] = 1000,
        ["kg"] = 1_000_000,
        ["кг"] = 1_000_000,
    };

    private static readonly Dictionary<string, decimal> Volumes = new(StringComparer.OrdinalIgnoreCase)
    {
        ["uL"] = 0.001m,
        ["µL"] = 0.001m,
        ["мкл"] = 0.001m,
        ["mL"] = 1,
        ["мл"] = 1,
        ["L"] = 1000,
        ["л"] = 1000,
    };

    /// <returns>In mg for a portion that is weighed, else in mL. So is a figure without a unit.</returns>
    /// <exception cref="BadInputException">It is no number above zero, or its unit does not fit.</exception>
    public static double Read(string typed, bool weighed, Words words)
    {
        var parts = FigureAndUnit().Match(typed.Trim()).Groups;
        var (figure, unit) = (words.Parse(parts[1].Value, words["Amount"]), parts[2].Value);
        var factor = 1m;
        if (unit.Length > 0 && !(weighed ? Masses : Volumes).TryGetValue(unit, out factor))
        {
            throw new BadInputException(weighed
                ? words["This portion is weighed in mg, g or kg, not in “{0}”.", unit]
                : words["This portion is measured in µL, mL or L, not in “{0}”.", unit]);
        }

        return figure is > 0 and < Largest && (double)((decimal)figure * factor) is > 0 and var amount
            ? amount
            : throw new BadInputException(words["An amount is above zero."]);
    }

    [GeneratedRegex(@"^\+?\s*(.*?)(?:(?<=\d)\s*(\p{L}+))?$", RegexOptions.Singleline)]
    private static partial Regex FigureAndUnit();
}
