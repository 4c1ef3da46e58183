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

    public SolutionComponent FirstRow => Ingredients[0].Row;

    public IEnumerable<string> MadeFrom => Ingredients.Where(ingredient => ingredient.IsSolution).Select(ingredient => ingredient.Name);
}
