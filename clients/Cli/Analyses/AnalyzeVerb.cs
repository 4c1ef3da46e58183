using System.CommandLine;
using Congener.Cli.Common;
using Congener.Cli.Methods;
using Congener.Sdk;

namespace Congener.Cli.Analyses;

internal static class AnalyzeVerb
{
    public static Argument<string> Folder() => new("FOLDER") { Description = "A batch's folder, or its workbook." };

    public static Command Define()
    {
        var (folder, method, output) = (Folder(), MethodOption.Create(), new AnalysisOutput());
        const string Summary = "Work a batch from its sheets and runs to its checked results, and keep it on record.";
        return Verb.Define("analyze", Summary, "analyze examples/raw-traces", [folder, method, .. output.Options], async call =>
        {
            // What can be refused without a store is refused before one is started.
            BatchFolder.Locate(call.Get(folder));
            var choice = MethodOption.Choose(call.Get(method));

            var batch = await BatchFolder.OpenAsync(await call.ConnectAsync(), call.Get(folder), call.Cancel);
            output.Report(call)?.Spare(batch, call.Get(folder));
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
