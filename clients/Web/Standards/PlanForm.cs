using Congener.Web.Wording;
using Google.Protobuf.Collections;

namespace Congener.Web.Standards;

/// <summary>What is typed to plan standards.</summary>
public sealed class PlanForm
{
    public string Method { get; set; } = "mi-001-2023";

    public string Abv { get; set; } = "40";

    public string Density { get; set; } = "";

    /// <summary>With it and a target content, a solution of one's own is planned in place of the method's.</summary>
    public string Name { get; set; } = "";

    public string TotalG { get; set; } = "";

    public Dictionary<string, CompoundRow> Compounds { get; } = [];

    public CompoundRow this[string compound] =>
        Compounds.TryGetValue(compound, out var row) ? row : Compounds[compound] = new CompoundRow();

    /// <exception cref="Metrology.BadInputException">A field is not a number.</exception>
    public PlanStandardsRequest ToRequest(Words words)
    {
        var spirit = new Spirit { Abv = words.Parse(Abv, words["Strength, %vol"]) };
        if (words.ParseOptional(Density, words["Density, g/mL"]) is { } density)
        {
            spirit.DensityGPerMl = density;
        }

        var request = new PlanStandardsRequest { Method = new() { Name = Method }, Spirit = spirit };
        var target = new Target { Name = Name.Trim() };
        foreach (var (compound, row) in Compounds)
        {
            var what = words.Compound(compound);
            Note(spirit.Blank, compound, words.ParseOptional(row.Blank, what));
            Note(target.Contents, compound, words.ParseOptional(row.Target, what));
            if (words.ParseOptional(row.PurityPercent, what) is { } percent)
            {
                request.Reagents.Add(new Reagent { Compound = compound, Purity = percent / 100, Lot = row.Lot });
            }
            else if (row.Lot.Length > 0)
            {
                request.Reagents.Add(new Reagent { Compound = compound, Lot = row.Lot });
            }
        }

        if (words.ParseOptional(TotalG, words["Mass, g"]) is { } total)
        {
            target.TotalG = total;
        }

        request.Targets.AddRange(target.Equals(new Target()) ? [] : [target]);
        return request;
    }

    private static void Note(MapField<string, double> contents, string compound, double? value)
    {
        if (value is { } known)
        {
            contents[compound] = known;
        }
    }
}

public sealed class CompoundRow
{
    public string Target { get; set; } = "";

    public string Blank { get; set; } = "";

    public string PurityPercent { get; set; } = "";

    public string Lot { get; set; } = "";
}
