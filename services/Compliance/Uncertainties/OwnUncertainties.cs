using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology.Uncertainty;

namespace Congener.Compliance.Uncertainties;

/// <summary>The lab's own U as an assessment uses it, and as it goes on that assessment's record.</summary>
public static class OwnUncertainties
{
    /// <summary>By compound, for those that have one in the method's unit.</summary>
    public static Dictionary<string, LearntUncertainty> For(MethodDefinition method, IEnumerable<LabUncertainty> learnt) => learnt
        .Where(span => span.Unit == method.UnitOf(span.Compound)).GroupBy(span => span.Compound)
        .Where(spans => spans.Any(span => span.HasExpandedPercent))
        .ToDictionary(spans => spans.Key, spans => Spanning([.. spans], method.SafeguardsInForce.UncertaintyPercent));

    public static IEnumerable<AppliedUncertainty> ToRecord(IReadOnlyDictionary<string, LearntUncertainty> used) =>
        from compound in used.OrderBy(one => one.Key, StringComparer.Ordinal)
        from span in compound.Value.Spans
        select new AppliedUncertainty { Compound = compound.Key, From = span.From }
            .With(span.Percent, (applied, percent) => applied.ExpandedPercent = percent);

    public static Dictionary<string, LearntUncertainty> FromRecord(IEnumerable<AppliedUncertainty> recorded) =>
        recorded.GroupBy(span => span.Compound).ToDictionary(
            spans => spans.Key,
            spans => new LearntUncertainty([.. spans.Select(one => (one.From, one.ExpandedPercent.If(one.HasExpandedPercent)))]));

    // Where the evidence does not reach, the safeguard stands in. It must not, for a lab that is known to do worse.
    private static LearntUncertainty Spanning(List<LabUncertainty> spans, double safeguardPercent)
    {
        var widest = spans.Max(span => span.ExpandedPercent);
        double? elsewhere = widest > safeguardPercent ? widest : null;
        return new(
            [(0, elsewhere), .. spans.Select(span => (span.From, span.HasExpandedPercent ? span.ExpandedPercent : elsewhere))]);
    }
}
