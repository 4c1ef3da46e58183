using Congener.Platform.Batches;
using Congener.Platform.Store;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Repeatabilities;

/// <summary>The repeatability that an instrument has shown under a method.</summary>
public sealed class ScatterRecords(ReadModels readModels)
{
    // About two weeks of work: enough to know the scatter, and soon past a change.
    private const int Depth = 10;

    /// <summary>By instrument and method, in the order in which the batches were first quantified.</summary>
    public static ReadModel<InstrumentScatter> Shown { get; } = new("instrument-scatter", stored => stored.Event switch
    {
        BatchQuantified { Scatter: { Own.Count: > 0 } scatter } done =>
        [
            new(done.BatchId, new() { Evidence = scatter.Evidence, Own = { scatter.Own } })
            {
                Group = Group(scatter.Instrument, scatter.Method),
            },
        ],
        BatchQuantified { Scatter: not null } done => [new(done.BatchId, null)],
        QuantitationFailed failed => [new(failed.BatchId, null)],
        _ => [],
    });

    /// <summary>What the batch took from the instrument's history when it was first quantified. Null before that.</summary>
    public static IReadOnlyList<Scatter>? Pinned(BatchHistory history) => history.Events(Stage.Quantitation)
        .Select(stored => (stored.Event as BatchQuantified)?.Scatter)
        .LastOrDefault(scatter => scatter?.Instrument == history.Batch.Instrument)?.Earlier;

    /// <param name="evidence">The batch's own. Injections that were submitted twice count once, and never for themselves.</param>
    public async Task<IReadOnlyList<Scatter>> BeforeAsync(
        string lab, BatchHistory history, string evidence, CancellationToken cancel)
    {
        if (history.Batch.Instrument.Length == 0)
        {
            return [];
        }

        if (Pinned(history) is { } pinned)
        {
            return pinned;
        }

        var page = new PageRequest(Depth) { Group = Group(history.Batch.Instrument, history.Method.Name), NewestFirst = true };
        var latest = (await readModels.ListAsync(Shown, lab, page, cancel)).Items;
        var others = latest.Where(batch => batch.Evidence != evidence).DistinctBy(batch => batch.Evidence);
        return [.. Repeatability.Together(others.SelectMany(batch => batch.Own))];
    }

    private static string Group(string instrument, string method) => $"{instrument.ToLowerInvariant()}\n{method}";
}
