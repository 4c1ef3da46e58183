using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Units;

namespace Congener.Calibration.Solutions;

/// <summary>Checks the rows of the solutions sheet, spells their names and units as results do, and puts them in order.</summary>
public sealed class RecipeReader
{
    private readonly MethodDefinition method;
    private readonly CompoundNames compounds;
    private readonly SolutionNames solutions;
    private readonly List<Fault> faults;

    private RecipeReader(IReadOnlyList<SolutionComponent> rows, MethodDefinition method, List<Fault> faults)
    {
        (this.method, this.faults) = (method, faults);
        compounds = new CompoundNames(method);
        solutions = new SolutionNames(rows.Select(row => row.Name));
    }

    /// <summary>A solution with a fault is left out, and so is any that is made from it.</summary>
    public static RecipeBook Read(
        IEnumerable<SolutionComponent> own, IReadOnlyList<Borrowed> borrowed, MethodDefinition method, List<Fault> faults)
    {
        List<SolutionComponent> rows = [.. borrowed.SelectMany(SolutionsOnRecord.Rows), .. own];
        var reader = new RecipeReader(rows, method, faults);
        var sound = new List<Recipe>();
        var parents = new Dictionary<string, List<Ingredient>>();
        foreach (var solution in rows.GroupBy(row => row.Name))
        {
            var before = faults.Count;
            var recipe = new Recipe(solution.Key, [.. solution.Select(reader.ReadRow).OfType<Ingredient>()])
            {
                Origin = borrowed.FirstOrDefault(one => one.Name == solution.Key),
            };
            reader.CheckWhole(recipe);
            parents[recipe.Name] = [.. recipe.Ingredients.Where(ingredient => ingredient.IsSolution)];
            if (faults.Count == before)
            {
                sound.Add(recipe);
            }
        }

        reader.CheckCircles(parents);
        return new RecipeBook(InOrder(sound));
    }

    private Ingredient? ReadRow(SolutionComponent row)
    {
        var check = new RowCheck(row.Source, faults);
        check.Name("name", row.Name, "The solution has no name.");
        check.Within("purity", row.HasPurity, row.Purity, 0, 1, "Write a fraction such as 0.999, or 99.9%.");
        check.Within("density", row.HasDensityGPerMl, row.DensityGPerMl, 0.6, 2, "It is in g/mL.");
        check.NotNegative("uncertainty", row.HasUncertainty, row.Uncertainty);
        check.NotNegative("purity_uncertainty", row.HasPurityUncertainty, row.PurityUncertainty);
        check.Date("prepared", row.Prepared);
        check.Date("expires", row.Expires);
        check.That(row.HasAmount, "amount", "The amount is missing. Fill it in, or delete the row.");

        var unit = AmountUnits.Find(row.Unit);
        var odd = row.Unit.Length > 0 ? $"Unknown unit '{row.Unit}'" : "The unit is missing";
        check.That(unit is not null, "unit", $"{odd}. Known: {string.Join(", ", AmountUnits.Names)}.");

        // A solution may bear a compound's name, as a spirit called "ethanol" does; inside itself the name means the compound.
        var compound = compounds.Find(row.Component);
        var solution = solutions.Find(row.Component);
        var isSolution = solution is not null && (compound is null || (solution != row.Name && unit?.Measure != Measure.Stated));
        var name = isSolution ? solution : compound;
        if (name is null)
        {
            check.That(false, "component", row.Component.Length == 0
                ? "The component is missing."
                : $"'{row.Component}' is an unknown compound, and not a solution of this batch."
                    + compounds.Suggest(row.Component, solutions.All));
        }

        if (name is null || unit is not var (unitName, measure, scale))
        {
            return null;
        }

        (row.Component, row.Unit) = (name, unitName);
        var ingredient = new Ingredient(row, name, isSolution, measure, scale);
        CheckAmount(ingredient, check);
        return ingredient;
    }

