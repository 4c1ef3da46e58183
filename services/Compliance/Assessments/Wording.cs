using Congener.Compliance.Checks;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Assessments;

/// <summary>Gives each result its standing and its text for the report, rounded as the method says.</summary>
internal static class Wording
{
    private const int UsualDigits = 3;

    public static void Apply(MethodDefinition method, Subject subject)
    {
        foreach (var result in subject.Determination.Results)
        {
            var disagrees = subject.Assessed.Checks.Any(check =>
                check is { Kind: CheckKind.Repeatability, Verdict: Verdict.Fail } && check.Compound == result.Compound);
            result.Standing = disagrees ? Standing.NotAccepted : StandingOf(result, subject.IsTested ? method : null);
            if (subject.IsTested && result.Standing == Standing.Quantified
                && method.StatedUncertainty(result.Compound, result.Value) is { } uncertainty)
            {
                result.StatedUncertainty = uncertainty;
            }

            result.Reported = Text(method, result);
        }

        foreach (var sum in subject.Determination.Sums)
        {
            WordSum(method, subject, sum);
        }
    }

    // A sum is no surer than its terms. With one of them not measured it is a lower bound, and never "not detected".
    private static void WordSum(MethodDefinition method, Subject subject, Result sum)
    {
        var definition = method.Sums.First(defined => defined.Name == sum.Compound);
        var terms = definition.Compounds.Select(subject.ResultOf).OfType<Result>().ToList();
        var above = terms.FindAll(term => term.Standing == Standing.AboveRange);
        sum.Standing = !sum.HasValue ? Standing.Blocked
            : terms.Exists(term => term.Standing == Standing.NotAccepted) ? Standing.NotAccepted
            : above.Count > 0 ? Standing.AboveRange
            : sum.MissingTerms.Count > 0 ? Standing.Quantified
            : StandingOf(sum, null);
        sum.Reported = sum.Standing == Standing.AboveRange ? "> " + Rounding.Brief(sum.Value - above.Sum(Excess), UsualDigits)
            : sum is not { Standing: Standing.Quantified, MissingTerms.Count: > 0 } ? Text(method, sum)
            : "≥ " + (sum.Value > 0 ? Text(method, sum) : "0");

        // What a term adds beyond the top of its range.
        double Excess(Result term) => definition.Weights.GetValueOrDefault(term.Compound, 1)
            * term.Equivalents.GetValueOrDefault(sum.Unit, term.Value)
            * (1 - (method.RangesOf(term.Compound)[^1].To / term.Value));
    }

    private static Standing StandingOf(Result result, MethodDefinition? ranged) =>
        !result.HasValue ? Standing.Blocked
        : ranged?.IsOutside(result.Compound, result.Value) == true
            ? result.Value < ranged.RangesOf(result.Compound)[0].From ? Standing.BelowRange : Standing.AboveRange
        : result.Value <= 0 ? Standing.NotDetected
        : Standing.Quantified;

    private static string Text(MethodDefinition method, Result result)
    {
        var reporting = method.Reporting ?? new Reporting();
        return result.Standing switch
        {
            Standing.Blocked => "blocked",
            Standing.NotAccepted => "not accepted",
            Standing.NotDetected => "not detected",
            Standing.BelowRange => "< " + Bound(reporting, method.RangesOf(result.Compound)[0].From),
            Standing.AboveRange => "> " + Bound(reporting, method.RangesOf(result.Compound)[^1].To),
            _ => Statement(reporting, result),
        };
    }

    private static string Statement(Reporting reporting, Result result)
    {
        var places = reporting.HasUncertaintyDigits && result.StatedUncertainty > 0
            ? Rounding.Places(result.StatedUncertainty, reporting.UncertaintyDigits)
            : Places(reporting, result.Value);

        // An uncertainty is never rounded away.
        if (result.StatedUncertainty > 0 && result.StatedUncertainty < 0.5 * Math.Pow(10, -places))
        {
            places = Rounding.Places(result.StatedUncertainty, 1);
        }

        var value = Rounding.ToPlaces(result.Value, places);
        return result.HasStatedUncertainty ? $"{value} ± {Rounding.ToPlaces(result.StatedUncertainty, places)}" : value;
    }

    // A bound has no uncertainty to be rounded by, and is never rounded into another number.
    private static string Bound(Reporting reporting, double bound)
    {
        var exact = Rounding.Brief(bound);
        var padded = !reporting.HasUncertaintyDigits ? Rounding.ToPlaces(bound, Places(reporting, bound))
            : double.IsInteger(bound) ? Rounding.ToDigits(bound, reporting.UncertaintyDigits)
            : exact;
        return padded.Contains('.') && padded.Length > exact.Length ? padded : exact;
    }

    private static int Places(Reporting reporting, double value) => reporting.HasWholeAbove && value > reporting.WholeAbove
        ? 0
        : Rounding.Places(value, reporting.HasSignificantDigits ? reporting.SignificantDigits : UsualDigits);
}
