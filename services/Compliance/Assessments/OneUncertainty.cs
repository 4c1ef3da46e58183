using Congener.Compliance.Checks;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Assessments;

/// <summary>The one expanded uncertainty that a report and its conformity use: the largest that applies.</summary>
/// <param name="Expanded">In the result's unit.</param>
internal sealed record OneUncertainty(double Expanded, UncertaintyBasis Basis)
{
    /// <summary>Null where nothing gives one.</summary>
    public static OneUncertainty? Of(AssessmentInput input, Result result)
    {
        var usual = Usual(input, result);
        if (result.Budget is not { Expanded: > 0 } budget || usual?.Expanded >= budget.Expanded)
        {
            return usual;
        }

        var aloneAndLacking = usual is null && budget.Lacks.Count > 0;
        return new(budget.Expanded, aloneAndLacking ? UncertaintyBasis.LowerBound : UncertaintyBasis.Budget);
    }

    /// <summary>What the method or the lab achieves from day to day, which one batch cannot show.</summary>
    public static OneUncertainty? Usual(AssessmentInput input, Result result)
    {
        var stated = input.Method.StatedUncertainty(result.Compound, result.Value);
        var own = input.History.OwnUncertainty(result.Compound, result.Value);
        return own is { } learnt && !(stated >= learnt) ? new(learnt, UncertaintyBasis.Lab)
            : stated is { } published ? new(published, UncertaintyBasis.Method)
            : input.Method.Reference == Reference.Ethanol ? new(Safeguard(input.Method, result), UncertaintyBasis.Safeguard)
            : null;
    }

    public static double Safeguard(MethodDefinition method, Result result) =>
        method.SafeguardsInForce.UncertaintyPercent / 100 * result.Value;

    /// <summary>
    /// Terms share their reference peak and their standard, so their uncertainties add, which can only overstate.
    /// </summary>
    /// <param name="terms">Each with what it is multiplied by in the sum.</param>
    public static OneUncertainty? OfSum(AssessmentInput input, IEnumerable<(Result Term, double Scale)> terms)
    {
        var parts = terms.Where(one => one.Term.Value > 0)
            .Select(one => Of(input, one.Term) is { } own ? own with { Expanded = own.Expanded * one.Scale } : null).ToList();
        return parts.OfType<OneUncertainty>().MaxBy(part => part.Expanded) is not { } largest ? null : new(
            parts.Sum(part => part?.Expanded ?? 0),
            parts.Exists(part => part is null or { Basis: UncertaintyBasis.LowerBound })
                ? UncertaintyBasis.LowerBound
                : largest.Basis);
    }

    public void SetOn(Result result) => (result.Uncertainty, result.UncertaintyBasis) = (Expanded, Basis);
}
