using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Quantitation.V1;
using static System.FormattableString;
using static Congener.Compliance.Traces.TraceNodes;

namespace Congener.Compliance.Traces;

/// <summary>The tree beneath a reported number. It shows what was recorded, and works nothing out again.</summary>
public static class ResultTrace
{
    public static TraceNode Of(TracedBatch batch, ResultAssessed assessed, Result result)
    {
        var made = assessed.Determination;
        var method = batch.Node(TraceKind.Method, $"method {batch.Method.Name}")
            .Saying(Labelled("revision", batch.Method.Revision), Labelled("Congener", made.Provenance?.EngineVersion ?? ""));
        var node = made.Sums.Contains(result) ? Sum(batch, assessed, result) : Compound(batch, assessed, result);
        node.Children.Insert(0, method);
        return node;
    }

    private static TraceNode Sum(TracedBatch batch, ResultAssessed assessed, Result sum)
    {
        var definition = batch.Method.Sums.First(one => one.Name == sum.Compound);
        var terms = definition.Compounds.Where(term => assessed.Determination.Results.Any(result => result.Compound == term))
            .Select(term => definition.Weights.TryGetValue(term, out var weight) ? Invariant($"{weight} x {term}") : term);
        var missing = Labelled("not measured:", string.Join(", ", sum.MissingTerms));
        return Heading(batch, assessed, sum, string.Join(" + ", terms), missing)
            .Over(assessed.Determination.Results.Where(term => definition.Compounds.Contains(term.Compound))
                .Select(term => Compound(batch, assessed, term)));
    }

    private static TraceNode Compound(TracedBatch batch, ResultAssessed assessed, Result result)
    {
        // The replicates are those of the injections that measured the compound, in order.
        var injections = assessed.Determination.Injections;
        var measured = injections.Where(number => batch.Injections[number - 1].Find(result.Compound) is not null).ToList();
        double? Replicate(int number) =>
            measured.Count == result.Replicates.Count && measured.IndexOf(number) is >= 0 and var place
                ? result.Replicates[place]
                : null;

        var mean = result.Replicates.Count > 1 ? Invariant($"mean of {result.Replicates.Count} replicates") : "";
        return Heading(batch, assessed, result, mean)
            .Over(injections.Select(number => InjectionTrace.Of(batch, number, result.Compound, Replicate(number), result.Unit)))
            .Over(new FactorTrace(result.Compound).Of(batch));
    }

    private static TraceNode Heading(TracedBatch batch, ResultAssessed assessed, Result result, params string[] how) => batch
        .Node(TraceKind.Result, $"{result.Compound} in {result.Name}", result.ShowsFigures() ? result.Value : null, result.Unit)
        .Saying(
        [
            Labelled("reported as", result.Reported), result.Doubts.Count > 0 ? "in doubt" : "",
            result.Standing == Standing.BelowQuantitation ? "below the LOQ" : "",
            Labelled("U from", result.HasUncertainty ? Vocabulary.English.Basis(result) : ""),
            result.Blocked, .. how, Labelled("determination", result.Determination), Invariant($"revision {assessed.Revision}"),
        ]);
}
