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

    // GUM 7.2.6.
    private const int UncertaintyDigits = 2;

    public static void Apply(AssessmentInput input, Subject subject)
    {
        var method = input.Method;
        foreach (var result in subject.Determination.Results)
        {
            result.Standing = subject.CheckOf(CheckKind.Repeatability, result.Compound) is { Verdict: Verdict.Fail }
                ? Standing.NotAccepted
                : StandingOf(result, subject.IsTested ? method : null);
            if (subject.IsTested && result.Standing == Standing.Quantified)
            {
                OneUncertainty.Of(input, result)?.SetOn(result);
                if (method.StatedUncertainty(result.Compound, result.Value) is { } stated)
                {
                    result.StatedUncertainty = stated;
                }
            }

            result.Reported = Text(method, result);
        }

        foreach (var sum in subject.Determination.Sums)
        {
            WordSum(input, subject, sum);
        }
    }

    // A sum is no surer than its terms. With one of them not measured it is a lower bound, and never "not detected".
    private static void WordSum(AssessmentInput input, Subject subject, Result sum)
    {
        var method = input.Method;
        var definition = method.Sums.First(defined => defined.Name == sum.Compound);
        var terms = definition.Compounds.Select(subject.ResultOf).OfType<Result>().ToList();
        var (found, above) = (terms.FindAll(term => term.Value > 0), terms.FindAll(term => term.Standing == Standing.AboveRange));
        var onlyTraces = found.Count > 0 && found.TrueForAll(term => term.Standing == Standing.BelowQuantitation);
        sum.Standing = !sum.HasValue ? Standing.Blocked
            : terms.Exists(term => term.Standing == Standing.NotAccepted) ? Standing.NotAccepted
            : above.Count > 0 ? Standing.AboveRange
            : sum.MissingTerms.Count > 0 ? Standing.Quantified
            : onlyTraces ? Standing.BelowQuantitation
            : StandingOf(sum, null);
        if (sum.Standing == Standing.BelowQuantitation)
        {
            sum.QuantitationLimit = found.Sum(term => term.QuantitationLimit * Scale(term));
        }
        else if (sum is { Standing: Standing.Quantified, MissingTerms.Count: 0 })
        {
            OneUncertainty.OfSum(input, found.Select(term => (term, Scale(term))))?.SetOn(sum);
        }

        sum.Reported = sum.Standing == Standing.AboveRange ? "> " + Rounding.Brief(sum.Value - above.Sum(Excess), UsualDigits)
            : sum is not { Standing: Standing.Quantified, MissingTerms.Count: > 0 } ? Text(method, sum)
            : "≥ " + (sum.Value > 0 && !onlyTraces ? Text(method, sum) : "0");

        double Scale(Result term) => definition.Weights.GetValueOrDefault(term.Compound, 1)
            * term.Equivalents.GetValueOrDefault(sum.Unit, term.Value) / term.Value;

        // What a term adds beyond the top of its range.
        double Excess(Result term) => Scale(term) * (term.Value - method.RangesOf(term.Compound)[^1].To);
    }

    /// <param name="tested">The method, for a sample or a control. Other readings are given as they are.</param>
    private static Standing StandingOf(Result result, MethodDefinition? tested) =>
        !result.HasValue ? Standing.Blocked
        : tested is not null && IsTrace(tested, result) ? Standing.BelowQuantitation
        : tested?.IsOutside(result.Compound, result.Value) == true
            ? result.Value < tested.RangesOf(result.Compound)[0].From ? Standing.BelowRange : Standing.AboveRange
        : result.Value <= 0 ? Standing.NotDetected
        : Standing.Quantified;

    // A run that is too noisy to reach the method's range cannot show "below the range".
    private static bool IsTrace(MethodDefinition method, Result result) => Judging.Below(result.Value, result.QuantitationLimit)
        && (method.RangesOf(result.Compound) is [{ From: > 0 } lowest, ..]
            ? result.QuantitationLimit > lowest.From
            : result.Value > 0);

    private static string Text(MethodDefinition method, Result result)
    {
        var reporting = method.Reporting ?? new Reporting();
        return result.Standing switch
        {
            Standing.Blocked => "blocked",
            Standing.NotAccepted => "not accepted",
            Standing.NotDetected => "not detected",
            Standing.BelowQuantitation => "< " + Rounding.UpToDigits(result.QuantitationLimit, UncertaintyDigits),
            Standing.BelowRange => "< " + Bound(reporting, method.RangesOf(result.Compound)[0].From),
            Standing.AboveRange => "> " + Bound(reporting, method.RangesOf(result.Compound)[^1].To),
            _ => Statement(reporting, result),
        };
    }

    // A value and its U end at the same place. A lower bound is no U, and is not stated as one.
    private static string Statement(Reporting reporting, Result result)
    {
        if (result is not { Uncertainty: > 0 and var uncertainty, UncertaintyBasis: not UncertaintyBasis.LowerBound })
        {
            return Rounding.ToPlaces(result.Value, Places(reporting, result.Value));
        }

        var places = reporting.HasUncertaintyDigits ? Rounding.Places(uncertainty, reporting.UncertaintyDigits)
            : result.HasStatedUncertainty ? Places(reporting, result.Value)
            : Math.Min(Places(reporting, result.Value), Rounding.Places(uncertainty, UncertaintyDigits));

        // An uncertainty is never rounded away.
        if (uncertainty < 0.5 * Math.Pow(10, -places))
        {
            places = Rounding.Places(uncertainty, 1);
        }

        return $"{Rounding.ToPlaces(result.Value, places)} ± {Rounding.ToPlaces(uncertainty, places)}";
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
