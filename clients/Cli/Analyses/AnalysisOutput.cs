using System.CommandLine;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Sdk;

namespace Congener.Cli.Analyses;

/// <summary>The options and the ending of every verb that shows a batch's analysis.</summary>
internal sealed class AnalysisOutput
{
    private readonly Option<bool> all = new("--all")
    {
        Description = "Also list every check, approximation, uncertainty budget and unknown peak.",
    };

    public IEnumerable<Symbol> Options => [all];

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
        call.Print(analysis, call.Format switch
        {
            OutputFormat.Json => [],
            OutputFormat.Csv => [ResultTables.Flat(analysis)],
            _ => AnalysisTables.Of(analysis, call.Get(all)),
        });
        return analysis.State == AnalysisState.Failed ? ExitStatus.CheckFailed : ExitStatus.Done;
    }
}
