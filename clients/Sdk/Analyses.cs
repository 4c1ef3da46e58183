using Congener.Compliance.V1;
using Congener.Methods.V1;
using Grpc.Core;

namespace Congener.Sdk;

/// <summary>The main job in one call.</summary>
public static class Analyses
{
    /// <summary>Submits a batch folder or workbook, and waits for its results.</summary>
    /// <exception cref="RefusedException">The sheets are faulty, or the calibration cannot be made.</exception>
    public static async Task<Analysis> AnalyzeAsync(
        this CongenerClient client, string path, MethodChoice? method = null, CancellationToken cancellationToken = default)
    {
        var folder = await BatchFolder.OpenAsync(client, path, cancellationToken);
        var submitted = await folder.SubmitAsync(method ?? new MethodChoice(), cancellationToken: cancellationToken);
        var analysis = await client.WaitForAnalysisAsync(submitted.BatchId, cancellationToken: cancellationToken);
        RefusedException.ThrowIfAny(analysis.Faults);
        return analysis;
    }

    /// <summary>The analysis, once the services have caught up with the batch's input. It may be a refusal.</summary>
    /// <remarks>It has no deadline, and takes up a broken connection again as the client's policy allows.</remarks>
    public static async Task<Analysis> WaitForAnalysisAsync(
        this CongenerClient client,
        string batchId,
        Action<Progress>? progress = null,
        CancellationToken cancellationToken = default)
    {
        var failures = 0;
        while (true)
        {
            try
            {
                return await WatchAsync(client, batchId, Hear, cancellationToken);
            }
            catch (RpcException error)
                when (++failures < client.Policy.Attempts && client.Policy.PauseAfter(error, failures) is { } pause)
            {
                await Task.Delay(pause, cancellationToken);
            }
        }

        void Hear(Progress update)
        {
            failures = 0;
            progress?.Invoke(update);
        }
    }

    private static async Task<Analysis> WatchAsync(
        CongenerClient client, string batchId, Action<Progress> progress, CancellationToken cancellationToken)
    {
        using var call =
            client.Analyses.WatchAnalysis(new WatchAnalysisRequest { BatchId = batchId }, cancellationToken: cancellationToken);
        await foreach (var update in call.ResponseStream.ReadAllAsync(cancellationToken))
        {
            if (update.Analysis is { } analysis)
            {
                return analysis;
            }

            progress(update.Progress);
        }

        throw new RpcException(new Status(StatusCode.Unavailable, "The service stopped before the analysis was done."));
    }
}
