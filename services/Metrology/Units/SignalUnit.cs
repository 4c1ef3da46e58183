using System.Text.RegularExpressions;

namespace Congener.Metrology.Units;

/// <summary>The units of a detector's signal, as instrument files spell them.</summary>
public static partial class SignalUnit
{
    /// <summary>A reading in another unit. Null where the two measure different things, as pA and mV do.</summary>
    public static double? Convert(double reading, string from, string to)
    {
        var (given, wanted) = (Parse(from), Parse(to));
        return given.Base == wanted.Base ? reading * Math.Pow(10, given.Power - wanted.Power) : null;
    }

    // Any other unit, and the lack of one, is only the same as itself.
    private static (string Base, int Power) Parse(string unit)
    {
        var key = Spelling.Key(unit);
        var electric = Electric().Match(key);
        return !electric.Success ? (key, 0) : (electric.Groups[2].Value[..1], electric.Groups[1].Value switch
        {
            "" => 0,
            "m" or "milli" => -3,
            "n" => -9,
            "p" => -12,
            "f" => -15,
            _ => -6,
        });
    }

    // The micro sign and the Greek letter look alike.
    [GeneratedRegex("^(f|p|n|u|\u00b5|\u03bc|micro|m|milli|)(a|v|volts?)$")]
    private static partial Regex Electric();
}
