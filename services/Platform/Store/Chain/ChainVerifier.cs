using System.Data;
using System.Text.Json;
using Congener.Store.V1;
using Npgsql;
using static System.FormattableString;

namespace Congener.Platform.Store.Chain;

/// <summary>Hashes every record again and names those that no longer fit their chain. It only reads.</summary>
public sealed class ChainVerifier
{
    private const int MostFindings = 1000;

    private static readonly Dictionary<string, string> EventOfClass =
        EventTypes.All.ToDictionary(EventTypes.ClassName, type => type.FullName);

    private readonly Verification outcome = new();
    private readonly NpgsqlConnection connection;
    private readonly string lab;

    private ChainVerifier(NpgsqlConnection connection, string? lab) => (this.connection, this.lab) = (connection, lab ?? "");

    /// <summary>Works on one snapshot, so appends may go on meanwhile.</summary>
    /// <param name="lab">Null for every lab.</param>
    public static async Task<Verification> VerifyAsync(
        NpgsqlDataSource database, string? lab, IReadOnlyList<Checkpoint> checkpoints, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        var verifier = new ChainVerifier(connection, lab);
        try
        {
            await verifier.RunAsync(checkpoints, cancel);
        }
        catch (PostgresException error)
            when (error.SqlState is PostgresErrorCodes.UndefinedTable or PostgresErrorCodes.UndefinedColumn)
        {
            verifier.Report(Tampering.Removed, lab ?? "", 0, "a table or column of the store", error.MessageText);
        }

        verifier.outcome.Intact = verifier.outcome.Findings.Count == 0;
        return verifier.outcome;
    }

    private async Task RunAsync(IReadOnlyList<Checkpoint> checkpoints, CancellationToken cancel)
    {
        await FollowLinksAsync(cancel);
        await FindUnchainedAsync(cancel);
        outcome.Checkpoint = await HashChain.HeadsAsync(connection, lab, cancel);
        foreach (var checkpoint in checkpoints)
        {
            await CompareAsync(checkpoint, cancel);
        }

        var covered = checkpoints.SelectMany(checkpoint => checkpoint.Heads).Select(head => head.Lab);
        outcome.Notes.AddRange(outcome.Checkpoint.Heads.Select(head => head.Lab).Except(covered)
            .Select(bare => $"No checkpoint covers '{bare}', so a cut-off or wholly rewritten chain would not show."));
        outcome.Notes.AddRange((await StoreSchema.UnguardedAsync(connection, cancel))
            .Select(table => $"The database no longer refuses changes to {table}: its trigger was dropped or disabled."));
    }

    private async Task FollowLinksAsync(CancellationToken cancel)
    {
        const int EventAt = StoredRows.LinkColumnCount, RestAt = EventAt + StoredRows.EventColumnCount;
        var before = new ChainLink();
        var rows = connection.StreamAsync(
            $"""
            select {StoredRows.LinkColumns}, {StoredRows.EventColumns},
                   e.is_archived is not false or e.bdata is not null, e.mt_dotnet_type,
                   (select encode(sha256(f.content), 'hex') from congener.raw_files f
                    where c.type = 'file' and f.lab = c.lab and f.sha256 = c.content limit 1),
                   (select n.data -> 'file' ->> 'name' from congener.mt_events n
                    where c.type = 'file' and n.tenant_id = c.lab and n.stream_id = 'file/' || c.content limit 1)
            from congener.chain c
            left join congener.mt_events e on e.tenant_id = c.lab and e.stream_id = c.stream and e.version = c.version
            where $1 in ('', c.lab) order by c.lab, c.place
            """,
            [lab], cancel);
        await foreach (var row in rows)
        {
            var link = StoredRows.Link(row);
            var what = link.IsFile
                ? FileName(row.Text(RestAt + 3), link.Content)
                : EventName(link.Type, link.Version, link.Stream);
            CheckLink(link, before.Lab == link.Lab ? before : new ChainLink(), what);
            if (link.IsFile)
            {
                CheckFile(link, row.Text(RestAt + 2), what);
            }
            else
            {
                // Marten hides an archived event, and prefers its binary data and its class to what is hashed.
                var disguised = row.GetBoolean(RestAt)
                    || EventOfClass.GetValueOrDefault(row.Text(RestAt + 1), link.Type) != link.Type;
                CheckEvent(link, row.IsDBNull(EventAt) ? null : StoredRows.Event(row, EventAt), disguised, what);
            }

            before = link;
        }
    }