    private void CheckAmount(Ingredient ingredient, RowCheck check)
    {
        var (row, name) = (ingredient.Row, ingredient.Name);
        var isReagent = ingredient is { IsSolution: false, Measure: not Measure.Stated };
        check.That(isReagent || ingredient.Purity == 1, "purity", "A purity belongs to a reagent that is weighed or pipetted.");
        check.That(
            ingredient.IsSolution || method.DensityOf(name) is not null
                || ingredient.Measure == Measure.Weighed || ingredient.StatedUnit is { ByVolume: false },
            "unit", $"The density of {name} is unknown, so its volume cannot be turned into a mass. A method file can give it.");
        if (ingredient.StatedUnit is not { } unit)
        {
            check.Positive("amount", row.HasAmount, row.Amount);
            return;
        }

        check.That(!ingredient.IsSolution, "unit", $"'{name}' is a solution, so give how much of it was taken, in g or mL.");
        check.That(!(ingredient.IsEthanol && unit.Basis == Basis.Alcohol), "unit", "Give ethanol's content in %vol.");
        if (unit == ContentUnit.PercentVol && ingredient.IsEthanol)
        {
            check.Within("amount", row.HasAmount, row.Amount, 0, 100, "It is a strength in %vol.");
        }
        else
        {
            check.NotNegative("amount", row.HasAmount, row.Amount);
        }
    }

    private void CheckWhole(Recipe recipe)
    {
        var ingredients = recipe.Ingredients;
        void Single(string column, IEnumerable<Ingredient> rivals, string cause) =>
            faults.AddRange(rivals.Skip(1).Take(1).Select(second =>
                Fault.At(second.Row.Source, column, $"'{recipe.Name}' {cause}")));

        Single("unit", ingredients.Where(one => one.Measure == Measure.MadeUp), "is made up to the mark twice.");
        Single("density", ingredients.Where(one => one.Row.HasDensityGPerMl).DistinctBy(one => one.Row.DensityGPerMl),
            "has two densities.");
        Single("prepared", ingredients.Where(one => one.Row.Prepared != "").DistinctBy(one => one.Row.Prepared),
            "has two dates.");
        Single("expires", ingredients.Where(one => one.Row.Expires != "").DistinctBy(one => one.Row.Expires), "has two dates.");
        foreach (var compound in ingredients.Where(one => one.Measure == Measure.Stated).GroupBy(one => one.Name))
        {
            Single("component", compound, $"states its content of {compound.Key} twice.");
        }
    }

    private void CheckCircles(Dictionary<string, List<Ingredient>> parents)
    {
        // Whatever can be traced back to reagents is struck off; the rest is on a circle, or made from one.
        var open = parents.Keys.ToHashSet();
        while (open.RemoveWhere(name => !parents[name].Exists(parent => open.Contains(parent.Name))) > 0)
        {
        }

        var reported = new HashSet<string>();
        foreach (var start in parents.Keys.Where(open.Contains))
        {
            var path = new List<Ingredient>();
            var at = start;
            while (reported.Add(at))
            {
                path.Add(parents[at].First(parent => open.Contains(parent.Name)));
                at = path[^1].Name;
            }

            if (path.SkipWhile(step => step.Row.Name != at).ToList() is [var first, ..] circle)
            {
                var through = circle.Count > 1
                    ? $", through {string.Join(", ", circle.SkipLast(1).Select(step => $"'{step.Name}'"))}" : "";
                faults.Add(Fault.At(first.Row.Source, "component", $"The solution '{at}' is made from itself{through}."));
            }
        }
    }

    private static List<Recipe> InOrder(List<Recipe> recipes)
    {
        var ordered = new List<Recipe>();
        var placed = new HashSet<string>();
        int before;
        do
        {
            before = ordered.Count;
            foreach (var recipe in recipes.Where(recipe => recipe.MadeFrom.All(placed.Contains) && placed.Add(recipe.Name)))
            {
                ordered.Add(recipe);
            }
        }
        while (ordered.Count > before);
        return ordered;
    }
}
