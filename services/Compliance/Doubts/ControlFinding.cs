using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Doubts;

/// <summary>What one determination of a control shows of one compound.</summary>
/// <param name="Miss">Null where it was found as assigned.</param>
internal sealed record ControlFinding(string Control, string Compound, Doubt? Miss)
{
    // A budget from few injections has a k of up to 12, which would excuse any control.
    private const double MostCoverage = 3;

    public static IEnumerable<ControlFinding> Of(AssessmentInput input, Subject control)
    {
        var onImpureSpirit = Trueness.OnUnknownSpirit(input, control);
        foreach (var point in onImpureSpirit ? AsWeighed(input, control) : control.Assessed.ControlPoints)
        {
            var miss = Judge(input, control, control.ResultOf(point.Compound)!, point);

            // What was weighed onto a spirit with no blank is a lower bound. It can show a low result, and nothing else.
            if (!onImpureSpirit || (miss is not null && point.BiasPercent < 0))
            {
                yield return new(point.Name, point.Compound, miss?.With("control", point.Name).With("compound", point.Compound));
            }
        }
    }

    /// <summary>How far a result may be from the truth by its own evidence or by the method's word, in its unit.</summary>
    public static double Leeway(AssessmentInput input, Result result, double content) => Math.Max(
        input.Method.StatedUncertainty(result.Compound, content) ?? 0,
        result.Budget is { } budget ? Math.Min(budget.Expanded, MostCoverage * budget.Standard) : 0);

    private static IEnumerable<ControlPoint> AsWeighed(AssessmentInput input, Subject control) =>
        from result in control.Values
        let weighed = input.Assigned(control.Determination.Name, result.Compound)?.Value ?? 0
        where weighed > 0
        select new ControlPoint
        {
            Name = control.Determination.Name,
            Compound = result.Compound,
            Assigned = weighed,
            BiasPercent = 100 * (result.Value - weighed) / weighed,
        };

    private static Doubt? Judge(AssessmentInput input, Subject control, Result result, ControlPoint point)
    {
        var injections = control.Determination.Injections;
        if (result.Standing == Standing.NotAccepted || result.Doubts.Any(doubt => doubt.Code == DoubtCode.ReplicatesDisagree))
        {
            return Doubt.Raise(DoubtCode.ControlScattered, injections);
        }

        var limit = control.CheckOf(CheckKind.Trueness, point.Compound) is { HasMax: true } own
            && input.Rules.Trueness is not { WarnOnly: true }
            ? own.Max
            : Safeguard(input, result, point);
        return Judging.Above(Math.Abs(point.BiasPercent), limit)
            ? Doubt.Raise(DoubtCode.ControlOff, injections).With("recovery_percent", 100 + point.BiasPercent)
                .With("limit_percent", limit)
            : null;
    }

    // Percent of the assigned content.
    private static double Safeguard(AssessmentInput input, Result result, ControlPoint point)
    {
        var ofAssigned = input.Assigned(point.Name, point.Compound)?.Uncertainty?.Expanded ?? 0;
        var ofBoth = double.Hypot(Leeway(input, result, point.Assigned), ofAssigned);
        var least = input.Method.SafeguardsInForce.ControlPercent / 100 * point.Assigned;
        var belowRange = input.Method.RangesOf(point.Compound) is [var lowest, ..] && point.Assigned < lowest.From
            ? lowest.From
            : 0;
        return 100 * double.Hypot(Math.Max(ofBoth, least), Math.Max(result.SlightDifference, belowRange)) / point.Assigned;
    }
}
