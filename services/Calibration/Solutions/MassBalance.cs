using Congener.Calibration.Methods;
using Congener.Calibration.Uncertainty;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Alcoholometry;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Sdk;

namespace Congener.Calibration.Solutions;

/// <summary>Works out what every solution holds, from what went into it.</summary>
public sealed class MassBalance
{
    // OIML R 22 holds for ethanol and water. Past this mass fraction of anything else, a density must be measured.
    private const double MostImpurity = 0.02;

    // Components may add up to a little more than the whole, since ethanol and water contract by up to 4 % on mixing.
    private const double Contraction = 1.04;

    private readonly MethodDefinition method;
    private readonly Nudge nudge;
    private readonly Dictionary<string, Mixture> mixtures;

    private MassBalance(MethodDefinition method, Nudge nudge, Dictionary<string, Mixture> mixtures) =>
        (this.method, this.nudge, this.mixtures) = (method, nudge, mixtures);

    /// <summary>One more solution, made from those that there are.</summary>
    public static Mixture Mix(Recipe recipe, MethodDefinition method, Dictionary<string, Mixture> mixtures) =>
        new MassBalance(method, _ => 1, mixtures).Mix(recipe);

    /// <summary>By the recipes alone, with no measured blank.</summary>
    public static IReadOnlyDictionary<string, Mixture> Solve(RecipeBook book, MethodDefinition method) =>
        Solve(book, method, new Dictionary<string, Dictionary<string, double>>(), _ => 1);

    /// <param name="blanks">The measured levels, by solution and compound, that replace what the recipes say.</param>
    /// <exception cref="RefusedException">A solution is impossible, or lacks a figure that is needed to follow it.</exception>
    public static IReadOnlyDictionary<string, Mixture> Solve(
        RecipeBook book, MethodDefinition method, IReadOnlyDictionary<string, Dictionary<string, double>> blanks, Nudge nudge)
    {
        var balance = new MassBalance(method, nudge, []);
        foreach (var recipe in book.Recipes)
        {
            var mixture = balance.mixtures[recipe.Name] = balance.Mix(recipe);
            foreach (var (compound, level) in blanks.GetValueOrDefault(recipe.Name) ?? [])
            {
                mixture.Mg[compound] = level * (mixture.LevelBase ?? throw Impossible(
                    recipe.Ingredients[0], "name", $"The blank '{recipe.Name}' {LacksLevel(method)}"));
            }
        }

        return balance.mixtures;
    }

    /// <summary>Why a solution has no level, to follow its name.</summary>
    public static string LacksLevel(MethodDefinition method) => method.Reference == Reference.None
        ? "has no known volume. Give its density, or make it up to a mark."
        : $"holds no {method.ReferenceCompound}, which this method measures against. Add a row for it.";

    private Mixture Mix(Recipe recipe)
    {
        var mixture = new Mixture(method) { MassMg = 0 };
        double? pouredMl = 0;
        var scaleKnown = true;
        foreach (var ingredient in recipe.Ingredients.Where(one => one.Measure is Measure.Weighed or Measure.Pipetted))
        {
            var portion = Pour(recipe, mixture, ingredient, ingredient.Amount * nudge(new Input(InputKind.Amount, ingredient)));
            (mixture.MassMg, pouredMl) = (mixture.MassMg + portion.Mg, pouredMl + portion.Ml);
            scaleKnown &= portion is not { Mg: null, Ml: null };
        }

        if (recipe.Ingredients.FirstOrDefault(one => one.Measure == Measure.MadeUp) is { } filler)
        {
            MakeUp(recipe, mixture, filler, pouredMl);
        }
        else if (recipe.IsStated)
        {
            (mixture.MassMg, mixture.VolumeMl) = (null, 1000);
        }

        if (!scaleKnown)
        {
            (mixture.MassMg, mixture.VolumeMl) = (null, null);
        }

        AddStated(recipe, mixture);
        CloseDensity(recipe, mixture);
        return mixture;
    }

    // Adds mg (if weighed) or mL of an ingredient. Returns the portion's mass and volume, as far as they can be told.
    private (double? Mg, double? Ml) Pour(Recipe recipe, Mixture mixture, Ingredient ingredient, double amount)
    {
        var weighed = ingredient.Measure == Measure.Weighed;
        if (ingredient.IsSolution)
        {
            var source = mixtures[ingredient.Name];
            var share = amount / (weighed ? source.MassMg : source.VolumeMl);

            // Water alone leaves the ratios in a solution as they are, so how much was taken need not be known.
            if (share is null && recipe.Ingredients.Any(other => other != ingredient && !other.IsWater))
            {
                throw Impossible(ingredient, "component",
                    $"'{ingredient.Name}' is taken by {(weighed ? "mass" : "volume")}, "
                    + "so it needs a strength in %vol and a density.");
            }

            foreach (var (compound, mg) in source.Mg)
            {
                mixture.Add(compound, mg * (share ?? 1));
            }

            return (share * source.MassMg, share * source.VolumeMl);
        }

        // The rest of an impure ethanol is water, and its purity is a fraction of the mass or the volume that was measured.
        var purity = ingredient.Purity * nudge(new Input(InputKind.Purity, ingredient));
        var pureMgPerMl = 1000 * method.DensityOf(ingredient.Name);
        var mgPerMl = !ingredient.IsEthanol ? pureMgPerMl
            : weighed ? EthanolWater.DensityGPerL(Math.Min(purity, 1))
            : EthanolWater.DensityAtAbvGPerL(100 * Math.Min(purity, 1));
        mixture.Add(ingredient.Name, amount * purity * (weighed ? 1 : pureMgPerMl ?? 0));
        return weighed ? (amount, amount / mgPerMl) : (amount * mgPerMl, amount);
    }

