namespace Congener.Platform.Batches;

/// <summary>A batch's streams. Each has one service that writes it.</summary>
public static class BatchStreams
{
    public static string Batch(string batchId) => $"batch/{batchId}";

    /// <summary>
    /// The revisions of one run's peak table. Runs have a stream each, so that replicas integrate side by side.
    /// </summary>
    public static string Peaks(string batchId, string runId) => $"peaks/{batchId}/{runId}";

    public static string Edits(string batchId) => $"edits/{batchId}";

    public static string Identification(string batchId) => $"identification/{batchId}";

    public static string Calibration(string batchId) => $"calibration/{batchId}";

    public static string Results(string batchId) => $"results/{batchId}";

    public static string Assessment(string batchId) => $"assessment/{batchId}";

    public static string Signatures(string batchId) => $"signatures/{batchId}";

    /// <summary>The stream of each <see cref="Stage"/>, in order.</summary>
    public static string[] Stages(string batchId) =>
        [Batch(batchId), Edits(batchId), Identification(batchId), Calibration(batchId), Results(batchId), Assessment(batchId)];

    /// <summary>Whether the last of these stages has caught up: each step has written since everything before it.</summary>
    /// <param name="lastSequences">Of the stages' streams, in order.</param>
    public static bool CaughtUp(IReadOnlyList<long> lastSequences) =>
        Enumerable.Range(0, lastSequences.Count).Skip((int)Stage.Identification)
            .All(stage => lastSequences[stage] > lastSequences.Take(stage).Max());
}

/// <summary>The way of a batch. The first two stages are input; the others are steps.</summary>
public enum Stage
{
    Submission,
    Edits,
    Identification,
    Calibration,
    Quantitation,
    Assessment,
}
