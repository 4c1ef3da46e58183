using Congener.Calibration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Store;

namespace Congener.Calibration.Calibrations;

/// <summary>The calibrations on record, and the batches that rest on them.</summary>
public sealed class CalibrationRecords(EventStore store, ReadModels readModels)
{
    /// <summary>The calibrations that batches made themselves, by instrument and method, in order of their dates.</summary>
    public static ReadModel<CalibrationSummary> Summaries { get; } = new("calibrations", stored => stored.Event switch
    {
        CalibrationEstablished { Calibration: var made } established when made.BatchId == established.BatchId =>
            [new(made.BatchId, Summary(made)) { Group = Group(made.Instrument, made.Method), Sort = made.Date }],
        CalibrationEstablished borrowed => [new(borrowed.BatchId, null)],
        CalibrationFailed failed => [new(failed.BatchId, null)],
        _ => [],
    });

    public static string Group(string instrument, string method) => $"{instrument.ToLowerInvariant()}\n{method}";

    /// <summary>The calibration of each batch whose calibration stands.</summary>
    public async Task<Dictionary<string, CalibrationRecord>> ReadAsync(
        string lab, IReadOnlyList<string> batchIds, CancellationToken cancel)
    {
        var standing = new Dictionary<string, CalibrationRecord>();
        var streams = await store.ReadAsync(lab, [.. batchIds.Select(BatchStreams.Calibration)], cancel);
        foreach (var (id, events) in batchIds.Zip(streams))
        {
            if (SourceRecords.Standing(events) is { } record)
            {
                standing[id] = record;
            }
        }

        return standing;
    }

    /// <summary>
    /// The instrument's latest calibration on or before the day, else its earliest. A rejected one is taken only where every
    /// one up to that day is, and its results are then in doubt.
    /// </summary>
    public async Task<string?> CurrentAsync(string lab, string instrument, string method, string day, CancellationToken cancel)
    {
        var request = new PageRequest { Group = Group(instrument, method), NewestFirst = true };
        string? rejected = null;
        while (true)
        {
            var page = await readModels.ListAsync(Summaries, lab, request, cancel);
            foreach (var made in page.Items.Where(summary => string.CompareOrdinal(summary.Date, day) <= 0))
            {
                if (await CalibrationUse.RejectionAsync(store, lab, made.BatchId, cancel) is null)
                {
                    return made.BatchId;
                }

                rejected ??= made.BatchId;
            }

            if (page.NextToken.Length == 0)
            {
                return rejected ?? (page.Items is [.., var earliest] ? earliest.BatchId : null);
            }

            request = request with { Token = page.NextToken };
        }
    }

    public Task<BatchHistory> SubmissionAsync(string lab, string batchId, CancellationToken cancel) =>
        BatchHistory.ReadAsync(store, lab, batchId, Stage.Submission, cancel);

    /// <summary>Whether any of the batches is the source, or uses its calibration or solutions through any chain.</summary>
    public async Task<bool> RestOnAsync(string lab, IEnumerable<string> batchIds, string source, CancellationToken cancel)
    {
        var seen = batchIds.ToHashSet();
        var unread = new Queue<string>(seen);
        while (!seen.Contains(source) && unread.TryDequeue(out var id))
        {
            foreach (var earlier in CalibrationStep.Sources(await SubmissionAsync(lab, id, cancel)).Where(seen.Add))
            {
                unread.Enqueue(earlier);
            }
        }

        return seen.Contains(source);
    }

    private static CalibrationSummary Summary(CalibrationRecord made) => new()
    {
        BatchId = made.BatchId,
        Revision = made.Revision,
        Instrument = made.Instrument,
        Method = made.Method,
        Date = made.Date,
        Factors = { made.Factors.Where(one => one.HasValue).ToDictionary(one => one.Compound, one => one.Value) },
    };
}
