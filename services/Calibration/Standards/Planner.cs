using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Sdk;

namespace Congener.Calibration.Standards;

/// <summary>From target contents, the spirit's strength and its blank to a weighing sheet.</summary>
public static class Planner
{
    private const string UsualSpirit = "WES";

    /// <summary>What the plan takes from the record.</summary>
    public static Batch Uses(PlanStandardsRequest request) => Bench.Naming(
        request.Made, request.Targets.Select(target => target.MadeFrom).Append(request.Spirit?.Name ?? "").Where(IsOnRecord));

    /// <exception cref="RefusedException">The request is faulty, or a target cannot be met.</exception>
    public static PlanStandardsResponse Plan(PlanStandardsRequest request, Bench bench)
    {
        var (method, faults) = (bench.Method, new List<Fault>());
        var spirit = request.Spirit?.Clone() ?? new Spirit();
        var batch = Uses(request);
        AddSpirit(spirit, batch, faults);
        var blank = bench.Spell(spirit.Blank, "blank", faults);
        var reagents = Reagents(request.Reagents, bench, faults);
        var goals = Goal.Read(request.Targets.Count > 0 ? request.Targets : AllOf(bench, faults), bench, faults);
        new RowCheck(null, faults).Date("prepared", request.Prepared);
        RefusedException.ThrowIfAny(faults);

        var existing = bench.Read(batch, blank, faults);
        var shelf = new Shelf(method, spirit.Name, reagents, MassBalance.Solve(existing, method).ToDictionary());
        if (shelf.Mixtures[spirit.Name].AlcoholL == 0)
        {
            throw new RefusedException([Fault.At(null, "spirit", $"'{spirit.Name}' holds no ethanol.")]);
        }

        var plan = new PlanStandardsResponse { Method = method.Name, Spirit = spirit };
        var recipes = existing.Recipes.ToList();
        var ordered = InOrder(goals, shelf);
        foreach (var goal in ordered)
        {
            var (portions, recipe) = new Portioning(goal, shelf, FillerOf(goal, spirit.Name, recipes)).Plan();
            recipe.FirstRow.Prepared = request.Prepared.Length > 0 ? request.Prepared : bench.Today;
            recipes.Add(recipe);
            shelf.Mixtures[goal.Name] = MassBalance.Mix(recipe, method, shelf.Mixtures);
            plan.Solutions.Add(new PlannedSolution { Name = goal.Name, Portions = { portions } });
        }

        var planned = recipes.Skip(existing.Recipes.Count).SelectMany(recipe => recipe.Ingredients, (_, one) => one.Row).ToList();
        plan.Rows.AddRange(batch.Solutions.Concat(planned));
        plan.SolutionsCsv = CsvText.Lines(SolutionComponent.Sheet(batch.Solutions.Concat(planned.Select(ToFillIn)), CsvText.Of));
        Describe(plan, ordered, new RecipeBook(recipes), bench);
        return plan;
    }

    // A planned amount is left empty, so that it cannot pass for one that was measured. A flask's volume stays.
    private static SolutionComponent ToFillIn(SolutionComponent planned)
    {
        var row = planned.Clone();
        if (row.Unit != "mL total")
        {
            row.ClearAmount();
        }

        return row;
    }

    private static bool IsOnRecord(string name) => name.Contains('@');

    private static List<Target> AllOf(Bench bench, List<Fault> faults)
    {
        var prescribed = bench.Method.Solutions
            .Where(one => one.Contents.Count > 0 && one.Name != SolutionWindow.AnyName).ToList();
        new RowCheck(null, faults).That(prescribed.Count > 0, "",
            $"The method {bench.Method.Name} prescribes no solutions. Give a name and the contents of each that you want.");
        return prescribed.ConvertAll(one => new Target { Name = one.Name });
    }

    private static void AddSpirit(Spirit spirit, Batch batch, List<Fault> faults)
    {
        var check = new RowCheck(null, faults);
        spirit.Name = spirit.Name.Length > 0 ? spirit.Name : UsualSpirit;
        if (IsOnRecord(spirit.Name) || batch.Solutions.Any(row => row.Name == spirit.Name))
        {
            check.That(spirit is { Abv: 0, HasDensityGPerMl: false }, "abv",
                $"'{spirit.Name}' already has a strength and a density. Leave them out, or give the spirit another name.");
            return;
        }

        check.That(spirit.Abv != 0, "abv", "The spirit's strength is missing.");
        check.Within("abv", spirit.Abv != 0, spirit.Abv, 0, 100, "It is a strength in %vol.");
        var row = new SolutionComponent { Name = spirit.Name, Component = Compound.Ethanol, Amount = spirit.Abv, Unit = "%vol" };
        if (spirit.HasDensityGPerMl)
        {
            row.DensityGPerMl = spirit.DensityGPerMl;
        }

        batch.Solutions.Insert(0, row);
    }

