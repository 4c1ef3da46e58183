using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Analyses;
using Congener.Cli.Common;
using Congener.Cli.Reports;
using Congener.Cli.SignOffs;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Batches;

internal static class BatchVerbs
{
    public static Command Define() => new("batch", "The batches on record.") { List(), Show(), Revise() };

    private static Command List()
    {
        var paging = new Paging("batches");
        var search = new Option<string>("--search")
        {
            Description = "Only those with all these words in their id, name, instrument, samples, sample ids or customers.",
            HelpName = "WORDS",
        };
        Symbol[] options = [search, .. paging.Options];
        return Verb.Define("list", "List the batches, newest first.", "batch list --search vodka", options, async call =>
        {
            var client = await call.ConnectAsync();
            var request = new ListBatchesRequest
            {
                PageSize = paging.Size(call),
                PageToken = paging.Token(call),
                Search = call.Get(search) ?? "",
            };
            var listed = await client.Batches.ListBatchesAsync(request, cancellationToken: call.Cancel);
            var ids = new GetAnalysisSummariesRequest { BatchIds = { listed.Batches.Select(batch => batch.BatchId) } };
            var verdicts = (await client.Analyses.GetAnalysisSummariesAsync(ids, cancellationToken: call.Cancel))
                .Summaries.ToDictionary(summary => summary.BatchId, BatchVerdict.Of);
            var signOffs = (await client.SignOffs.GetSignOffSummariesAsync(
                    new() { BatchIds = { ids.BatchIds } }, cancellationToken: call.Cancel))
                .Summaries.ToDictionary(summary => summary.BatchId, SignOffTables.Brief);
            var table = new TextTable(
                "", "batch", "name", "method", "instrument", "injections", "state", "sign-off", "submitted", "submitted by",
                "results in doubt", "verdict")
            {
                IfEmpty = request.Search.Length > 0
                    ? "No batch has all these words."
                    : "There are no batches yet. 'congener analyze FOLDER' adds one.",
            };
            call.Print(listed, table.Add(listed.Batches, batch =>
            {
                // A script's "passed" means that no check failed. A person would take it for more, and gets the verdict instead.
                var (verdict, csv) = (verdicts[batch.BatchId], call.Format == OutputFormat.Csv);
                return
                [
                    batch.BatchId, batch.Name, batch.Method, batch.Instrument, batch.Injections,
                    csv ? Words.Of(verdict.State) : Words.Of(verdict.Finding), signOffs[batch.BatchId],
                    Cell.At(batch.SubmitTime), batch.SubmittedBy,
                    Cell.Of(csv || verdict.ResultsInDoubt > 0 ? verdict.Grounds?.ResultsInDoubt : null),
                    csv ? Words.Of(verdict.Finding) : "",
                ];
            }));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    private static Command Show()
    {
        var (batch, output, approval) = (BatchName.Argument(), new AnalysisOutput(), ReportVerbs.ApprovalOption());
        const string Summary = "Show a batch's results as they now stand, or as they were approved.";
        return Verb.Define("show", Summary, "batch show last --all", [batch, approval, .. output.Options], async call =>
        {
            var id = await BatchName.ResolveAsync(call, call.Get(batch));
            return await (call.Get(approval) is { } number
                ? output.ShowApprovedAsync(call, id, number)
                : output.ShowAsync(call, id));
        });
    }

    private static Command Revise()
    {
        var (batch, folder, output) = (BatchName.Argument(), BatchPath.Argument(), new AnalysisOutput());
        var reason = new Option<string>("--reason") { Description = "Why the sheets change.", Required = true };
        const string Summary = "Replace a batch's sheets with corrected ones. The earlier revision stays on record.";
        const string Example = "batch revise last today --reason \"methanol was 106.7 mg, not 167\"";
        return Verb.Define("revise", Summary, Example, [batch, folder, reason, .. output.Options], async call =>
        {
            var why = call.Get(reason) is { } text && !string.IsNullOrWhiteSpace(text)
                ? text
                : throw new BadInputException("The reason is empty.");
            var path = BatchPath.Checked(call.Get(folder));
            var batchId = await BatchName.ResolveAsync(call, call.Get(batch));
            var sheets = await BatchFolder.OpenAsync(await call.ConnectAsync(), path, call.Cancel);
            output.Report(call)?.Spare(sheets, path);
            if (!await sheets.ReviseAsync(batchId, why, cancellationToken: call.Cancel))
            {
                call.Say("The sheets are the same as those on record.");
            }

            return await output.ShowAsync(call, batchId);
        });
    }
}
