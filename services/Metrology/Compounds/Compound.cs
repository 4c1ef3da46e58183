namespace Congener.Metrology.Compounds;

/// <param name="DensityGPerMl">At 20 °C; absent for a solid.</param>
public sealed record Compound(string Name, string NameRu, string Cas, double? DensityGPerMl, params string[] Synonyms)
{
    public const string Ethanol = "ethanol";
    public const string Water = "water";

    /// <summary>Many columns do not part these two, and the first name then stands for both.</summary>
    public const string IsoamylAlcohol = "isoamyl alcohol", ActiveAmylAlcohol = "2-methyl-1-butanol";

    /// <summary>At 20 °C, as the methods print it. OIML R 22 has 789 239.</summary>
    public const double EthanolDensityMgPerL = 789_270;
}
