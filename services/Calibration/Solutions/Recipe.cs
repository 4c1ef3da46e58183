using Congener.Acquisition.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Calibration.Solutions;

/// <summary>How the amount of a component was fixed.</summary>
public enum Measure
{
    Weighed,
    Pipetted,

    /// <summary>Added until the solution had the volume.</summary>
    MadeUp,

    /// <summary>A content taken from a certificate or a measurement.</summary>
    Stated,
}

/// <summary>A checked row of the solutions sheet.</summary>
/// <param name="Name">The compound as results spell it, or the other solution.</param>
/// <param name="Scale">mg or mL for one unit of the row's amount; 1 for a stated content.</param>
public sealed record Ingredient(SolutionComponent Row, string Name, bool IsSolution, Measure Measure, double Scale)
{
    public double Amount => Row.Amount * Scale;

    public double Purity => Row.HasPurity ? Row.Purity : 1;

    public ContentUnit? StatedUnit { get; } = Measure == Measure.Stated ? ContentUnit.Named(Row.Unit) : null;

    public bool IsEthanol => !IsSolution && Name == Compound.Ethanol;

    public bool IsWater => !IsSolution && Name == Compound.Water;
}

/// <summary>How one solution was made.</summary>
public sealed record Recipe(string Name, IReadOnlyList<Ingredient> Ingredients)
{
    public double? DensityGPerMl { get; } =
        Ingredients.FirstOrDefault(ingredient => ingredient.Row.HasDensityGPerMl)?.Row.DensityGPerMl;

    public bool IsStated { get; } = Ingredients.All(ingredient => ingredient.Measure == Measure.Stated);

    /// <summary>Null unless the solution comes from the record.</summary>
    public Borrowed? Origin { get; init; }

    /// <summary>It is on record with contents that leave out its spirit's impurities.</summary>
    public bool Uncorrected => Origin?.Solution.Uncorrected == true;

    /// <summary>It brings ethanol in, and says nothing of what else came with it.</summary>
    public bool HidesImpurities => Uncorrected || (Ingredients.Any(ingredient => ingredient.IsEthanol) && !StatesImpurities);

    public bool StatesImpurities => !Uncorrected && Ingredients.Any(ingredient =>
        ingredient is { Measure: Measure.Stated, Name: not (Compound.Ethanol or Compound.Water) });

    public SolutionComponent FirstRow => Ingredients[0].Row;

    public IEnumerable<string> MadeFrom =>
        Ingredients.Where(ingredient => ingredient.IsSolution).Select(ingredient => ingredient.Name);
}