    private void CheckLink(ChainLink link, ChainLink before, string what)
    {
        if (link.Place > before.Place + 1)
        {
            Report(Tampering.Removed, link.Lab, before.Place + 1, Span(before.Place + 1, link.Place - 1),
                $"Missing from the chain, just before {what}.");
        }
        else if (link.Place <= before.Place)
        {
            Report(Tampering.Inserted, link.Lab, link.Place, what, "Another record has taken this place too.");
        }
        else if (CanonicalHash.Of(link, before.Hash) != link.Hash)
        {
            Report(Tampering.Rewritten, link.Lab, link.Place, what,
                "Its link does not follow from the one before it: one of the two was replaced or moved.");
        }
    }

    private void CheckFile(ChainLink link, string sha256, string what)
    {
        outcome.RawFiles++;
        if (sha256.Length == 0)
        {
            Report(Tampering.Removed, link.Lab, link.Place, what, "The file is no longer in the store.");
        }
        else if (sha256 != link.Content)
        {
            Report(Tampering.Changed, link.Lab, link.Place, what, $"Its bytes now have the SHA-256 {sha256}.");
        }
    }

    private void CheckEvent(ChainLink link, StoredEvent? stored, bool disguised, string what)
    {
        outcome.Events++;
        if (stored is null)
        {
            Report(Tampering.Removed, link.Lab, link.Place, what, "The event is no longer in the store.");
        }
        else if (stored.Sequence != link.Sequence)
        {
            Report(Tampering.Reordered, link.Lab, link.Place, what,
                Invariant($"It was stored with the sequence number {link.Sequence}, and now has {stored.Sequence}."));
        }
        else if (!Matches(stored, link))
        {
            Report(Tampering.Changed, link.Lab, link.Place, what, "Its data, type, user or time is not what was stored.");
        }
        else if (disguised)
        {
            Report(Tampering.Changed, link.Lab, link.Place, what, "It was marked to be hidden, or read as something else.");
        }
    }

    private async Task FindUnchainedAsync(CancellationToken cancel)
    {
        var events = connection.StreamAsync(
            """
            select e.tenant_id, e.type, e.version, e.stream_id, e.user_name from congener.mt_events e
            where $1 in ('', e.tenant_id) and not exists (
                select from congener.chain c where c.lab = e.tenant_id and c.stream = e.stream_id and c.version = e.version)
            order by e.seq_id
            """,
            [lab], cancel);
        await foreach (var row in events)
        {
            Report(Tampering.Inserted, row.Text(0), 0, EventName(row.Text(1), row.GetInt64(2), row.Text(3)),
                $"It is in no link of the chain. It claims to be by '{row.Text(4)}'.");
        }

        var files = connection.StreamAsync(
            """
            select f.lab, f.sha256 from congener.raw_files f
            where $1 in ('', f.lab) and not exists (
                select from congener.chain c where c.lab = f.lab and c.type = 'file' and c.content = f.sha256)
            """,
            [lab], cancel);
        await foreach (var row in files)
        {
            Report(Tampering.Inserted, row.Text(0), 0, FileName("", row.Text(1)), "It is in no link of the chain.");
        }
    }

    private async Task CompareAsync(Checkpoint checkpoint, CancellationToken cancel)
    {
        var taken = Invariant($"the checkpoint of {checkpoint.Time?.ToDateTime():yyyy-MM-dd HH:mm:ss} UTC");
        foreach (var head in checkpoint.Heads.Where(head => lab.Length == 0 || head.Lab == lab))
        {
            var records = outcome.Checkpoint.Heads.FirstOrDefault(now => now.Lab == head.Lab)?.Records ?? 0;
            if (records < head.Records)
            {
                Report(Tampering.CutOff, head.Lab, records + 1, Span(records + 1, head.Records),
                    Invariant($"The lab has {records} records, and had {head.Records} at {taken}."));
            }
            else if (!await HashChain.HoldsAsync(connection, head, cancel))
            {
                Report(Tampering.Rewritten, head.Lab, head.Records, Span(1, head.Records),
                    $"These are not the records that the lab had at {taken}.");
            }
        }
    }

    private static bool Matches(StoredEvent stored, ChainLink link)
    {
        try
        {
            return CanonicalHash.Of(stored) == link.Content;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static string EventName(string type, long version, string stream) =>
        Invariant($"{type[(type.LastIndexOf('.') + 1)..]}, version {version} of {stream}");

    private static string FileName(string name, string sha256) => name.Length > 0
        ? $"raw file {name} ({sha256})"
        : $"raw file {sha256}";

    private static string Span(long first, long last) => first == last
        ? Invariant($"record {first}")
        : Invariant($"records {first} to {last}");

    private void Report(Tampering kind, string ofLab, long record, string what, string detail)
    {
        if (outcome.Findings.Count < MostFindings)
        {
            outcome.Findings.Add(new Finding { Kind = kind, Lab = ofLab, Record = record, What = what, Detail = detail });
        }
        else
        {
            outcome.MoreFindings++;
        }
    }
}
