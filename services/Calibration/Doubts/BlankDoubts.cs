using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Common.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.Doubts;

/// <summary>Whether a blank's injections show its spirit, and whether the method allows for what they show.</summary>
internal sealed class BlankDoubts
{
    // Up to 2 % of a peak reaches the next injection through a dirty syringe or liner.
    private const double CarriedFrom = 50;

    // Of the standard's response. A blank's peak that is smaller cannot move the factor, whatever is wrong with it.
    private const double Immaterial = 0.01;

    private readonly List<(string Blank, string Compound, Doubt Doubt)> doubts = [];

    /// <param name="injections">The whole batch's, by number less 1.</param>
    public BlankDoubts(MethodDefinition method, RecipeBook book, Observations seen, IReadOnlyList<IdentifiedInjection> injections)
    {
        var limit = method.SafeguardsInForce.BlanksPercent;
        var blanks = seen.Blanks.SelectMany(compound => compound).Concat(seen.UnusedBlanks)
            .Where(one => one.Peak.Compound != method.ReferenceCompound && one.Peak.Compound != Compound.Ethanol);
        foreach (var blank in blanks.GroupBy(one => (one.Solution, one.Peak.Compound)))
        {
            var (name, compound) = blank.Key;
            var madeOnIt = seen.Standards[compound]
                .Where(standard => book.Lineage(standard.Solution).Any(recipe => recipe.Name == name)).ToList();
            var usable = blank.Where(one => one.Peak.Blocked.Length == 0).ToList();
            if (usable.Count == 0 || !madeOnIt.Exists(standard => standard.Response > 0))
            {
                continue;
            }

            // As in the correction itself, the weakest standard is the one that the blank moves most.
            var standard = 1 / madeOnIt.Where(one => one.Response > 0).Average(one => 1 / one.Response);
            var ofPeaks = usable.Where(one => method.CorrectsBlank && Highest(one, method) > Immaterial * standard)
                .SelectMany(one => one.Injection.DoubtsOf(one.Peak, method));
            var own = method.CorrectsBlank
                ? Disagreement(usable, standard, limit) ?? CarryOver(usable, standard, limit, injections)
                : null;

            // A method that does not correct still counts what the sheet states of the spirit.
            var counted = !method.CorrectsBlank && book.CompoundsIn(name).Contains(compound);
            own ??= counted ? null : Remainder(usable, standard, limit, method.BlankCorrection);
            own?.With("blank", name).With("compound", compound);
            doubts.AddRange(ofPeaks.Append(own).OfType<Doubt>().Select(doubt => (name, compound, doubt)));
        }
    }

    public bool Disagrees(string blank) => doubts.Exists(one => one.Blank == blank && one.Doubt.Code == DoubtCode.BlanksDisagree);

    public IEnumerable<Doubt> Of(string compound) => doubts.Where(one => one.Compound == compound).Select(one => one.Doubt);

    private static double Highest(Observation blank, MethodDefinition method) =>
        blank.Response + (2 * blank.Peak.AreaUncertainty / blank.Injection.ReferenceArea(method));

    private static Doubt? Disagreement(List<Observation> blank, double standard, double limitPercent)
    {
        var responses = blank.ConvertAll(one => one.Response);
        var percent = 100 * Descriptive.Range(responses) / standard;
        if (percent <= limitPercent)
        {
            return null;
        }

        // Of two, the higher is the odd one: dirt only adds.
        var median = Descriptive.Median(responses);
        var odd = blank.Count == 2 ? blank.MaxBy(one => one.Response)! : blank.MaxBy(one => Math.Abs(one.Response - median))!;
        return Doubt.Raise(DoubtCode.BlanksDisagree, odd.Injection.Injection)
            .With("share_percent", percent).With("limit_percent", limitPercent);
    }

    // With q the blank's share of the standard's response, n steps of the correction leave every result low by q^(n + 1).
    private static Doubt? Remainder(List<Observation> blank, double standard, double limitPercent, BlankCorrectionRule rule)
    {
        var share = Descriptive.Median(blank.Select(one => one.Response)) / standard;
        var low = rule.Converge
            ? 0
            : 100 * Enumerable.Repeat(Math.Min(1, share), rule.Steps + 1).Aggregate((power, q) => power * q);
        return low > limitPercent
            ? Doubt.Raise(DoubtCode.BlankUncorrected, blank.Select(one => one.Injection.Injection))
                .With("share_percent", 100 * share).With("low_percent", low).With("limit_percent", limitPercent)
            : null;
    }

    // Every injection of the blank follows a far larger peak, so none shows the spirit by itself.
    private static Doubt? CarryOver(
        List<Observation> blank, double standard, double limitPercent, IReadOnlyList<IdentifiedInjection> injections)
    {
        double Times(Observation one) => one is { Peak.Area: > 0, Injection.Injection: > 1 and var number }
            ? (injections[number - 2].Find(one.Peak.Compound)?.Area ?? 0) / one.Peak.Area
            : 0;

        var share = blank.Average(one => one.Response) / standard;
        return 100 * share > limitPercent && share < 1 && blank.Min(Times) is >= CarriedFrom and var times
            ? Doubt.Raise(DoubtCode.BlankCarriedOver, blank.Select(one => one.Injection.Injection))
                .With("times", times).With("share_percent", 100 * share / (1 - share))
            : null;
    }
}
