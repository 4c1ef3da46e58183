using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Factors;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Calibration.Solutions;

/// <summary>Each solution's assigned contents, with their uncertainty and its expiry.</summary>
internal sealed class AssignedSolutions(CalibrationProblem problem, Estimate final, Propagation propagation)
{
    private readonly HashSet<string> blanks = [.. problem.Compounds.SelectMany(evidence => evidence.Blanks.Keys)];

    private MethodDefinition Method => problem.Method;

    /// <param name="measured">Compounds that get a content even where no solution holds them.</param>
    /// <param name="seenInBlanks">By compound.</param>
    public IEnumerable<Solution> All(IReadOnlySet<string> measured, ILookup<string, Observation>? seenInBlanks = null)
    {
        var compounds = Method.Analytes.Select(analyte => analyte.Name)
            .Where(name => measured.Contains(name) || final.Mixtures.Values.Any(mixture => mixture.MgOf(name) > 0)).ToList();
        foreach (var recipe in problem.Book.Recipes)
        {
            var solution = Describe(recipe);
            solution.Contents.AddRange(compounds.Select(compound =>
                BlankUnmeasured(recipe, compound, seenInBlanks?[compound] ?? [])
                ? new Content { Name = recipe.Name, Compound = compound, Unit = Method.UnitOf(compound) }
                : Content(recipe, compound)));
            yield return solution;
        }
    }

    private Solution Describe(Recipe recipe)
    {
        var mixture = final.Mixtures[recipe.Name];
        var rows = recipe.Ingredients.Select(ingredient => ingredient.Row).ToList();
        var unknown = problem.Book.UnknownSpirits(recipe.Name, blanks.Contains);
        var solution = new Solution
        {
            Name = recipe.Name,
            Certified = recipe.IsStated && !blanks.Contains(recipe.Name),
            Components = { recipe.Origin is null ? rows : [] },
            FromBatchId = recipe.Origin?.BatchId ?? "",
            Uncorrected = unknown.Count > 0,
            UnknownSpirits = { Method.CorrectsBlank ? unknown.Select(spirit => spirit.Name) : [] },
            Prepared = rows.Find(row => row.Prepared.Length > 0)?.Prepared ?? "",
        };
        solution.Expires = rows.Find(row => row.Expires.Length > 0)?.Expires ?? Expiry(recipe, solution.Prepared);
        if (mixture.Abv is { } abv)
        {
            solution.Abv = abv;
            solution.MgPerL.Add(mixture.Mg.ToDictionary(entry => entry.Key, entry => mixture.MgPerL(entry.Key) ?? 0));
        }

        if ((recipe.DensityGPerMl ?? (mixture.MassMg / mixture.VolumeMl / 1000)) is { } density)
        {
            solution.DensityGPerMl = density;
            solution.DensityComputed = recipe.Origin?.Solution.DensityComputed ?? recipe.DensityGPerMl is null;
        }

        if (mixture.StandardMgPerG is { } fraction)
        {
            solution.InternalStandardMgPerG = fraction;
            solution.InternalStandardUncertainty =
                propagation.Budget(Method.ReferenceCompound, moved => moved.Mixtures[recipe.Name].StandardMgPerG ?? fraction);
        }

        return solution;
    }

    private Content Content(Recipe recipe, string compound)
    {
        var mixture = final.Mixtures[recipe.Name];
        var content = new Content { Name = recipe.Name, Compound = compound, Unit = Method.UnitOf(compound) };
        if (mixture.Content(compound) is { } value)
        {
            content.Value = value;
            content.Uncertainty = propagation.Budget(compound, moved => moved.Mixtures[recipe.Name].Content(compound) ?? value);
        }

        if (mixture.Level(compound) is { } level)
        {
            content.Level = level;
        }

        return content;
    }

    // The solution is made on a blank that shows the compound, and there is no factor to tell how much.
    private bool BlankUnmeasured(Recipe recipe, string compound, IEnumerable<Observation> seenInBlanks) =>
        !final.Lines.ContainsKey(compound) && seenInBlanks.Any(seen => (seen.Peak.Area > 0 || seen.Peak.Blocked.Length > 0)
            && problem.Book.Lineage(recipe.Name).Any(source => source.Name == seen.Solution));

    private string Expiry(Recipe recipe, string prepared)
    {
        var usual = recipe.IsStated ? null : Method.Prescribed(SolutionWindow.AnyName);
        var window = Method.Prescribed(recipe.Name) is { HasKeepsMonths: true } own ? own : usual;
        return window is { HasKeepsMonths: true } && LabDate.Parse(prepared) is { } day
            ? LabDate.Format(day.AddMonths(window.KeepsMonths))
            : "";
    }
}
