using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;
using Congener.Metrology.Units;

namespace Congener.Calibration.Uncertainty;

/// <summary>An input and how well it is known.</summary>
/// <param name="What">Names it where its uncertainty is lacking.</param>
/// <param name="Relative">Its relative standard uncertainty for a compound; null where there is no figure.</param>
public sealed record UncertainInput(Input Input, UncertaintySource Source, string What, Func<string, double?> Relative)
{
    /// <summary>Inputs with the same one err together. The certificates of one set state a compound from one stock.</summary>
    public object ErrsWith => Input is { Kind: InputKind.Amount, Of: Ingredient { Measure: Measure.Stated } stated }
        ? stated.Name
        : Input;
}

/// <summary>Lists the inputs of a calibration. A figure on the sheet comes before the method's default.</summary>
public static class InputUncertainties
{
    public static IReadOnlyList<UncertainInput> Of(CalibrationProblem problem, Estimate final) =>
    [
        .. problem.Book.Recipes.SelectMany(recipe => OfRecipe(recipe, problem.Method.Uncertainty)),
        .. OfInjections(problem, final),
        new(new Input(InputKind.GivenFactor), UncertaintySource.Certificate, "the given factor", compound =>
            EvidenceOf(problem, compound)?.Given is { UncertaintyLacks.Count: 0 } given
                ? given.StandardUncertainty / given.Value
                : null),
    ];

    private static IEnumerable<UncertainInput> OfRecipe(Recipe recipe, UncertaintyDefaults defaults)
    {
        // The density only converts between mass and volume, and is within 25 % of 1 g/mL.
        yield return new(new Input(InputKind.Density, recipe), UncertaintySource.Strength, "the densities",
            _ => Over(defaults.HasDensityGPerMl, defaults.DensityGPerMl, recipe.DensityGPerMl ?? 1));
        foreach (var ingredient in recipe.Ingredients.Where(one => one.Amount > 0))
        {
            var row = ingredient.Row;
            var (source, what, usual) = Usual(ingredient, defaults);
            yield return new(new Input(InputKind.Amount, ingredient), source, what,
                _ => Over(row.HasUncertainty, row.Uncertainty, row.Amount) ?? usual);
            if (ingredient is { IsSolution: false, IsWater: false, Measure: not Measure.Stated })
            {
                yield return new(new Input(InputKind.Purity, ingredient), UncertaintySource.Purity, "the purities", _ =>
                    Over(row.HasPurityUncertainty, row.PurityUncertainty, ingredient.Purity)
                    ?? Over(defaults.HasPurity, defaults.Purity, ingredient.Purity));
            }
        }
    }

    private static (UncertaintySource, string, double?) Usual(Ingredient ingredient, UncertaintyDefaults defaults) =>
        ingredient.Measure switch
        {
            Measure.Weighed => (UncertaintySource.Weighings, "the weighings",
                Over(defaults.HasWeighingMg, defaults.WeighingMg, ingredient.Amount)),
            Measure.Stated when ingredient.IsEthanol => (UncertaintySource.Strength, $"the strength of {ingredient.Row.Name}",
                Over(defaults.HasAbv && ingredient.StatedUnit == ContentUnit.PercentVol, defaults.Abv, ingredient.Amount)),
            Measure.Stated => (UncertaintySource.Certificate, $"the stated content of {ingredient.Row.Name}", null),
            _ => (UncertaintySource.Volumes, "the volumes", Over(defaults.HasVolumePercent, defaults.VolumePercent, 100)),
        };

    private static IEnumerable<UncertainInput> OfInjections(CalibrationProblem problem, Estimate final)
    {
        var method = problem.Method;
        var standards = problem.Compounds.SelectMany(evidence => evidence.Standards).DistinctBy(seen => seen.Injection.Injection);
        foreach (var seen in standards)
        {
            var number = seen.Injection.Injection;
            yield return new(new Input(InputKind.Response, number), UncertaintySource.Calibration, Factor.LackingScatter,
                compound => StandardScatter(method, final, number, compound));
        }

        var dosed =
            standards.Where(seen => seen.Row is { TakenMl: not null } and ({ HasIstdMassG: true } or { HasIstdSolutionG: true }));
        foreach (var seen in dosed.DistinctBy(seen => seen.Dose))
        {
            yield return new(new Input(InputKind.Dose, seen.Dose), UncertaintySource.Weighings, "the internal standard's dose",
                _ => method.Uncertainty.OfDose(seen.Row) is ({ } ofMasses, { } ofVolume)
                    ? double.Hypot(ofMasses, ofVolume)
                    : null);
        }

        foreach (var blank in problem.Compounds.SelectMany(evidence => evidence.Blanks.Keys).Distinct())
        {
            yield return new(new Input(InputKind.Blank, blank), UncertaintySource.Blank, "the blank's scatter",
                compound => BlankScatter(problem, final, blank, compound));
        }
    }

    private static double? StandardScatter(MethodDefinition method, Estimate final, int injection, string compound)
    {
        var line = final.Lines.GetValueOrDefault(compound);
        return line?.Points.FirstOrDefault(point => point.Seen.Injection.Injection == injection) is { } own
            ? AtLeastStated(line.RelativeScatter(own, method.Calibration), method, final.Mixtures[own.Seen.Solution], compound)
            : 0;
    }

    private static double? BlankScatter(CalibrationProblem problem, Estimate final, string blank, string compound)
    {
        if (EvidenceOf(problem, compound)?.Blanks.GetValueOrDefault(blank) is not { Typical: > 0, All: var responses })
        {
            return 0;
        }

        double? observed = responses.Length > 1 ? Descriptive.Rsd(responses) / 100 : null;
        return AtLeastStated(observed, problem.Method, final.Mixtures[blank], compound) / Math.Sqrt(responses.Length);
    }

    // Two injections can agree by luck, so the method's own repeatability is the floor.
    private static double? AtLeastStated(double? observed, MethodDefinition method, Mixture solution, string compound) =>
        Budgets.Larger(
            observed, solution.Content(compound) is { } held ? method.RangeAt(compound, held)?.RelativeRepeatability : null);

    private static CompoundEvidence? EvidenceOf(CalibrationProblem problem, string compound) =>
        problem.Compounds.FirstOrDefault(evidence => evidence.Compound == compound);

    private static double? Over(bool given, double uncertainty, double value) => given ? uncertainty / value : null;
}
