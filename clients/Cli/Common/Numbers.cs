using System.Globalization;
using Congener.Metrology;

namespace Congener.Cli.Common;

internal static class Numbers
{
    /// <summary>A number on the command line. The parser's own conversion would read "1,5" as 15.</summary>
    public static double Parse(string text, string what) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && double.IsFinite(number)
            ? number
            : throw new BadInputException($"{what} takes a number such as 1.5, not '{text}'.");
}