    private static Dictionary<string, Reagent> Reagents(IEnumerable<Reagent> given, Bench bench, List<Fault> faults)
    {
        var (check, names) = (new RowCheck(null, faults), new CompoundNames(bench.Method));
        var reagents = new Dictionary<string, Reagent>();
        foreach (var reagent in given)
        {
            var compound = check.Compound("reagent", reagent.Compound, names);
            check.That(reagents.TryAdd(compound, reagent), "reagent", $"{compound} is given twice.");
            check.That(compound != Compound.Ethanol, "reagent", "Ethanol comes from the spirit, so give that its strength.");
            check.Within("purity", reagent.HasPurity, reagent.Purity, 0, 1, "Write a fraction such as 0.999, or 99.9%.");
        }

        return reagents;
    }

    // Each goal after its stock, with the method's own stocks added, and without the solutions that exist.
    private static List<Goal> InOrder(List<Goal> goals, Shelf shelf)
    {
        var ordered = new List<Goal>();
        var open = new HashSet<string>();
        goals.ForEach(Add);
        return ordered.Count > 0 ? ordered : throw new RefusedException([Fault.Of("Every solution asked for is already made.")]);

        void Add(Goal goal)
        {
            if (goal.Name == shelf.Spirit || goal.Windows.MadeFrom == shelf.Spirit)
            {
                throw new RefusedException([Fault.Of($"'{shelf.Spirit}' is the spirit, so it is neither a target nor a stock.")]);
            }

            if (shelf.Mixtures.ContainsKey(goal.Name) || ordered.Exists(placed => placed.Name == goal.Name))
            {
                return;
            }

            if (!open.Add(goal.Name))
            {
                throw new RefusedException([Fault.Of($"The solution '{goal.Name}' is made from itself.")]);
            }

            if (goal.Windows.MadeFrom is { Length: > 0 } stock && !shelf.Mixtures.ContainsKey(stock))
            {
                Add(goals.Find(other => other.Name == stock)
                    ?? (shelf.Method.Solutions.FirstOrDefault(one => one.Name == stock) is { Contents.Count: > 0 } prescribed
                        ? new Goal(prescribed, null)
                        : throw new RefusedException(
                            [Fault.Of($"'{goal.Name}' is made from '{stock}', which is neither planned nor made.")])));
            }

            ordered.Add(goal);
        }
    }

    // A solution that is to have a strength of its own is made up with water, and so are its dilutions.
    private static string FillerOf(Goal goal, string spirit, List<Recipe> recipes) =>
        goal.Windows.Contents.ContainsKey(Compound.Ethanol)
        || recipes.Exists(stock => stock.Name == goal.Windows.MadeFrom && stock.Ingredients.Any(one => one.IsWater))
            ? Compound.Water
            : spirit;

    private static void Describe(PlanStandardsResponse plan, List<Goal> goals, RecipeBook book, Bench bench)
    {
        var (solutions, notes) = bench.Assign(book);
        foreach (var planned in plan.Solutions)
        {
            planned.Expected = solutions.Single(solution => solution.Name == planned.Name);
        }

        var spirit = solutions.Single(solution => solution.Name == plan.Spirit.Name);
        plan.Spirit.Abv = plan.Spirit.Abv > 0 ? plan.Spirit.Abv : spirit.Abv;
        plan.Spirit.Blank.Clear();
        plan.Spirit.Blank.Add(spirit.Contents.Where(held => held.Value > 0 && held.Compound != Compound.Ethanol)
            .ToDictionary(held => held.Compound, held => held.Value));
        if (spirit.HasDensityGPerMl)
        {
            plan.Spirit.DensityGPerMl = spirit.DensityGPerMl;
        }

        plan.Notes.AddRange(notes.Concat(PlanNotes.Of(plan, goals, solutions, bench.Method)));
    }
}
