using Congener.Acquisition.V1;
using Congener.Integration.Fitting;
using Congener.Integration.Identifications;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Integration.Edits;

/// <summary>The stored revisions of one injection's peaks, with the rest of the batch, on which their names depend.</summary>
internal sealed class RunRecords
{
    private readonly int injection;
    private readonly IReadOnlyList<Recorded> stored;
    private readonly List<PeaksIntegrated> others;

    private RunRecords(BatchHistory history, int injection, IReadOnlyList<Recorded> stored, List<PeaksIntegrated> others)
    {
        (History, this.injection, this.stored, this.others) = (history, injection, stored, others);
        Revisions = [.. stored.Select(revision => revision.Event).Cast<PeaksIntegrated>()];
    }

    public BatchHistory History { get; }

    public Injection Row => History.Batch.Injections[injection - 1];

    /// <summary>Oldest first, and at least one.</summary>
    public IReadOnlyList<PeaksIntegrated> Revisions { get; }

    /// <exception cref="NotFoundException">There is no such batch or injection.</exception>
    /// <exception cref="NotAllowedException">The injection has no peak table.</exception>
    public static async Task<RunRecords> ReadAsync(
        EventStore store, string lab, string batchId, int injection, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, lab, batchId, Stage.Identification, cancel);
        var row = history.Batch.Injections.ElementAtOrDefault(injection - 1)
            ?? throw new NotFoundException($"There is no injection {injection}: the batch has {history.Batch.Injections.Count}.");
        if (row.Run is null)
        {
            throw new NotAllowedException(row.Queued
                ? $"Injection {injection} has yet to come from the instrument."
                : $"Injection {injection} has typed areas and no peaks. To change an area, revise the batch.");
        }

        var streams = IdentificationStep.RunStreams(history);
        var runs = await store.ReadAsync(lab, streams, cancel);
        var own = runs[Array.IndexOf(streams, BatchStreams.Peaks(batchId, row.Run.Id))];
        var others = runs.Select(events => events is [.., var last] ? last.Event : null).OfType<PeaksIntegrated>();
        return own switch
        {
            [] => throw new NotAllowedException($"Injection {injection} has not been integrated yet."),
            [{ Event: IntegrationFailed failed }] =>
                throw new NotAllowedException($"Injection {injection} has no peaks: {failed.Cause}"),
            _ => new RunRecords(history, injection, own, [.. others.Where(table => table.RunId != row.Run.Id)]),
        };
    }

    /// <summary>What the batch's results rest on, for its latest table; for any other, what they would.</summary>
    public async Task<IdentifiedInjection> IdentifyAsync(PeaksIntegrated table, FitSources sources)
    {
        var standing = History.Injections[injection - 1];
        var current = ReferenceEquals(table, Revisions[^1]) && History.CaughtUp(Stage.Identification)
            && (standing.RunId, standing.PeaksRevision) == (table.RunId, table.Revision);
        var identified = current ? standing : (await Identification.OfAsync(
            History.Batch, History.Method, History.Plan, [table, .. others], [], sources with { Only = injection }))
            .Injections[injection - 1];
        return new IdentifiedInjection(identified) { Shapes = null };
    }

    /// <summary>A revision of this run's table, stored or not, with its peaks named.</summary>
    public InjectionPeaks Show(PeaksIntegrated table, IdentifiedInjection identified)
    {
        var edits = History.Events(Stage.Edits).Select(edit => edit.Event).OfType<PeaksEdited>()
            .Where(edit => edit.RunId == table.RunId).ToList();
        return new InjectionPeaks
        {
            BatchId = History.Id,
            Injection = injection,
            Name = Row.Name,
            File = Row.Run.File?.Name ?? "",
            Revision = table.Revision,
            Peaks = { table.Peaks.Select(peak => new Peak(peak) { Compound = identified.NameOf(peak) }) },
            Identified = identified,
            Revisions =
            {
                stored.Select((revision, place) => new PeaksRevision
                {
                    Revision = place + 1,
                    User = revision.User,
                    Time = Timestamp.FromDateTimeOffset(revision.Time),
                    Edited = edits.Find(edit => edit.Revision == place + 1),
                }),
            },
        };
    }
}
