using System.CommandLine;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Records;

internal static class TraceVerb
{
    public static Command Define()
    {
        var batch = BatchName.Argument();
        var sample = new Argument<string>("SAMPLE") { Description = "The name of a sample, or of an injected solution." };
        var compound = new Argument<string>("COMPOUND") { Description = "A compound or a sum." };
        var determination = new Option<string>("--determination") { Description = "One of the sample's determinations." };
        const string Summary = "Show what a reported number rests on, down to the weighings and the raw files.";
        return Verb.Define("trace", Summary, "trace last Vodka methanol", [batch, sample, compound, determination], async call =>
        {
            var request = new TraceResultRequest
            {
                BatchId = await BatchName.ResolveAsync(call, call.Get(batch)),
                Name = call.Get(sample),
                Compound = call.Get(compound),
            };
            if (call.Get(determination) is { } one)
            {
                request.Determination = one;
            }

            var client = await call.ConnectAsync();
            await client.WaitForAnalysisAsync(request.BatchId, cancellationToken: call.Cancel);
            var traced = await client.Audit.TraceResultAsync(request, cancellationToken: call.Cancel);
            var nodes = traced.Results.SelectMany(result => Walk(result, 0));
            return call.Print(traced, call.Format == OutputFormat.Csv ? Rows(nodes) : TextTable.Lines("", nodes.Select(Line)));
        });
    }

    private static IEnumerable<(TraceNode Node, int Depth)> Walk(TraceNode node, int depth) =>
        node.Children.SelectMany(child => Walk(child, depth + 1)).Prepend((node, depth));

    private static TextTable Rows(IEnumerable<(TraceNode Node, int Depth)> nodes) =>
        new TextTable("", "depth", "kind", "label", "value", "unit", "detail", "source", "sha256", "batch").Add(nodes, row =>
        [
            row.Depth, Words.Of(row.Node.Kind), row.Node.Label, Cell.Of(row.Node.HasValue, row.Node.Value), row.Node.Unit,
            row.Node.Detail, Place(row.Node.Source), row.Node.Sha256, row.Node.BatchId,
        ]);

    private static string Line((TraceNode Node, int Depth) row)
    {
        var node = row.Node;
        var value = node.HasValue ? $" = {Rounding.Brief(node.Value, 7)} {node.Unit}".TrimEnd() : "";
        string[] notes = [node.Detail, Place(node.Source), node.Kind == TraceKind.RawFile ? $"SHA-256 {node.Sha256}" : ""];
        var said = string.Join("; ", notes.Where(note => note.Length > 0));
        return $"{new string(' ', 2 * row.Depth)}{node.Label}{value}{(said.Length > 0 ? $"  ({said})" : "")}";
    }

    private static string Place(Source? source) =>
        source is null ? "" : source.Row > 0 ? FormattableString.Invariant($"{source.File}, row {source.Row}") : source.File;
}
