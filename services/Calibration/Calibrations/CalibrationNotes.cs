using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Metrology;
using Congener.Metrology.Alcoholometry;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Calibration.Calibrations;

/// <summary>What a chemist should know about a calibration that could be made.</summary>
internal static class CalibrationNotes
{
    // A pycnometer is good to 0.01 %, so this much is a slip of the pen.
    private const double OddDensity = 0.005;

    public static IEnumerable<string> OfBlanks(Batch batch, CalibrationProblem problem)
    {
        foreach (var row in batch.Injections.Where(row => row.Role == Role.Blank).DistinctBy(row => row.Name))
        {
            if (!problem.Method.CorrectsBlank)
            {
                yield return $"The method {problem.Method.Name} does not correct the standards for the blank '{row.Name}'.";
            }
            else if (Observations.IsRinse(row, problem.Method, problem.Book))
            {
                var why = problem.Book.Find(row.Name) is null ? "is not on the solutions sheet" : "holds no ethanol";
                yield return $"The blank '{row.Name}' {why}, so no standard is corrected for it. "
                    + "If it is a rinse, give it the role wash.";
            }
        }
    }

    /// <summary>A spirit that states some impurities counts as free of the others, which may be an oversight.</summary>
    public static IEnumerable<string> OfUnstated(CalibrationProblem problem) =>
        from evidence in problem.Compounds
        where problem.Method.CorrectsBlank
        from standard in evidence.Standards.Select(seen => seen.Solution).Distinct()
        from spirit in problem.Book.Lineage(standard, recipe => evidence.Blanks.ContainsKey(recipe.Name))
        where spirit is { StatesImpurities: true, Origin: null } && !evidence.Blanks.ContainsKey(spirit.Name)
            && !problem.Book.Lineage(spirit.Name).SelectMany(recipe => recipe.Ingredients)
                .Any(ingredient => ingredient.Name == evidence.Compound)
        group evidence.Compound by spirit.Name into unstated
        select $"'{unstated.Key}' has no blank and states no content of {string.Join(", ", unstated.Distinct())}, "
            + "so it is taken to hold none.";

    public static IEnumerable<string> OfSpirits(RecipeBook book, Estimate final)
    {
        foreach (var recipe in book.Recipes.Where(recipe => recipe.Origin is null))
        {
            if (recipe.Ingredients.FirstOrDefault(one => one.IsEthanol && one.StatedUnit == ContentUnit.PercentVol) is
                { Amount: < 1 and var stated })
            {
                yield return $"The strength of '{recipe.Name}' is taken as {Rounding.Brief(stated)} %vol. "
                    + "Was it meant as a fraction?";
            }

            var mixture = final.Mixtures[recipe.Name];
            var others = mixture.Mg.Values.Sum() - mixture.MgOf(Compound.Ethanol);
            if (recipe.DensityGPerMl is { } density && mixture.Abv is { } abv && others < OddDensity * mixture.MassMg
                && EthanolWater.DensityAtAbvGPerL(Math.Min(abv, 100)) / 1000 is var usual
                && Math.Abs((density / usual) - 1) > OddDensity)
            {
                yield return $"The density of '{recipe.Name}' is given as {Rounding.Brief(density)} g/mL, "
                    + $"while ethanol and water at {Rounding.Brief(abv, 3)} %vol have {Rounding.Brief(usual, 4)}.";
            }
        }
    }
}
