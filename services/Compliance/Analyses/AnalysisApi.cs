using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.Analyses;

public sealed class AnalysisApi(
    AnalysisRecords analyses, AssessmentRecords assessments, EventStore store, ReadModels readModels, Notifications notifications)
    : AnalysisService.AnalysisServiceBase
{
    public override async Task<GetAnalysisResponse> GetAnalysis(GetAnalysisRequest request, ServerCallContext context) =>
        new() { Analysis = await analyses.ReadAsync(Caller.Of(context).Lab, request.BatchId, context.CancellationToken) };

    public override async Task WatchAnalysis(
        WatchAnalysisRequest request, IServerStreamWriter<WatchAnalysisResponse> responseStream, ServerCallContext context)
    {
        var (lab, id, cancel) = (Caller.Of(context).Lab, request.BatchId, context.CancellationToken);
        var (stages, peaks) = (BatchStreams.Stages(id), BatchStreams.Peaks(id, ""));
        using var news = notifications.WatchStreams(
            lab, stream => stream == stages[0] || stream == stages[^1] || stream.StartsWith(peaks, StringComparison.Ordinal));
        var (runs, runsAsOf, told) = (Array.Empty<string>(), -1L, new Progress());
        while (true)
        {
            var last = await store.LastSequencesAsync(lab, [.. stages, .. runs], cancel);
            if (BatchStreams.CaughtUp([.. last.Take(stages.Length)])
                && await analyses.ReadAsync(lab, id, cancel) is { State: not AnalysisState.Working } analysis)
            {
                await responseStream.WriteAsync(new WatchAnalysisResponse { Analysis = analysis }, cancel);
                return;
            }

            if (last[0] != runsAsOf)
            {
                (runs, runsAsOf) = (await PeakStreamsAsync(lab, id, cancel), last[0]);
                continue;
            }

            var progress =
                new Progress { Runs = runs.Length, IntegratedRuns = last.Skip(stages.Length).Count(sequence => sequence > 0) };
            if (!progress.Equals(told))
            {
                await responseStream.WriteAsync(new WatchAnalysisResponse { Progress = told = progress }, cancel);
            }

            await news.WaitAsync(cancel);
        }
    }

    public override async Task<GetAnalysisSummariesResponse> GetAnalysisSummaries(
        GetAnalysisSummariesRequest request, ServerCallContext context)
    {
        if (request.BatchIds.Count > PageRequest.Largest)
        {
            throw new BadInputException($"Ask for at most {PageRequest.Largest} batches at a time.");
        }

        var known = await readModels.GetAsync(
            AnalysisRecords.Summaries, Caller.Of(context).Lab, request.BatchIds, context.CancellationToken);
        var summaries = request.BatchIds.Select(id =>
            known.GetValueOrDefault(id) ?? new AnalysisSummary { BatchId = id, State = AnalysisState.Working });
        return new GetAnalysisSummariesResponse { Summaries = { summaries } };
    }

    public override async Task<ReassessBatchResponse> ReassessBatch(ReassessBatchRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var changed = await assessments.AssessAsync(caller, request.BatchId, cancel);
        var analysis = await analyses.ReadAsync(caller.Lab, request.BatchId, cancel);
        return new ReassessBatchResponse { Changed = changed, Analysis = analysis };
    }

    private async Task<string[]> PeakStreamsAsync(string lab, string batchId, CancellationToken cancel) =>
    [
        .. (await BatchHistory.ReadAsync(store, lab, batchId, Stage.Submission, cancel)).Batch.Injections
            .Where(row => row is { Exclude: "", Run.Id.Length: > 0 }).Select(row => BatchStreams.Peaks(batchId, row.Run.Id))
            .Distinct(),
    ];
}
