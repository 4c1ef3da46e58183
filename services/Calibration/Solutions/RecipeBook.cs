namespace Congener.Calibration.Solutions;

/// <summary>A batch's solutions, each after those that it is made from.</summary>
public sealed class RecipeBook(IReadOnlyList<Recipe> recipes)
{
    private readonly Dictionary<string, Recipe> byName = recipes.ToDictionary(recipe => recipe.Name);

    public IReadOnlyList<Recipe> Recipes => recipes;

    public Recipe? Find(string name) => byName.GetValueOrDefault(name);

    /// <summary>
    /// The solution and all that went into it, without looking inside those where <paramref name="stopAt"/> holds.
    /// </summary>
    public IEnumerable<Recipe> Lineage(string name, Func<Recipe, bool>? stopAt = null)
    {
        var seen = new HashSet<string> { name };
        var open = new Queue<string>(seen);
        while (open.TryDequeue(out var next))
        {
            if (Find(next) is not { } recipe)
            {
                continue;
            }

            yield return recipe;
            foreach (var parent in stopAt?.Invoke(recipe) == true ? [] : recipe.MadeFrom.Where(seen.Add))
            {
                open.Enqueue(parent);
            }
        }
    }

    /// <summary>The compounds that were put into a solution on purpose or stated for it.</summary>
    public IEnumerable<string> CompoundsIn(string name) => Lineage(name).SelectMany(recipe => recipe.Ingredients)
        .Where(ingredient => ingredient is { IsSolution: false, IsWater: false, Amount: > 0 })
        .Select(ingredient => ingredient.Name).Distinct();

    /// <summary>The solutions that bring ethanol into this one with neither a measured blank nor stated impurities.</summary>
    public IReadOnlyList<Recipe> UnknownSpirits(string name, Func<string, bool> hasBlank) =>
    [
        .. Lineage(name, recipe => hasBlank(recipe.Name) || recipe.StatesImpurities)
            .Where(recipe => recipe.HidesImpurities && !hasBlank(recipe.Name)),
    ];
}
