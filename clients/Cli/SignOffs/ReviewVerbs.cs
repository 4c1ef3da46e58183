using System.CommandLine;
using Congener.Cli.Analyses;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Sdk;

namespace Congener.Cli.SignOffs;

internal static class ReviewVerbs
{
    public static Command Define() => new("review", "What awaits review, and what was signed.") { List(), Show(), Content() };

    private static Command List()
    {
        var paging = new Paging("batches");
        const string Summary = "List the batches that await review, oldest first.";
        return Verb.Define("list", Summary, "review list", paging.Options, async call =>
        {
            var request = new ListAwaitingReviewRequest { PageSize = paging.Size(call), PageToken = paging.Token(call) };
            var listed = await (await call.ConnectAsync())
                .SignOffs.ListAwaitingReviewAsync(request, cancellationToken: call.Cancel);
            var table = new TextTable(
                "", "batch", "name", "method", "samples", "failed checks", "sign-off", "since", "submitted by",
                "results in doubt", "verdict")
            {
                IfEmpty = "Nothing awaits review.",
            };
            call.Print(listed, table.Add(listed.Batches, batch =>
            [
                batch.SignOff.BatchId, batch.Name, batch.Method, batch.Analysis.Samples, batch.Analysis.FailedChecks,
                SignOffTables.Brief(batch.SignOff), Cell.At(batch.SignOff.StateTime), batch.SubmittedBy,
                Cell.Of(batch.Analysis.Grounds?.ResultsInDoubt), Words.Of(BatchVerdict.Of(batch.Analysis).Finding),
            ]));
            return Paging.End(call, listed.NextPageToken);
        });
    }

    private static Command Show()
    {
        var batch = BatchName.Argument();
        const string Summary = "Show a batch's signatures, and its failed checks and doubts by number.";
        return Verb.Define("show", Summary, "review show last", [batch], async call =>
        {
            var batchId = await BatchName.ResolveAsync(call, call.Get(batch));
            var analysis = await (await call.ConnectAsync()).WaitForAnalysisAsync(batchId, cancellationToken: call.Cancel);
            var (signOff, doubts) = (analysis.SignOff, DoubtList.Of(analysis));
            return call.Print(signOff, call.Format == OutputFormat.Csv ? [SignOffTables.Signatures(signOff)] :
            [
                TextTable.Lines("", DoubtTables.Alarms(doubts)), SignOffTables.Signatures(signOff),
                SignOffTables.FailedChecks(signOff), SignOffTables.Doubts(analysis, doubts), SignOffTables.State(analysis),
            ]);
        });
    }

    private static Command Content()
    {
        var batch = BatchName.Argument();
        var approval = new Option<int>("--approval")
        {
            Description = "Which one, from 1; by default the one in force.",
            HelpName = "N",
        };
        const string Summary = "Print the very bytes that an approval's hash covers. They are JSON in every format.";
        return Verb.Define("content", Summary, "review content last | sha256sum", [batch, approval], async call =>
        {
            var request = new GetApprovalRequest
            {
                BatchId = await BatchName.ResolveAsync(call, call.Get(batch)),
                Number = call.Get(approval),
            };
            var found = await (await call.ConnectAsync()).SignOffs.GetApprovalAsync(request, cancellationToken: call.Cancel);
            await call.Out.WriteAsync(CanonicalJson.Of(found.Approved.Content));
            await call.Out.FlushAsync(call.Cancel);
            return ExitStatus.Done;
        });
    }
}
