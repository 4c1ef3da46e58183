using Congener.Calibration.V1;
using Congener.Integration.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Congener.Store.V1;

namespace Congener.Platform.Batches;

/// <summary>
/// All of a batch's events, its runs' peak tables included, up to a moment at which a stage had just caught up.
/// </summary>
public sealed class BatchArchive
{
    private readonly ILookup<string, Recorded> streams;

    private BatchArchive(string id, IEnumerable<Recorded> events)
    {
        streams = events.ToLookup(stored => stored.Stream);
        History = new BatchHistory(id, [.. BatchStreams.Stages(id).Select(stream => streams[stream].ToList())]);
    }

    public BatchHistory History { get; }

    /// <summary>When its calibration was last settled. The batches that it uses count as they stood then.</summary>
    public long CalibratedAt => History.Events(Stage.Calibration) is [.., var last] ? last.Sequence : 0;

    /// <summary>The batches whose calibration or solutions it uses.</summary>
    public IReadOnlyList<string> Sources => History.Last(Stage.Calibration) is CalibrationFailed failed
        ? failed.DependsOn
        : History.Events(Stage.Calibration).Select(stored => stored.Event).OfType<CalibrationEstablished>()
            .LastOrDefault()?.DependsOn ?? [];

    /// <summary>The batch as it stood at the stage's last event before that place in the lab's events.</summary>
    /// <exception cref="NotFoundException">There are no events.</exception>
    /// <exception cref="NotAllowedException">The stage had no event by then, or one of the batch's cannot be read.</exception>
    public static BatchArchive Of(string id, IReadOnlyList<StoredEvent> events, Stage stage, long before = long.MaxValue)
    {
        var stages = BatchStreams.Stages(id);
        if (!events.Any(stored => stored.Stream == stages[0]))
        {
            throw new NotFoundException($"There is no batch '{id}'.");
        }

        var until = events.LastOrDefault(stored => stored.Stream == stages[(int)stage] && stored.Sequence < before)?.Sequence
            ?? throw new NotAllowedException($"The batch {id} has not been worked through yet.");
        return new BatchArchive(id, events.Where(stored => stored.Sequence <= until).Select(stored => Recorded.Of(stored)
            ?? throw new NotAllowedException($"An event of {stored.Stream} ({stored.Type}) cannot be read by this release.")));
    }

    /// <summary>The revisions of a run's peak table, or why it has none.</summary>
    public IReadOnlyList<Recorded> Run(string runId) => [.. streams[BatchStreams.Peaks(History.Id, runId)]];

    /// <summary>A run's manual edits, oldest first.</summary>
    public IEnumerable<Recorded> Edits(string runId) =>
        History.Events(Stage.Edits).Where(stored => stored.Event is PeaksEdited edited && edited.RunId == runId);
}
