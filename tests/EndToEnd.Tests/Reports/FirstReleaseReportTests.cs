using Congener.Compliance.Reports;
using Congener.Compliance.V1;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;

namespace Congener.EndToEnd.Tests.Reports;

[Trait("Category", "Records")]
public class FirstReleaseReportTests
{
    [Fact]
    public async Task A_batch_that_the_first_release_assessed_keeps_that_releases_columns_and_words()
    {
        using var lab = await TestLab.OpenAsync();
        var analysis = await lab.AnalyzeAsync(Repository.PathOf("examples", "methanol"), "mi-001-2023");
        var batch = await lab.Client.Batches.GetBatchAsync(
            new() { BatchId = analysis.BatchId }, cancellationToken: TestLab.Cancel);
        var method = await lab.Client.Methods.GetMethodAsync(
            new() { Method = new() { Name = "mi-001-2023" } }, cancellationToken: TestLab.Cancel);
        ReportText Csv(Analysis shown)
        {
            var content = new SignedContent { Analysis = shown, Batch = batch.Batch, Method = method.Method };
            var reported = new ReportedBatch(
                new(Vocabulary.English, new(), DateTimeOffset.UnixEpoch), content, [], shown.SignOff.FailedChecks,
                new Selection(batch.Batch, "", ""));
            return new(ReportFiles.Render(TestReport.Of(reported, []), ReportFormat.Csv, "report").Content.ToStringUtf8());
        }

        Csv(analysis).Holds("Unit,± from,", "Repeat it once.").Lacks("± is the expanded");

        // That release recorded no grounds.
        Csv(new Analysis(analysis) { Grounds = null })
            .Holds("±,Unit,Replicates", "± is the expanded uncertainty or error bound that the method states (k = 2, P = 0.95).")
            .Lacks("± from", "Repeat it once.");
    }
}
