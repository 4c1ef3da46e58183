namespace Congener.Web.Batches;

public sealed record BatchLine(BatchSummary Batch, AnalysisSummary Analysis, SignOffState SignOff)
{
    public Finding Finding => BatchVerdict.Of(Analysis).Finding;
}

/// <summary>One page of the lab's batches, newest first. It costs three calls, however many there are.</summary>
public sealed record BatchList(IReadOnlyList<BatchLine> Lines, string Next)
{
    public const int PageSize = 50;

    public static async Task<BatchList> FetchAsync(CongenerClient client, string? token = null, string? search = null)
    {
        var page = await client.Batches.ListBatchesAsync(
            new() { PageSize = PageSize, PageToken = token ?? "", Search = search ?? "" });
        var ids = page.Batches.Select(batch => batch.BatchId).ToList();
        var signing = client.SignOffs.GetSignOffSummariesAsync(new() { BatchIds = { ids } });
        var analyses = (await client.Analyses.GetAnalysisSummariesAsync(new() { BatchIds = { ids } })).Summaries
            .ToDictionary(summary => summary.BatchId);
        var signOffs = (await signing).Summaries.ToDictionary(summary => summary.BatchId, summary => summary.State);
        var lines = page.Batches.Select(batch => new BatchLine(
            batch,
            analyses.GetValueOrDefault(batch.BatchId) ?? new AnalysisSummary { State = AnalysisState.Working },
            signOffs.GetValueOrDefault(batch.BatchId, SignOffState.Draft)));
        return new BatchList([.. lines], page.NextPageToken);
    }
}
