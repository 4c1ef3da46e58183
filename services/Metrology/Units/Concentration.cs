namespace Congener.Metrology.Units;

/// <summary>A mass per litre that knows which litre it means, so that mg/L cannot pass for mg/L AA.</summary>
public readonly record struct Concentration(double MgPerLitre, Basis Basis)
{
    /// <summary>Absent for a unit by volume when the density is unknown.</summary>
    public static Concentration? Of(double value, ContentUnit unit, double? densityGPerMl) =>
        unit.MgPerUnit(densityGPerMl) is { } scale ? new Concentration(value * scale, unit.Basis) : null;

    /// <summary>Absent where the unit needs a density or a strength (%vol) that is unknown.</summary>
    public double? In(ContentUnit unit, double? densityGPerMl, double? abv)
    {
        var mgPerLitre = unit.Basis == Basis ? MgPerLitre
            : abv is not > 0 ? null
            : unit.Basis == Basis.Alcohol ? MgPerLitre * 100 / abv
            : MgPerLitre * abv / 100;
        return mgPerLitre / unit.MgPerUnit(densityGPerMl);
    }
}
