using Google.Protobuf;
using Google.Protobuf.Reflection;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>A row of a read model. Rows are ordered by <see cref="Sort"/>, then by when they first appeared.</summary>
/// <param name="Data">Null removes the row.</param>
public sealed record Row<T>(string Id, T? Data)
    where T : class, IMessage<T>
{
    /// <summary>What a listing may select by.</summary>
    public string Group { get; init; } = "";

    public string Sort { get; init; } = "";

    /// <summary>The names that a search finds the row by. An amendment that has some replaces them.</summary>
    public IEnumerable<string> FoundBy { get; init; } = [];

    /// <summary>Merges the fields that are set into the row that is there, as protobuf merges messages.</summary>
    public bool Amends { get; init; }

    /// <summary>
    /// The numbers of the text fields that an amendment replaces even where it leaves them empty. A merge alone cannot clear.
    /// </summary>
    public IReadOnlyList<int> Replaces { get; init; } = [];
}

/// <summary>
/// An index over a service's own events, written in their transaction. Its rows follow from each event alone,
/// so it can be rebuilt by replaying them.
/// </summary>
public abstract class ReadModel(string name)
{
    public string Name => name;

    /// <summary>Raise it when the same events would give other rows. The next start then makes the rows anew.</summary>
    public int Version { get; init; } = 1;

    internal abstract void Project(NpgsqlBatch batch, string lab, Recorded stored);
}

public sealed class ReadModel<T>(string name, Func<Recorded, IEnumerable<Row<T>>> rows) : ReadModel(name)
    where T : class, IMessage<T>, new()
{
    internal override void Project(NpgsqlBatch batch, string lab, Recorded stored)
    {
        foreach (var row in rows(stored))
        {
            var words = SearchText.Of(row.FoundBy);
            if (row.Data is null)
            {
                batch.Add("delete from congener.read_models where lab = $1 and model = $2 and id = $3", lab, Name, row.Id);
            }
            else if (row.Amends)
            {
                batch.Add(
                    """
                    update congener.read_models set data = data || $4, words = coalesce(nullif($5, ''), words)
                    where lab = $1 and model = $2 and id = $3
                    """,
                    lab, Name, row.Id, Amendment(row.Data, row.Replaces), words);
            }
            else
            {
                batch.Add(
                    """
                    insert into congener.read_models values ($1, $2, $3, $4, $5, $6, $7, $8)
                    on conflict (lab, model, id) do update set grouping = $4, sort = $5, data = $7, words = $8
                    """,
                    lab, Name, row.Id, row.Group, row.Sort, stored.Sequence, row.Data.ToByteArray(), words);
            }
        }
    }

    // Protobuf leaves an empty text out, and of a field that stands twice it reads the last.
    private static byte[] Amendment(T data, IReadOnlyList<int> replaced)
    {
        using var bytes = new MemoryStream();
        using var output = new CodedOutputStream(bytes);
        foreach (var number in replaced)
        {
            if (data.Descriptor.FindFieldByNumber(number)
                is not { FieldType: FieldType.String, IsRepeated: false, HasPresence: false })
            {
                throw new InvalidOperationException($"Field {number} of {data.Descriptor.Name} is no plain text.");
            }

            output.WriteTag(number, WireFormat.WireType.LengthDelimited);
            output.WriteString("");
        }

        data.WriteTo(output);
        output.Flush();
        return bytes.ToArray();
    }
}
