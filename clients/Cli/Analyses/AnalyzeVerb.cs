using System.CommandLine;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Sdk;

namespace Congener.Cli.Analyses;

internal static class AnalyzeVerb
{
    public static Command Define()
    {
        var (folder, method, output) = (BatchPath.Argument(), MethodOption.Create(), new AnalysisOutput());
        const string Summary = "Work a batch from its sheets and runs to its checked results, and keep it on record.";
        return Verb.Define("analyze", Summary, "analyze examples/raw-traces", [folder, method, .. output.Options], async call =>
        {
            // What can be refused without a store is refused before one is started.
            var (path, choice) = (BatchPath.Checked(call.Get(folder)), MethodOption.Choose(call.Get(method)));

            var batch = await BatchFolder.OpenAsync(await call.ConnectAsync(), path, call.Cancel);
            output.Report(call)?.Spare(batch, path);
            if (call.Get(method) is { } given && batch.Batch.Method is { Length: > 0 } own
                && !Path.GetFileName(given).Equals(Path.GetFileName(own), StringComparison.OrdinalIgnoreCase))
            {
                call.Say($"The batch sheet names the method {own}. It is worked by {given}, as --method says.");
            }

            string batchId;
            using (var progress = new ProgressLine(call.Error))
            {
                var submitted = await batch.SubmitAsync(
                    choice, (sent, all) => progress.Show("Storing files", sent, all), call.Cancel);
                batchId = submitted.BatchId;
            }

            return await output.ShowAsync(call, batchId);
        });
    }
}
