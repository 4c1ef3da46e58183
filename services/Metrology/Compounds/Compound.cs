namespace Congener.Metrology.Compounds;

/// <param name="DensityGPerMl">At 20 °C; absent for a solid.</param>
public sealed record Compound(string Name, string NameRu, string Cas, double? DensityGPerMl, params string[] Synonyms)
{
    public const string Ethanol = "ethanol";
    public const string Water = "water";

    /// <summary>At 20 °C, as the methods print it. OIML R 22 has 789 239.</summary>
    public const double EthanolDensityMgPerL = 789_270;
}
