using System.Data;
using System.Runtime.CompilerServices;
using Congener.Metrology;
using Congener.Store.V1;
using Google.Protobuf;
using Google.Protobuf.WellKnownTypes;
using Npgsql;

namespace Congener.Platform.Store.Backup;

/// <summary>Writes every lab's records to one file, from one snapshot, so work may go on meanwhile.</summary>
public static class StoreBackup
{
    // A step's claim on its work is an open transaction, so work in hand is still in the snapshot. A subscription queues work
    // in the transaction that moves its position. Between them they hold everything that is left to do.
    private static readonly (string Query, Func<NpgsqlDataReader, BackupEntry> Read)[] Sections =
    [
        ("select now()", row =>
            new() { Header = new() { Time = row.GetDateTime(0).ToTimestamp(), EngineVersion = Engine.Version } }),
        ("select tenant_id, id, version, created, timestamp from congener.mt_streams order by tenant_id, id", row => new()
        {
            Stream = new()
            {
                Lab = row.Text(0),
                Name = row.Text(1),
                Version = row.GetInt64(2),
                CreateTime = row.GetDateTime(3).ToTimestamp(),
                UpdateTime = row.GetDateTime(4).ToTimestamp(),
            },
        }),
        ($"select {StoredRows.EventColumns} from congener.mt_events e order by seq_id", row =>
            new() { Event = StoredRows.Event(row) }),
        ("select lab, sha256, content from congener.raw_files", row => new()
        {
            File = new()
            {
                Lab = row.Text(0),
                Sha256 = row.Text(1),
                Content = UnsafeByteOperations.UnsafeWrap(row.GetFieldValue<byte[]>(2)),
            },
        }),
        ($"select {StoredRows.LinkColumns} from congener.chain c order by lab, place", row =>
            new() { Link = StoredRows.Link(row) }),
        ("select step, lab, key from congener.work group by step, lab, key order by min(id)",
            row => new() { Work = new() { Step = row.Text(0), Lab = row.Text(1), Key = row.Text(2) } }),
        ("select name, last_seq_id from congener.mt_event_progression where name not like 'HighWater%'",
            row => new() { Position = new() { Name = row.Text(0), Sequence = row.GetInt64(1) } }),
    ];

    public static Task<BackupContents> WriteAsync(NpgsqlDataSource database, string path, CancellationToken cancel) =>
        BackupFile.WriteAsync(path, EntriesAsync(database, cancel), cancel);

    private static async IAsyncEnumerable<BackupEntry> EntriesAsync(
        NpgsqlDataSource database, [EnumeratorCancellation] CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var snapshot = await connection.BeginTransactionAsync(IsolationLevel.RepeatableRead, cancel);
        foreach (var (query, read) in Sections)
        {
            await foreach (var row in connection.StreamAsync(query, [], cancel))
            {
                yield return read(row);
            }
        }
    }
}
