namespace Congener.Metrology.Units;

/// <summary>The litre that a content is counted in.</summary>
public enum Basis
{
    /// <summary>Of the liquid itself.</summary>
    Liquid,

    /// <summary>Of the absolute alcohol (AA) in it.</summary>
    Alcohol,
}

/// <summary>A unit in which a content is stated.</summary>
/// <param name="Scale">mg/L for one unit; for a unit by volume, at a density of 1 g/mL.</param>
public sealed record ContentUnit(string Name, string NameRu, Basis Basis, double Scale, bool ByVolume = false)
{
    public static ContentUnit MgPerLAa { get; } = new("mg/L AA", "мг/л б.с.", Basis.Alcohol, 1);

    public static ContentUnit MgPerL { get; } = new("mg/L", "мг/л", Basis.Liquid, 1);

    public static ContentUnit PercentVol { get; } = new("%vol", "% об.", Basis.Liquid, 10_000, ByVolume: true);

    public static IReadOnlyList<ContentUnit> All { get; } =
    [
        MgPerLAa,
        new("g/L AA", "г/л б.с.", Basis.Alcohol, 1000),
        new("g/hL AA", "г/гл б.с.", Basis.Alcohol, 10),
        new("%vol AA", "% об. б.с.", Basis.Alcohol, 10_000, ByVolume: true),
        MgPerL,
        new("g/L", "г/л", Basis.Liquid, 1000),
        PercentVol,
    ];

    public static ContentUnit? Find(string name) =>
        All.FirstOrDefault(unit => unit.Name.Equals(name, StringComparison.OrdinalIgnoreCase));

    /// <summary>For a name that has been checked already.</summary>
    public static ContentUnit Named(string name) =>
        Find(name) ?? throw new ArgumentException($"Unknown unit '{name}'.", nameof(name));

    /// <summary>mg/L for one unit; absent for a unit by volume when the compound's density is unknown.</summary>
    public double? MgPerUnit(double? densityGPerMl) => ByVolume ? Scale * densityGPerMl : Scale;
}
