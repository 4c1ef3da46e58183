using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>A result has one U, which is in its reported text. This names what that U rests on.</summary>
public static class UncertaintyWords
{
    /// <summary>Significant digits of a U, into the whole ones too: 167.6 is 170.</summary>
    public const int Digits = 2;

    private const double UsualCoverage = 2;

    /// <summary>Unrounded. Release 1.0.0 had one only where the method states it.</summary>
    public static double? ReportedUncertainty(this Result result) =>
        result.Standing != Standing.Quantified ? null
        : result.HasUncertainty ? result.Uncertainty
        : result.HasStatedUncertainty ? result.StatedUncertainty
        : null;

    public static UncertaintyBasis Basis(this Result result) =>
        result.ReportedUncertainty() is null ? UncertaintyBasis.Unspecified
        : result.HasUncertainty ? result.UncertaintyBasis
        : UncertaintyBasis.Method;

    /// <summary>The number after the ±. A lower bound is never written there.</summary>
    public static double? PlusMinus(this Result result) =>
        result.Basis() == UncertaintyBasis.LowerBound ? null : result.ReportedUncertainty();

    /// <summary>
    /// A budget stands beside a result only where no ± does: as a lower bound, or as release 1.0.0 gave it.
    /// </summary>
    public static UncertaintyBudget? BudgetBeside(this Analysis analysis, Result result) => result switch
    {
        { Standing: not Standing.Quantified } or { Budget: not { Expanded: > 0 } } => null,
        { UncertaintyBasis: UncertaintyBasis.LowerBound, Budget.Lacks.Count: > 0 } => result.Budget,
        _ => analysis.Grounds is null && result.ReportedUncertainty() is null ? result.Budget : null,
    };

    public static string Uncertainty(this Vocabulary words, double expanded) => words.Number(Rounding.ToDigits(expanded, Digits));

    /// <summary>A budget's U, or nothing. One that lacks a source is a lower bound.</summary>
    public static string Uncertainty(this Vocabulary words, UncertaintyBudget? budget) =>
        budget is { Expanded: > 0 } && double.IsFinite(budget.Expanded)
            ? (budget.Lacks.Count > 0 ? "≥ " : "") + words.Uncertainty(budget.Expanded)
            : "";

    /// <summary>A word for a column. Empty where the result has no U.</summary>
    public static string Basis(this Vocabulary words, Result result) =>
        result.Basis() is var basis and not UncertaintyBasis.Unspecified ? words.Of(basis) : "";

    /// <summary>A sentence for each basis among the results.</summary>
    /// <param name="coverage">The method's own, such as "k = 2, P = 0.95"; may be empty.</param>
    public static IEnumerable<string> Bases(this Vocabulary words, IEnumerable<Result> results, string coverage = "") => results
        .GroupBy(result => result.Basis()).OrderBy(same => same.Key)
        .Select(same => same.Key switch
        {
            UncertaintyBasis.Budget => words.Say(
                "A ± from the budget is this batch's own expanded uncertainty by the GUM, for about 95 % ({0}).",
                words.Coverage(same.Select(result => result.Budget))),
            UncertaintyBasis.LowerBound => words.Say(
                "A U with ≥ is a lower bound, which cannot show conformity: its budget lacks a figure for {0}.",
                words.Lacks(same.Select(result => result.Budget))),
            UncertaintyBasis.Method => words.Say("A ± from the method is the expanded uncertainty or error bound that it states")
                + words.Ending(coverage),
            UncertaintyBasis.Lab =>
                words.Say("A ± from the lab is the expanded uncertainty that its own quality control shows, for about 95 %."),
            UncertaintyBasis.Safeguard => words.Say(
                "A ± from the safeguard stands in until the lab has an uncertainty of its own: "
                + "the 11 % of the ethanol method's article, unless the lab has changed it."),
            _ => "",
        })
        .Where(sentence => sentence.Length > 0);

    /// <summary>Ends a sentence about a method's ±, with the method's own coverage where it gives one.</summary>
    public static string Ending(this Vocabulary words, string coverage) =>
        coverage.Length > 0 ? $" ({words.Number(coverage.Replace(',', words.Separator))})." : ".";

    public static double Coverage(this UncertaintyBudget budget) =>
        budget.HasCoverageFactor ? budget.CoverageFactor : UsualCoverage;

    /// <summary>Such as "k = 2" or "k = 2.1 … 2.6".</summary>
    public static string Coverage(this Vocabulary words, params IEnumerable<UncertaintyBudget?> budgets)
    {
        var factors = budgets.OfType<UncertaintyBudget>().Where(budget => budget.Expanded > 0).Select(budget => budget.Coverage())
            .DefaultIfEmpty(UsualCoverage).ToList();
        var ends = new[] { factors.Min(), factors.Max() }.Select(factor => words.Number(Rounding.Brief(factor, 3))).Distinct();
        return $"k = {string.Join(" … ", ends)}";
    }

    public static string Lacks(this Vocabulary words, IEnumerable<UncertaintyBudget?> budgets) =>
        string.Join(", ", budgets.SelectMany(budget => budget?.Lacks ?? []).Distinct().Select(words.Recorded));
}
