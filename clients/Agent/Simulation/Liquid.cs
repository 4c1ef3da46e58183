using Congener.Metrology.Alcoholometry;
using Congener.Metrology.Compounds;

namespace Congener.Agent.Simulation;

/// <summary>What a vial really holds: the share of its mass that each compound has. The rest is water.</summary>
public sealed record Liquid(IReadOnlyDictionary<string, double> Shares)
{
    public double DensityGPerL => EthanolWater.DensityGPerL(Math.Min(1, Shares.GetValueOrDefault(Compound.Ethanol)));

    /// <param name="mgPerLAa">Congeners, in mg/L of absolute alcohol.</param>
    public static Liquid Spirit(double abv, params IEnumerable<(string Compound, double MgPerLAa)> mgPerLAa)
    {
        var litresOfAlcoholPerMg = abv / 100 / (1000 * EthanolWater.DensityAtAbvGPerL(abv));
        return new Liquid(mgPerLAa.Append((Compound: Compound.Ethanol, MgPerLAa: Compound.EthanolDensityMgPerL))
            .ToDictionary(one => one.Compound, one => one.MgPerLAa * litresOfAlcoholPerMg));
    }

    public static Liquid Reagent(string compound, double purity = 1) =>
        new(compound == Compound.Water ? [] : new Dictionary<string, double> { [compound] = purity });

    public static Liquid Mix(params IReadOnlyList<(Liquid Liquid, double Mg)> parts)
    {
        var totalMg = parts.Sum(part => part.Mg);
        return new Liquid(parts.SelectMany(part => part.Liquid.Shares, (part, share) => (share.Key, Mg: share.Value * part.Mg))
            .GroupBy(one => one.Key).ToDictionary(all => all.Key, all => all.Sum(one => one.Mg) / totalMg));
    }

    public double MgPerL(string compound) => Shares.GetValueOrDefault(compound) * 1000 * DensityGPerL;

    public double MgPerLAa(string compound) => MgPerL(compound) / MgPerL(Compound.Ethanol) * Compound.EthanolDensityMgPerL;
}
