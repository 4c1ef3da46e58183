using System.Globalization;

namespace Congener.Metrology;

/// <summary>Decimal rounding for reports. Halves go away from zero, as they would on paper.</summary>
public static class Rounding
{
    private const int MostPlaces = 20;
    private const double Largest = 1e20;

    /// <summary>The decimal places that show so many significant digits; negative for tens, hundreds and so on.</summary>
    public static int Places(double value, int digits)
    {
        if (!(Math.Abs(value) is > 1 / Largest and < Largest))
        {
            return 0;
        }

        // Rounding 9.996 up to 10.0 gains a digit.
        var places = digits - 1 - Magnitude((decimal)value);
        return Math.Min(MostPlaces, digits - 1 - Magnitude(Round((decimal)value, places)));
    }

    public static string ToPlaces(double value, int places) =>
        Math.Abs(value) < Largest
            ? Round((decimal)value, places).ToString($"F{Math.Clamp(places, 0, MostPlaces)}", CultureInfo.InvariantCulture)
            : value.ToString("G3", CultureInfo.InvariantCulture);

    public static string ToDigits(double value, int digits) => ToPlaces(value, Places(value, digits));

    /// <summary>For an upper bound, which must stay one.</summary>
    public static string UpToDigits(double value, int digits)
    {
        var step = Math.Pow(10, -Places(value, digits));
        return ToDigits(Math.Ceiling((value / step) - 1e-9) * step, digits);
    }

    /// <summary>For a message or a table: at least so many digits, every whole one, and no trailing zeros.</summary>
    public static string Brief(double value, int digits = 6)
    {
        var text = ToPlaces(value, Math.Max(0, Places(value, digits)));
        return text.Contains('.') && !text.Contains('E') ? text.TrimEnd('0').TrimEnd('.') : text;
    }

    // The cast to decimal keeps 15 digits, so 2.675 is a half even though its double is slightly less.
    private static decimal Round(decimal value, int places)
    {
        if (places >= 0)
        {
            return Math.Round(value, Math.Min(places, 28), MidpointRounding.AwayFromZero);
        }

        var step = (decimal)Math.Pow(10, -places);
        return Math.Round(value / step, MidpointRounding.AwayFromZero) * step;
    }

    private static int Magnitude(decimal value) => (int)Math.Floor(Math.Log10((double)Math.Abs(value)));
}
