using Congener.Store.V1;
using Google.Protobuf.WellKnownTypes;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>Reads events and links straight from their tables, whatever has been done to them.</summary>
internal static class StoredRows
{
    /// <summary>Of mt_events as "e". A time is held to what .NET can represent.</summary>
    public const string EventColumns = """
        e.seq_id, e.tenant_id, e.stream_id, e.version, e.type, e.data::text,
        least(greatest(e.timestamp, '0001-01-02Z'), '9999-01-01Z'), e.user_name, e.id::text, e.correlation_id
        """;

    public const int EventColumnCount = 10;

    /// <summary>Of the chain as "c".</summary>
    public const string LinkColumns = "c.lab, c.place, c.seq_id, c.stream, c.version, c.type, c.content, c.hash";

    public const int LinkColumnCount = 8;

    public static StoredEvent Event(NpgsqlDataReader row, int first = 0) => new()
    {
        Sequence = row.GetInt64(first),
        Lab = row.Text(first + 1),
        Stream = row.Text(first + 2),
        Version = row.GetInt64(first + 3),
        Type = row.Text(first + 4),
        Json = row.Text(first + 5),
        Time = row.GetDateTime(first + 6).ToTimestamp(),
        User = row.Text(first + 7),
        Id = row.Text(first + 8),
        CorrelationId = row.Text(first + 9),
    };

    public static ChainLink Link(NpgsqlDataReader row) => new()
    {
        Lab = row.Text(0),
        Place = row.GetInt64(1),
        Sequence = row.GetInt64(2),
        Stream = row.Text(3),
        Version = row.GetInt64(4),
        Type = row.Text(5),
        Content = row.Text(6),
        Hash = row.Text(7),
    };

    public static string Text(this NpgsqlDataReader row, int column) => row.IsDBNull(column) ? "" : row.GetString(column);
}
