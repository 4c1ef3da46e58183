using Congener.Calibration.Methods;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Calibration.Solutions;

/// <summary>What a solution holds, as made. A solution given by stated contents alone is taken as one litre.</summary>
public sealed class Mixture(MethodDefinition method)
{
    /// <summary>By compound, without water.</summary>
    public Dictionary<string, double> Mg { get; } = [];

    /// <summary>Absent where it cannot be told.</summary>
    public double? MassMg { get; set; }

    /// <inheritdoc cref="MassMg"/>
    public double? VolumeMl { get; set; }

    public double AlcoholL => MgOf(Compound.Ethanol) / method.EthanolMgPerL();

    /// <summary>%vol.</summary>
    public double? Abv => 100_000 * AlcoholL / VolumeMl;

    /// <summary>What a level is counted against: the reference's mass in mg, or litres under an external standard.</summary>
    public double? LevelBase =>
        (method.Reference == Reference.None ? VolumeMl / 1000 : MgOf(method.ReferenceCompound))
            is > 0 and var amount ? amount : null;

    /// <summary>The mass fraction of the method's added standard. Absent where it holds none, or its mass is unknown.</summary>
    public double? StandardMgPerG => method.Reference == Reference.Added ? 1000 * LevelBase / MassMg : null;

    public double MgOf(string compound) => Mg.GetValueOrDefault(compound);

    public double? MgPerL(string compound) => 1000 * MgOf(compound) / VolumeMl;

    public double? Level(string compound) => MgOf(compound) / LevelBase;

    /// <summary>In the unit of the compound's results.</summary>
    public double? Content(string compound) => Content(compound, ContentUnit.Named(method.UnitOf(compound)));

    public double? Content(string compound, ContentUnit unit)
    {
        var litres = unit.Basis == Basis.Alcohol ? AlcoholL : VolumeMl / 1000;
        return litres > 0 ? MgOf(compound) / litres / unit.MgPerUnit(method.DensityOf(compound)) : null;
    }

    public void Add(string compound, double mg)
    {
        if (compound != Compound.Water)
        {
            Mg[compound] = MgOf(compound) + mg;
        }
    }
}
