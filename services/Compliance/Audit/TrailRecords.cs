using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;
using Timestamp = Google.Protobuf.WellKnownTypes.Timestamp;

namespace Congener.Compliance.Audit;

/// <summary>
/// Pages through a lab's audit trail. It is worded from the events as it is read, and has no store of its own to alter.
/// </summary>
public sealed class TrailRecords(Journal journal, EventStore store)
{
    private const int EventsAtOnce = 200;

    // A page ends early at either, so that no call grows with the lab's history or with the size of its batches.
    private const int MostEventsRead = 5000, MostBytes = 2 << 20;

    public async Task<ListAuditEntriesResponse> ListAsync(
        Caller caller, ListAuditEntriesRequest request, CancellationToken cancel)
    {
        var size = request.PageSize switch
        {
            < 0 => throw new BadInputException("The page size is negative."),
            0 => 50,
            _ => Math.Min(request.PageSize, PageRequest.Largest),
        };
        var query = await NarrowAsync(Query(caller, request, Math.Min(size + 1, EventsAtOnce)), request.Subject, cancel);
        var (page, read, bytes) = (new ListAuditEntriesResponse(), 0, 0);
        while (await journal.ListAsync(query, cancel) is { Count: > 0 } links)
        {
            var records = await TrailPageRecords.ReadAsync(journal, caller.Lab, links, cancel);
            foreach (var link in links)
            {
                if (page.Entries.Count == size || read++ == MostEventsRead || bytes > MostBytes)
                {
                    page.NextPageToken = query.Beyond?.ToString(CultureInfo.InvariantCulture);
                    return page;
                }

                query = query with { Beyond = link.Place, Count = EventsAtOnce };
                if (records.Entry(link, request.Subject) is { } entry)
                {
                    page.Entries.Add(entry);
                    bytes += entry.CalculateSize();
                }
            }
        }

        return page;
    }

    private static JournalQuery Query(Caller caller, ListAuditEntriesRequest request, int count)
    {
        // Who has access is for an admin to see, here as in the list of users.
        var admin = caller.Has(UserRole.Admin);
        if (!admin && request.Subject is { Kind: SubjectKind.User })
        {
            throw new RpcException(new Status(StatusCode.PermissionDenied, "The trail of a user needs the role admin."));
        }

        var query = new JournalQuery(caller.Lab, count)
        {
            HiddenStreams = admin ? "" : UserIndex.Stream(""),
            User = request.User.Trim().ToLowerInvariant(),
            NotUser = request.PeopleOnly ? Caller.ServiceUser : "",
            From = TimeOf(request.StartTime) ?? DateTimeOffset.MinValue,
            Before = TimeOf(request.EndTime) ?? DateTimeOffset.MaxValue,
            NewestFirst = request.NewestFirst,
            Beyond = request.PageToken.Length == 0 ? null
                : long.TryParse(request.PageToken, NumberStyles.None, CultureInfo.InvariantCulture, out var place) ? place
                : throw new BadInputException("The page token is not one that this service gave."),
        };
        return query.From < query.Before ? query : throw new BadInputException("The period ends before it starts.");
    }

    private static DateTimeOffset? TimeOf(Timestamp? time)
    {
        try
        {
            return time?.ToDateTimeOffset();
        }
        catch (InvalidOperationException error)
        {
            throw new BadInputException("A time is outside the years 1 to 9999.", error);
        }
    }

    // A mistyped name is refused: an empty trail would say that nothing was ever done to the thing.
    private async Task<JournalQuery> NarrowAsync(JournalQuery query, AuditSubject? subject, CancellationToken cancel)
    {
        if (subject is null)
        {
            return query;
        }

        var kind = Facts.Words(subject.Kind.ToString());
        var inBatch = subject.Kind is SubjectKind.Batch or SubjectKind.Result or SubjectKind.Solution;
        if (subject.Kind is SubjectKind.Unspecified || !Enum.IsDefined(subject.Kind) || inBatch != (subject.BatchId.Length > 0))
        {
            throw new BadInputException(inBatch
                ? $"The trail of a {kind} needs its batch."
                : "The subject is a batch, a result or solution of a batch, or a method, instrument or user without one.");
        }

        if (inBatch)
        {
            RequireNamed(await BatchHistory.ReadAsync(store, query.Lab, subject.BatchId, Stage.Submission, cancel), subject);
            return query with { Topic = subject.BatchId };
        }

        string[] spellings = [$"{kind}/{subject.Name.Trim()}", $"{kind}/{subject.Name.Trim().ToLowerInvariant()}"];
        var found = spellings.Zip(await store.LastSequencesAsync(query.Lab, spellings, cancel))
            .FirstOrDefault(stream => stream.Second > 0);
        return found.First is { } stream
            ? query with { Topic = stream.Split('/')[1], Stream = stream }
            : throw new NotFoundException($"The lab has never saved the {kind} '{subject.Name}'.");
    }

    private static void RequireNamed(BatchHistory history, AuditSubject subject)
    {
        var names = history.Events(Stage.Submission)
            .Select(stored => (stored.Event as BatchSubmitted)?.Batch ?? (stored.Event as BatchRevised)?.Batch)
            .OfType<Batch>()
            .SelectMany(batch => batch.Injections.Select(row => row.Name)
                .Concat(subject.Kind == SubjectKind.Solution ? batch.Solutions.Select(row => row.Name) : []))
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        if (subject.Kind != SubjectKind.Batch && !names.Contains(subject.Name))
        {
            throw new NotFoundException(
                $"The batch has never had a '{subject.Name}'.{Spelling.Suggest(subject.Name, names)}");
        }
    }
}