    private void MakeUp(Recipe recipe, Mixture mixture, Ingredient filler, double? pouredMl)
    {
        var totalMl = filler.Amount * nudge(new Input(InputKind.Amount, filler));
        if (pouredMl > totalMl * (filler.IsWater ? Contraction : 1))
        {
            throw Impossible(filler, "amount", $"The components of '{recipe.Name}' take more room than its total volume.");
        }

        if (!filler.IsWater)
        {
            var restMl = totalMl - pouredMl ?? throw Impossible(filler, "unit",
                $"How much {filler.Name} fills '{recipe.Name}' to the mark cannot be told without the others' densities.");
            Pour(recipe, mixture, filler, restMl);
        }

        (mixture.MassMg, mixture.VolumeMl) = (null, totalMl);
    }

    private void AddStated(Recipe recipe, Mixture mixture)
    {
        // Contents per litre first, since they hold the ethanol that the others are counted against.
        foreach (var ingredient in recipe.Ingredients.Where(one => one.StatedUnit is not null)
            .OrderBy(one => one.StatedUnit?.Basis))
        {
            var unit = ContentUnit.Named(ingredient.Row.Unit);
            if (mixture.MgOf(ingredient.Name) > 0)
            {
                throw Impossible(ingredient, "component",
                    $"'{recipe.Name}' states its content of {ingredient.Name} and also has it from its components. Keep one.");
            }

            if (unit.Basis == Basis.Alcohol && mixture.AlcoholL == 0)
            {
                if (!recipe.IsStated || recipe.Ingredients.Any(other => other.StatedUnit?.Basis == Basis.Liquid))
                {
                    throw Impossible(
                        ingredient, "unit",
                        $"A content in {unit.Name} needs the strength of '{recipe.Name}'. Add a row for ethanol.");
                }

                // A certificate in mg/L AA alone fixes the ratios, and nothing else.
                mixture.Add(Compound.Ethanol, method.EthanolMgPerL());
                mixture.VolumeMl = null;
            }

            var litres = unit.Basis == Basis.Alcohol ? mixture.AlcoholL : mixture.VolumeMl / 1000
                ?? throw Impossible(ingredient, "unit",
                $"'{recipe.Name}' mixes a content in {unit.Name} with amounts that were weighed or pipetted. "
                + "List the spirit as a solution of its own, and take some of it.");
            var amount = ingredient.Amount * nudge(new Input(InputKind.Amount, ingredient));
            mixture.Add(ingredient.Name, amount * litres * (unit.MgPerUnit(method.DensityOf(ingredient.Name)) ?? 0));
        }
    }

    // Mass, volume and density: any two give the third.
    private void CloseDensity(Recipe recipe, Mixture mixture)
    {
        var ethanolMg = mixture.MgOf(Compound.Ethanol);
        var othersMg = mixture.Mg.Values.Sum() - ethanolMg;
        var tableMgPerMl = mixture switch
        {
            { Abv: { } abv } => EthanolWater.DensityAtAbvGPerL(Math.Min(abv, 100)),
            { MassMg: { } mass } => EthanolWater.DensityGPerL(Math.Min(ethanolMg / mass, 1)),
            _ => (double?)null,
        };
        var nearlySpirit = othersMg <= MostImpurity * (mixture.MassMg ?? (mixture.VolumeMl * tableMgPerMl));
        var mgPerMl = (1000 * recipe.DensityGPerMl ?? (nearlySpirit ? tableMgPerMl : null))
            * nudge(new Input(InputKind.Density, recipe));
        mixture.MassMg ??= mixture.VolumeMl * mgPerMl;
        mixture.VolumeMl ??= mixture.MassMg / mgPerMl;

        // Contents per litre of alcohol hold at any strength, and the stated one is often the spirit's before the additions.
        if (recipe.Ingredients.All(one => one.StatedUnit is { } unit && (one.IsEthanol || unit.Basis == Basis.Alcohol)))
        {
            return;
        }

        // No liquid here is twice as dense as water. The slack lets a pure reagent be nudged.
        if (ethanolMg + othersMg > 1.005 * (mixture.MassMg ?? (2000 * mixture.VolumeMl)))
        {
            throw Impossible(
                recipe.Ingredients[0], "amount", $"The compounds in '{recipe.Name}' weigh more than the whole solution.");
        }

        if (mixture.Mg.Sum(held => held.Value / 1000 / method.DensityOf(held.Key)) > Contraction * mixture.VolumeMl)
        {
            throw Impossible(
                recipe.Ingredients[0], "amount", $"The compounds in '{recipe.Name}' take more room than the whole solution.");
        }
    }

    private static RefusedException Impossible(Ingredient ingredient, string column, string cause) =>
        new([Fault.At(ingredient.Row.Source, column, cause)]);
}
