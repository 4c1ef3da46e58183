using Congener.Methods.V1;
using Congener.Quantitation.V1;
using static System.FormattableString;

namespace Congener.Standalone.Replays;

/// <summary>Sets today's results against those that another engine made, and tells how far each has moved.</summary>
internal static class ResultMoves
{
    private const string Stage = "results";

    public static void Run(
        Comparison comparison, MethodDefinition method, IEnumerable<Determination> recorded, IEnumerable<Determination> today)
    {
        var recomputed = today.SelectMany(one => one.Results.Concat(one.Sums), (one, result) => (one.Id, Result: result))
            .ToLookup(entry => (entry.Id, entry.Result.Compound), entry => entry.Result);
        foreach (var determination in recorded)
        {
            foreach (var was in determination.Results.Concat(determination.Sums))
            {
                Judge(comparison, method, was, recomputed[(determination.Id, was.Compound)].FirstOrDefault());
            }
        }
    }

    private static void Judge(Comparison comparison, MethodDefinition method, Result was, Result? now)
    {
        var what = string.Join(' ', new[] { was.Name, was.Determination, was.Compound }.Where(part => part.Length > 0));
        var (recorded, recomputed) = (ValueOf(was), ValueOf(now));
        var allowed = Allowance(was, method);
        var move = now is { HasValue: true } && now.Unit == was.Unit ? Math.Abs(now.Value - was.Value) : double.PositiveInfinity;
        comparison.Count(was.HasValue ? 1 : 0);
        if (was.HasValue && !(move <= allowed) && !BothBelowQuantitation(was, now))
        {
            comparison.Differs(Stage, $"{what}, value", Invariant($"{recorded} ± {allowed:G3}"), recomputed);
        }
        else if (was.HasValue ? move > Comparison.Tolerance * Math.Abs(was.Value) : now is { HasValue: true })
        {
            comparison.Changes(Stage, $"{what}, value", recorded, recomputed);
        }

        if (now is not null && now.Reported != was.Reported)
        {
            comparison.Changes("report", $"{what}, reported", was.Reported, now.Reported);
        }

        foreach (var doubt in (now?.Doubts ?? []).ExceptBy(was.Doubts.Select(known => known.Code), doubt => doubt.Code))
        {
            comparison.Changes("report", $"{what}, doubt", "", doubt.Message.Length > 0 ? doubt.Message : doubt.Code);
        }
    }

    // A single injection on a single standard may have no uncertainty on record. The method's safeguard then stands in.
    private static double Allowance(Result was, MethodDefinition method) =>
        new[] { was.Uncertainty, was.StatedUncertainty, was.Budget?.Expanded ?? 0 }.Max() is var stated
        && stated > Comparison.Tolerance * Math.Abs(was.Value)
            ? stated
            : Math.Abs(was.Value) * method.SafeguardsInForce.UncertaintyPercent / 100;

    private static bool BothBelowQuantitation(Result was, Result? now) =>
        now is { HasValue: true } && Math.Max(was.Value, now.Value) < was.QuantitationLimit;

    private static string ValueOf(Result? result) => result switch
    {
        null => "none",
        { HasValue: true } => Invariant($"{result.Value:G7}"),
        _ => $"blocked: {result.Blocked}",
    };
}
