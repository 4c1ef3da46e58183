using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Congener.Store.V1;
using Google.Protobuf;

namespace Congener.Compliance.Audit;

/// <summary>The streams that some events of the trail stand in, which hold their old values and their causes.</summary>
internal sealed class TrailPageRecords
{
    private readonly Dictionary<long, StoredEvent> stored;
    private readonly ILookup<string, Recorded> streams;
    private readonly Dictionary<(string Id, long Until), Batch> sheets = [];

    private TrailPageRecords(List<StoredEvent> events)
    {
        stored = events.ToDictionary(one => one.Sequence);
        streams = events.Select(Recorded.Of).OfType<Recorded>().ToLookup(one => one.Stream);
    }

    public static async Task<TrailPageRecords> ReadAsync(
        Journal journal, string lab, IEnumerable<ChainLink> links, CancellationToken cancel)
    {
        var wanted = links.SelectMany(
            link => new[] { link.Stream, BatchStreams.Batch(Topic(link)), BatchStreams.Edits(Topic(link)) });
        return new TrailPageRecords(await journal.ReadAsync(lab, wanted.Distinct(), cancel));
    }

    /// <summary>Null where the event has nothing to do with the result or solution that is asked about.</summary>
    public AuditEntry? Entry(ChainLink link, AuditSubject? subject)
    {
        if (!stored.TryGetValue(link.Sequence, out var raw))
        {
            return null;
        }

        var batchId = streams.Contains(BatchStreams.Batch(Topic(link))) ? Topic(link) : "";
        var entry = new AuditEntry
        {
            Record = link.Place,
            Time = raw.Time,
            User = raw.User,
            Event = raw.Type,
            BatchId = batchId,
            Subject = batchId.Length > 0 ? $"batch {batchId}" : string.Join(' ', link.Stream.Split('/', 2)),
            Action = "Stored a record that this release cannot read",
        };
        if (streams[link.Stream].FirstOrDefault(one => one.Sequence == link.Sequence) is not { } recorded)
        {
            return entry;
        }

        List<Recorded> earlier = [.. streams[link.Stream].TakeWhile(one => one.Sequence < link.Sequence)];
        var batch = batchId.Length > 0 ? SheetsAt(batchId, link.Sequence) : null;
        var telling = Telling.Of(recorded.Event, earlier.ConvertAll(one => one.Event), batch);
        var changes = Fact.Differences(telling.Old, telling.New).ToList();
        if (subject is { Kind: SubjectKind.Result or SubjectKind.Solution } && !Concerns(recorded, subject, batch))
        {
            changes.RemoveAll(change => !Is(change.Old?.About, subject) && !Is(change.New?.About, subject));
            if (changes.Count == 0)
            {
                return null;
            }
        }

        entry.Action = telling.Action;
        entry.Reason = Telling.ReasonOf(recorded.Event) ?? Cause(recorded, earlier, batchId);
        entry.Changes.AddRange(changes.Select(change => new ValueChange
        {
            What = (change.New ?? change.Old)?.What,
            OldValue = change.Old?.Text ?? "",
            NewValue = change.New?.Text ?? "",
        }));
        return entry;
    }

    private static string Topic(ChainLink link) => link.Stream.Split('/') is [_, var topic, ..] ? topic : "";

    private static bool Is(AuditSubject? about, AuditSubject subject) =>
        about?.Kind == subject.Kind && about.Name.Equals(subject.Name, StringComparison.OrdinalIgnoreCase);

    // Whether the whole event bears on a sample's results: it is about one of its runs, or a person did it to the whole batch.
    private static bool Concerns(Recorded recorded, AuditSubject subject, Batch? batch)
    {
        var runId = recorded.Event is InjectionAcquired acquired ? acquired.Run.Id : Facts.TextOf(recorded.Event, "run_id");
        return subject.Kind == SubjectKind.Result && batch is not null && (runId.Length > 0
            ? batch.Injections.Any(
                row => row.Run?.Id == runId && row.Name.Equals(subject.Name, StringComparison.OrdinalIgnoreCase))
            : recorded.User != Caller.ServiceUser && recorded.Event is not (BatchSubmitted or BatchRevised or ResultAssessed));
    }

    // The sheets that were in force just before an event, with every run that they went on to get.
    private Batch SheetsAt(string batchId, long sequence)
    {
        var events = streams[BatchStreams.Batch(batchId)];
        var until = events.FirstOrDefault(one => one.Sequence >= sequence && one.Event is BatchRevised)?.Sequence
            ?? long.MaxValue;
        return sheets.TryGetValue((batchId, until), out var known)
            ? known
            : sheets[(batchId, until)] = new BatchHistory(batchId, [[.. events.Where(one => one.Sequence < until)]]).Batch;
    }

    // A step gives no reason of its own. What people changed since it last wrote is what it is catching up with.
    private string Cause(Recorded recorded, List<Recorded> earlier, string batchId)
    {
        if (recorded.User != Caller.ServiceUser || !BatchStreams.Stages(batchId).Contains(recorded.Stream))
        {
            return "";
        }

        var since = earlier.FindLast(one => Closes(one.Event))?.Sequence ?? 0;
        return string.Join("; ", streams[BatchStreams.Batch(batchId)].Concat(streams[BatchStreams.Edits(batchId)])
            .Where(cause => cause.Sequence > since && cause.Sequence < recorded.Sequence).OrderBy(cause => cause.Sequence)
            .Where(cause => cause.Event is BatchRevised or PeaksEdited)
            .Select(cause => $"after {(cause.Event is BatchRevised ? "a revision" : "a manual edit")} by {cause.User}: "
                + Facts.TextOf(cause.Event, "reason")));
    }

    private static bool Closes(IMessage stored) =>
        stored is not (CalibrationEstablished or ResultQuantified or ResultAssessed or ResultWithdrawn);
}
