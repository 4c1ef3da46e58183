using System.CommandLine;
using System.Globalization;
using Congener.Cli.Batches;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Metrology;
using Google.Protobuf.WellKnownTypes;

namespace Congener.Cli.Records;

internal sealed class TrailVerb
{
    private const int ChangesShown = 12;

    private readonly Option<string> batch = Text("--batch", "BATCH", "Of one batch, by its id, its name or 'last'.");
    private readonly Option<string> person = Text("--by", "USER", "What one person did.");
    private readonly Option<string> from = Text("--from", "YYYY-MM-DD", "From this day on, in this machine's time zone.");
    private readonly Option<string> until = Text("--until", "YYYY-MM-DD", "Up to and including this day.");
    private readonly Option<string> page = Text("--page", "TOKEN", "Go on where an earlier list stopped.");
    private readonly Option<int?> count = new("--count") { Description = "Stop after so many entries. The default is all." };
    private readonly Option<bool> people = new("--people") { Description = "Leave out what the services worked out." };
    private readonly Option<bool> newest = new("--newest-first") { Description = "Start with the latest entry." };
    private readonly Option<bool> all = new("--all") { Description = "Show every value in a table too, as JSON and CSV do." };

    private readonly Dictionary<SubjectKind, Option<string>> subjects = new()
    {
        [SubjectKind.Result] = Text("--result", "SAMPLE", "Of one sample's results. Needs --batch."),
        [SubjectKind.Solution] = Text("--solution", "NAME", "Of one solution. Needs --batch."),
        [SubjectKind.Method] = Text("--method", "NAME", "Of one of the lab's methods."),
        [SubjectKind.Instrument] = Text("--instrument", "NAME", "Of one instrument."),
        [SubjectKind.User] = Text("--user", "NAME", "Of one user's access."),
    };

    public static Command Define()
    {
        var verb = new TrailVerb();
        return Verb.Define(
            "trail", "Show who did what, when and why, with the old and new values.", "audit trail --batch last --solution C",
            [
                verb.batch, .. verb.subjects.Values, verb.person, verb.from, verb.until, verb.people, verb.newest,
                verb.count, verb.page, verb.all,
            ],
            verb.RunAsync);
    }

    private static Option<string> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    private async Task<ExitStatus> RunAsync(Call call)
    {
        var wanted = call.Get(count) ?? int.MaxValue;
        var request = new ListAuditEntriesRequest
        {
            PageSize = wanted > 0 ? 0 : throw new BadInputException("--count is 1 or more."),
            User = call.Get(person) ?? "",
            StartTime = Midnight(call, from, daysLater: 0),
            EndTime = Midnight(call, until, daysLater: 1),
            PeopleOnly = call.Get(people),
            NewestFirst = call.Get(newest),
            PageToken = call.Get(page) ?? "",
            Subject = await SubjectAsync(call),
        };
        var client = await call.ConnectAsync();
        var trail = new ListAuditEntriesResponse();
        do
        {
            request.PageSize = Math.Min(Paging.Largest, wanted - trail.Entries.Count);
            var listed = await client.Audit.ListAuditEntriesAsync(request, cancellationToken: call.Cancel);
            trail.Entries.AddRange(listed.Entries);
            request.PageToken = trail.NextPageToken = listed.NextPageToken;
        }
        while (trail.NextPageToken.Length > 0 && trail.Entries.Count < wanted);

        call.Print(
            trail, call.Format == OutputFormat.Csv ? Rows(trail) : Story(trail, call.Get(all) ? int.MaxValue : ChangesShown));
        if (trail.NextPageToken.Length > 0)
        {
            call.Say($"There may be more: --page {trail.NextPageToken}");
        }

        return ExitStatus.Done;
    }

    private async Task<AuditSubject?> SubjectAsync(Call call)
    {
        var subject = subjects.Where(option => call.Get(option.Value) is not null).ToList() switch
        {
            [] => call.Get(batch) is null ? null : new AuditSubject { Kind = SubjectKind.Batch },
            [var (kind, option)] => new AuditSubject { Kind = kind, Name = call.Get(option) },
            var several =>
                throw new BadInputException($"Give one of {string.Join(" and ", several.Select(one => one.Value.Name))}."),
        };
        if (subject is not null && call.Get(batch) is { } given)
        {
            subject.BatchId = await BatchName.ResolveAsync(call, given);
        }

        return subject;
    }

    private static Timestamp? Midnight(Call call, Option<string> option, int daysLater) => call.Get(option) switch
    {
        null => null,
        var text when LabDate.Parse(text) is { Year: > 1 and < 9999 } day =>
            day.AddDays(daysLater).ToDateTime(TimeOnly.MinValue, DateTimeKind.Local).ToUniversalTime().ToTimestamp(),
        var text => throw new BadInputException($"{option.Name} takes a day such as 2026-06-30, not '{text}'."),
    };

    // One row for each value, so that a spreadsheet can filter them.
    private static TextTable Rows(ListAuditEntriesResponse trail) =>
        new TextTable("", "record", "time", "user", "subject", "action", "reason", "what", "old", "new").Add(
            trail.Entries.SelectMany(
                entry => entry.Changes.DefaultIfEmpty(new ValueChange()), (entry, change) => (entry, change)),
            row =>
            [
                VerificationOutput.Whole(row.entry.Record), Cell.At(row.entry.Time), row.entry.User,
                row.entry.Subject, row.entry.Action, row.entry.Reason, row.change.What, row.change.OldValue, row.change.NewValue,
            ]);

    private static TextTable Story(ListAuditEntriesResponse trail, int shown)
    {
        var story = new TextTable("") { IfEmpty = "Nothing on record fits." };
        foreach (var entry in trail.Entries)
        {
            var time = entry.Time.ToDateTimeOffset().ToLocalTime()
                .ToString("yyyy-MM-dd HH:mm:ss zzz", CultureInfo.InvariantCulture);
            story.Add(VerificationOutput.Whole(entry.Record), $"{time}  {entry.User}  {entry.Subject}: {entry.Action}");
            List<string> lines = [.. entry.Reason.Length > 0 ? [$"why: {entry.Reason}"] : Array.Empty<string>()];
            lines.AddRange(entry.Changes.Take(shown).Select(Line));
            if (entry.Changes.Count > shown)
            {
                lines.Add($"and {Words.Count(entry.Changes.Count - shown, "more value")}; --all shows them");
            }

            story.Add(lines, line => ["", "    " + line]);
        }

        return story;
    }

    private static string Line(ValueChange change) => change switch
    {
        { OldValue: "" } => $"{change.What}: {change.NewValue}",
        { NewValue: "" } => $"{change.What}: {change.OldValue} -> (none)",
        _ => $"{change.What}: {change.OldValue} -> {change.NewValue}",
    };
}
