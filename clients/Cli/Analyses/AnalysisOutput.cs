using System.CommandLine;
using Congener.Cli.Common;
using Congener.Cli.Reports;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Sdk;

namespace Congener.Cli.Analyses;

/// <summary>The options and the ending of every verb that shows a batch's analysis.</summary>
internal sealed class AnalysisOutput
{
    private readonly Option<bool> all = new("--all")
    {
        Description = "Also list every check, approximation, uncertainty budget and unknown peak.",
    };

    private readonly Option<string> report = ReportTarget.FileOption(), language = ReportTarget.LanguageOption();

    public IEnumerable<Symbol> Options => [all, report, language];

    public ReportTarget? Report(Call call) => ReportTarget.From(call, report, language);

    /// <summary>Waits for the services, prints the analysis and tells how it went.</summary>
    public async Task<ExitStatus> ShowAsync(Call call, string batchId)
    {
        var client = await call.ConnectAsync();
        Analysis analysis;
        using (var progress = new ProgressLine(call.Error))
        {
            analysis = await client.WaitForAnalysisAsync(
                batchId, runs => progress.Show("Integrating runs", runs.IntegratedRuns, runs.Runs), call.Cancel);
        }

        RefusedException.ThrowIfAny(analysis.Faults);
        return await ShowAsync(call, analysis, approval: 0);
    }

    /// <summary>The same for a batch as it was at an approval.</summary>
    public async Task<ExitStatus> ShowApprovedAsync(Call call, string batchId, int approval)
    {
        var request = new GetApprovalRequest { BatchId = batchId, Number = approval };
        var found = await (await call.ConnectAsync()).SignOffs.GetApprovalAsync(request, cancellationToken: call.Cancel);
        if (found.ReplacedBy is { } later)
        {
            call.Say($"This approval was replaced by approval {later.Number}: {later.Signature.Reason}");
        }

        return await ShowAsync(call, found.Approved.ToAnalysis(), approval);
    }

    private async Task<ExitStatus> ShowAsync(Call call, Analysis analysis, int approval)
    {
        // JSON and CSV have no first line for an alarm, and whoever runs the script must see it.
        if (call.Format is OutputFormat.Json or OutputFormat.Csv)
        {
            DoubtTables.Alarms(DoubtList.Of(analysis)).ToList().ForEach(call.Say);
        }

        call.Print(analysis, call.Format switch
        {
            OutputFormat.Json => [],
            OutputFormat.Csv => [ResultTables.Flat(analysis)],
            _ => AnalysisTables.Of(analysis, call.Get(all)),
        });
        if (Report(call) is { } target)
        {
            await target.SpareAsync(call, analysis.BatchId);
            var request = new RenderTestReportRequest { BatchId = analysis.BatchId, Style = target.Style, Approval = approval };
            var client = await call.ConnectAsync();
            var rendered = await client.Reports.RenderTestReportAsync(request, cancellationToken: call.Cancel);
            await target.SaveAsync(rendered.File, call);
        }

        return analysis.State == AnalysisState.Failed ? ExitStatus.CheckFailed : ExitStatus.Done;
    }
}
