using System.CommandLine;
using Congener.Cli.Analyses;
using Congener.Cli.Batches;
using Congener.Cli.Common;

namespace Congener.Cli.Quality;

internal static class ReassessVerb
{
    public static Command Define()
    {
        var (batch, output) = (BatchName.Argument(), new AnalysisOutput());
        const string Summary =
            "Judge a batch again, by the specifications, instrument log and earlier batches as they now stand.";
        return Verb.Define("reassess", Summary, "reassess last", [batch, .. output.Options], async call =>
        {
            var id = await BatchName.ResolveAsync(call, call.Get(batch));
            var client = await call.ConnectAsync();
            var answer = await client.Analyses.ReassessBatchAsync(new() { BatchId = id }, cancellationToken: call.Cancel);
            call.Say(answer.Changed ? "The assessment has changed." : "The assessment is unchanged.");
            return await output.ShowAsync(call, id);
        });
    }
}
