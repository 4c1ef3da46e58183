using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Calibrations;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Calibration.Solutions;

/// <summary>Each solution's assigned contents, with their uncertainty and its expiry.</summary>
/// <param name="blocked">Compounds whose peak in a standard or blank could not be used.</param>
internal sealed class Certificates(
    CalibrationInput input, CalibrationProblem problem, Estimate final, Propagation propagation, IReadOnlyCollection<string> blocked)
{
    private readonly HashSet<string> blanks = [.. problem.Compounds.SelectMany(evidence => evidence.Blanks.Keys)];

    private MethodDefinition Method => problem.Method;

    public IEnumerable<Solution> All(IReadOnlyList<Borrowed> borrowed)
    {
        var compounds = Method.Analytes.Select(analyte => analyte.Name).Where(name =>
            final.Mixtures.Values.Any(mixture => mixture.MgOf(name) > 0) || input.Injections.Any(injection => injection.Find(name) is not null)).ToList();
        foreach (var recipe in problem.Book.Recipes)
        {
            var solution = Assign(recipe, compounds);
            if (borrowed.FirstOrDefault(one => one.Name == recipe.Name) is { } origin)
            {
                solution.FromBatchId = origin.BatchId;
                solution.Components.Clear();
            }

            // A spirit that was unknown in an earlier batch stays so, though its solution comes with stated contents.
            var lineage = problem.Book.Lineage(recipe.Name).Select(one => one.Name).ToHashSet();
            solution.UnknownSpirits.AddRange(borrowed.Where(one => lineage.Contains(one.Name)).SelectMany(one => one.Solution.UnknownSpirits));
            yield return solution;
        }
    }

    private Solution Assign(Recipe recipe, List<string> compounds)
    {
        var mixture = final.Mixtures[recipe.Name];
        var rows = recipe.Ingredients.Select(ingredient => ingredient.Row).ToList();
        var solution = new Solution
        {
            Name = recipe.Name,
            Certified = recipe.IsStated && !blanks.Contains(recipe.Name),
            Components = { rows },
            Contents = { compounds.Select(compound => Content(recipe, compound)) },
            UnknownSpirits = { Method.CorrectsBlank ? problem.Book.UnknownSpirits(recipe.Name, blanks.Contains).Select(spirit => spirit.Name) : [] },
            Prepared = rows.Find(row => row.Prepared.Length > 0)?.Prepared ?? "",
        };
        solution.Expires = rows.Find(row => row.Expires.Length > 0)?.Expires ?? Expiry(recipe, solution.Prepared);
        if (mixture.Abv is { } abv)
        {
            solution.Abv = abv;
            solution.MgPerL.Add(mixture.Mg.ToDictionary(entry => entry.Key, entry => mixture.MgPerL(entry.Key).GetValueOrDefault()));
        }

        if ((recipe.DensityGPerMl ?? (mixture.MassMg / mixture.VolumeMl / 1000)) is { } density)
        {
            (solution.DensityGPerMl, solution.DensityComputed) = (density, recipe.DensityGPerMl is null);
        }

        return solution;
    }

    private Content Content(Recipe recipe, string compound)
    {
        var mixture = final.Mixtures[recipe.Name];
        var content = new Content { Name = recipe.Name, Compound = compound, Unit = Method.UnitOf(compound) };
        if (BlankUnmeasured(recipe, compound))
        {
            return content;
        }

        if (mixture.Content(compound) is { } value)
        {
            content.Value = value;
            content.Uncertainty = propagation.Budget(compound, estimate => estimate.Mixtures[recipe.Name].Content(compound) ?? value);
        }

        if (mixture.Level(compound) is { } level)
        {
            content.Level = level;
        }

        return content;
    }

    // The solution is made on a blank that shows the compound, and there is no factor to tell how much.
    private bool BlankUnmeasured(Recipe recipe, string compound) =>
        Method.CorrectsBlank && !final.Lines.ContainsKey(compound) && input.Batch.Injections.Zip(input.Injections).Any(pair =>
            pair.First is { Role: Role.Blank, Exclude: "" } && (blocked.Contains(compound) || pair.Second.Find(compound)?.Area > 0)
            && problem.Book.Lineage(recipe.Name).Any(source => source.Name == pair.First.Name));

    private string Expiry(Recipe recipe, string prepared)
    {
        var window = Method.Solutions.FirstOrDefault(one => one.Name == recipe.Name)
            ?? Method.Solutions.FirstOrDefault(one => one.Name == "*" && !recipe.IsStated);
        return window is { HasKeepsMonths: true } && LabDate.Parse(prepared) is { } day ? LabDate.Format(day.AddMonths(window.KeepsMonths)) : "";
    }
}
