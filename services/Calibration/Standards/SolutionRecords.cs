using Congener.Calibration.V1;
using Congener.Platform.Store;

namespace Congener.Calibration.Standards;

/// <summary>The solutions on record.</summary>
public static class SolutionRecords
{
    /// <summary>A row has all that one batch made, so that a revision which drops a solution drops it here too.</summary>
    public static ReadModel<ListSolutionsResponse> ByBatch { get; } = new("solutions", stored => stored.Event switch
    {
        CalibrationEstablished established => [new(established.BatchId, Made(established))],
        CalibrationFailed failed => [new(failed.BatchId, null)],
        _ => [],
    });

    private static ListSolutionsResponse? Made(CalibrationEstablished established)
    {
        var made = established.Calibration.Solutions.Where(solution => solution.FromBatchId.Length == 0).ToList();
        return made.Count > 0 ? new() { Solutions = { made.Select(solution => Summary(solution, established)) } } : null;
    }

    private static SolutionSummary Summary(Solution solution, CalibrationEstablished established)
    {
        var held = solution.Contents.Where(content => content.Value > 0);
        var summary = new SolutionSummary
        {
            BatchId = established.BatchId,
            Name = solution.Name,
            Method = established.Calibration.Method,
            Contents = { held.Select(content => new Content(content) { Uncertainty = null }) },
            Prepared = solution.Prepared,
            Expires = solution.Expires,
        };
        if (solution.HasAbv)
        {
            summary.Abv = solution.Abv;
        }

        return summary;
    }
}
