namespace Congener.Metrology.Compounds;

/// <summary>
/// Response factors relative to ethanol, as flame detectors give them. They follow from the carbon that burns, so they differ
/// little between instruments. They tell a slip, and never replace a calibration.
/// </summary>
public static class UsualFactors
{
    /// <summary>Every volatile of a spirit lies between a hydrocarbon and acetic acid.</summary>
    public const double Least = 0.5, Most = 3;

    private static readonly Dictionary<string, double> ByCompound = new()
    {
        ["acetaldehyde"] = 1.55,
        ["methyl acetate"] = 1.4,
        ["ethyl acetate"] = 1.15,
        ["acetal"] = 0.85,
        ["methanol"] = 1.25,
        ["2-propanol"] = 0.85,
        [Compound.Ethanol] = 1,
        ["2-butanol"] = 0.75,
        ["1-propanol"] = 0.68,
        ["isobutanol"] = 0.6,
        ["pentan-3-ol"] = 0.6,
        ["1-butanol"] = 0.63,
        ["4-methyl-2-pentanol"] = 0.6,
        ["2-methyl-1-butanol"] = 0.6,
        ["isoamyl alcohol"] = 0.6,
        ["1-pentanol"] = 0.6,
        ["4-methyl-1-pentanol"] = 0.6,
        ["ethyl lactate"] = 1.35,
        ["1-hexanol"] = 0.6,
        ["furfural"] = 1.1,
    };

    public static double? Of(string compound) => ByCompound.TryGetValue(compound, out var factor) ? factor : null;
}
