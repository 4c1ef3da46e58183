using Congener.Calibration.Doubts;
using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Calibration.BlankCorrections;

/// <summary>Decides, for each compound, what it can be calibrated from.</summary>
internal sealed class Evidence(
    MethodDefinition method, RecipeBook book, Observations seen, BlankDoubts blankDoubts, List<Fault> faults)
{
    /// <summary>The compounds whose peak in a standard or blank cannot be used, with the reason.</summary>
    public Dictionary<string, string> Blocked { get; } = [];

    public static string NoBlank(string standard, Recipe spirit, string? compound = null) =>
        spirit.Uncorrected
        ? $"'{spirit.Name}' is on record without a correction for its spirit's blank, so '{standard}' cannot calibrate. "
            + "List its weighings in this batch, and inject the spirit with the role blank."
        : spirit.Name == standard
        ? $"The standard '{standard}' is weighed on a spirit with no blank. List the spirit as a solution of its own, "
            + "and inject it with the role blank or state its impurities."
        : $"The standard '{standard}' is made on '{spirit.Name}', which has no blank"
            + (compound is null ? ". " : $" for {compound}. ")
            + "Inject it with the role blank, or state its impurities: taking them as zero would make every result too low.";

    public static string OneLevel(string compound) =>
        $"A line with an intercept needs standards at two levels of {compound} or more, over 10 % apart.";

    /// <summary>Null where the compound gets no factor.</summary>
    public CompoundEvidence? For(string compound, Factor? given)
    {
        var blanks = seen.Blanks[compound].ToList();
        var responses = blanks.GroupBy(blank => blank.Solution)
            .ToDictionary(same => same.Key, same => new BlankResponses([.. same], blankDoubts.Disagrees(same.Key)));
        var standards = seen.Standards[compound]
            .Where(standard => Holds(standard.Solution, compound, responses.ContainsKey)).ToList();
        if (given is { HasValue: false } || (given is null && standards.Count == 0))
        {
            return null;
        }

        if (standards.Concat(blanks).FirstOrDefault(one => one.Peak.Blocked.Length > 0) is { } spoilt)
        {
            Blocked[compound] = $"its peak in '{spoilt.Solution}' cannot be used: {spoilt.Peak.Blocked}";
            return null;
        }

        var before = faults.Count;
        var evidence = new CompoundEvidence(compound, standards, responses, given);
        CheckStandards(evidence);
        if (faults.Count == before && BlankIteration.LargestShare(book, evidence) is (var blank, >= 1 and var share))
        {
            faults.Add(Fault.At(blanks.First(one => one.Solution == blank).Row.Source, compound,
                $"The blank correction does not converge: the blank '{blank}' shows {Rounding.Brief(share, 3)} times "
                + $"as much {compound} as the standard made on it, and must show less."));
        }

        return evidence;
    }

    // What a blank brings along is not an addition, and cannot calibrate.
    private bool Holds(string solution, string compound, Func<string, bool> isBlank) =>
        book.Lineage(solution, recipe => isBlank(recipe.Name)).Where(recipe => !isBlank(recipe.Name))
            .SelectMany(recipe => recipe.Ingredients)
            .Any(ingredient => !ingredient.IsSolution && ingredient.Name == compound && ingredient.Amount > 0);

    private void CheckStandards(CompoundEvidence evidence)
    {
        var (compound, standards) = (evidence.Compound, evidence.Standards);
        if (standards is not [var first, ..])
        {
            return;
        }

        void Refuse(Observation at, string cause) => faults.Add(Fault.At(at.Row.Source, compound, cause));
        if (evidence.Given is not null)
        {
            Refuse(first, $"{compound} has both a standard and a typed factor. Keep one of the two.");
        }

        foreach (var empty in standards.Where(standard => standard.Response == 0))
        {
            Refuse(empty, $"The standard '{empty.Solution}' was made to hold {compound}, and shows no peak for it.");
        }

        if (method.Calibration.Intercept && standards.All(standard => standard.Response == first.Response))
        {
            Refuse(first, OneLevel(compound));
        }

        foreach (var standard in method.CorrectsBlank ? standards.DistinctBy(standard => standard.Solution) : [])
        {
            if (book.UnknownSpirits(standard.Solution, evidence.Blanks.ContainsKey) is [var spirit, ..])
            {
                Refuse(standard, NoBlank(standard.Solution, spirit, compound));
            }
        }
    }
}
