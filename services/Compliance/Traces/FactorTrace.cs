using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using static System.FormattableString;
using static Congener.Compliance.Traces.TraceNodes;

namespace Congener.Compliance.Traces;

/// <summary>
/// From one compound's factor down to the standards, the blank correction and the weighings, through earlier batches.
/// </summary>
internal sealed class FactorTrace(string compound)
{
    // Protobuf's parsers refuse a message that is nested 100 deep, and a solution takes up to three levels.
    private const int DeepestSolution = 25;

    private const string Above = "shown above";

    // Solutions form a web. Each is spelt out once, or the tree could double with every dilution.
    private readonly HashSet<(string Batch, string Solution)> solutions = [];
    private readonly HashSet<string> factors = [];

    public TraceNode? Of(TracedBatch batch, int depth = 0)
    {
        var record = batch.Calibration;
        if (record.Factors.FirstOrDefault(factor => factor.Compound == compound) is not { } factor)
        {
            return null;
        }

        var maker = record.BatchId == batch.Id ? batch : batch.Sources.GetValueOrDefault(record.BatchId);
        var typed = factor.Typed ? maker?.Batch.Factors.FirstOrDefault(row => row.Compound == compound)?.Source : null;
        var first = factors.Add(record.BatchId);
        var origin = Invariant($"calibration of batch {record.BatchId}, revision {record.Revision}, of {record.Date}");
        var node = (maker ?? batch)
            .Node(TraceKind.Factor, $"factor of {compound}", factor.HasValue ? factor.Value : null, "", typed)
            .Saying(
                factor.Blocked, factor.Typed ? "typed" : "", factor.Intercept != 0 ? $"intercept {Brief(factor.Intercept)}" : "",
                factor.Doubts.Count > 0 ? "in doubt" : "", Labelled("relative to", record.ReferenceCompound), origin,
                first ? "" : Above);
        return maker is null || !first ? node : node
            .Over(factor.Brackets.Select(bracket => maker.Node(
                TraceKind.Factor, Invariant($"between injections {bracket.AfterInjection} and {bracket.BeforeInjection}"),
                bracket.Factor.HasValue ? bracket.Factor.Value : null)))
            .Over(factor.Points.GroupBy(point => point.Solution).Select(points => Standard(maker, points, depth)))
            .Over(Correction(maker, depth));
    }

    private static string Brief(double value) => Rounding.Brief(value, 7);

    private TraceNode Standard(TracedBatch batch, IGrouping<string, CalibrationPoint> points, int depth) => batch
        .Node(TraceKind.Standard, $"standard {points.Key}")
        .Saying($"level {string.Join(", ", points.Select(point => Brief(point.Level)).Distinct())}")
        .Over(points.Select(point => InjectionTrace.Of(batch, point.Injection, compound)))
        .Over(Solution(batch, points.Key, depth));

    private TraceNode? Correction(TracedBatch batch, int depth)
    {
        var made = batch.Calibration.BlankCorrections.FirstOrDefault(one => one.Compound == compound);
        if (made is not { Approximations: [.., var last] })
        {
            return null;
        }

        // Steps that only move digits beyond those shown are left out, but for the last.
        var steps = made.Approximations.DistinctBy(step => Brief(step.Factor)).Union([last])
            .Select(step => batch.Node(TraceKind.Approximation, Invariant($"step {step.Step}, factor"), step.Factor)
                .Saying([.. step.Blanks.Concat(step.Standards).Select(one => $"{one.Key} {Brief(one.Value)} {made.Unit}")]));
        var blanks = last.Blanks.OrderBy(blank => blank.Key, StringComparer.Ordinal).Select(blank => batch
            .Node(TraceKind.Blank, $"blank {blank.Key}", blank.Value, made.Unit)
            .Over(batch.Batch.Injections.Index()
                .Where(row => row.Item is { Role: Role.Blank, Exclude: "" } && row.Item.Name == blank.Key)
                .Select(row => InjectionTrace.Of(batch, row.Index + 1, compound)))
            .Over(Solution(batch, blank.Key, depth)));
        return batch.Node(TraceKind.BlankCorrection, "blank correction")
            .Saying($"the blank gives {Rounding.Brief(100 * made.Share, 3)} % of the standard's response").Over(steps)
            .Over(blanks);
    }

    private TraceNode? Solution(TracedBatch batch, string name, int depth)
    {
        var known = batch.Calibration.Solutions;
        if ((known.FirstOrDefault(one => one.Name == name)
            ?? known.FirstOrDefault(one => one.Name.Equals(name, StringComparison.OrdinalIgnoreCase))) is not { } solution)
        {
            return null;
        }

        var content = solution.Contents.FirstOrDefault(one => one.Compound == compound && one.HasValue);
        var node = batch.Node(TraceKind.Solution, $"{compound} in solution {solution.Name}", content?.Value, content?.Unit ?? "");
        if (depth >= DeepestSolution || !solutions.Add((batch.Id, solution.Name)))
        {
            return node.Saying(depth >= DeepestSolution ? $"goes on in batch {batch.Id}" : Above);
        }

        node.Saying(
            Labelled("on record in batch", solution.FromBatchId), Labelled("prepared", solution.Prepared),
            Labelled("expires", solution.Expires));
        if (batch.Sources.GetValueOrDefault(solution.FromBatchId) is not { } origin)
        {
            return node.Over(solution.Components.Select(row => Weighing(batch, row, depth)));
        }

        // What a solution was assigned there rests on that batch's blank, and so on its factor.
        var plain = solution.Name.LastIndexOf('@') is > 0 and var at ? solution.Name[..at].Trim() : solution.Name;
        return node.Over(Solution(origin, plain, depth + 1))
            .Over(origin.Calibration.BlankCorrections.Any(one => one.Compound == compound) ? Of(origin, depth + 1) : null);
    }

    private TraceNode Weighing(TracedBatch batch, SolutionComponent row, int depth) => batch
        .Node(TraceKind.Weighing, row.Component, row.HasAmount ? row.Amount : null, row.Unit, row.Source)
        .Saying(
            row.HasPurity ? Invariant($"purity {row.Purity}") : "",
            row.HasDensityGPerMl ? Invariant($"density of the solution {row.DensityGPerMl} g/mL") : "",
            Labelled("lot", row.Lot), Labelled("balance", row.Balance))
        .Over(row.Component == row.Name ? null : Solution(batch, row.Component, depth + 1));
}
