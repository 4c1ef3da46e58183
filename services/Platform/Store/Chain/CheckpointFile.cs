using System.Text;
using Congener.Metrology;
using Congener.Store.V1;
using Google.Protobuf;
using Npgsql;

namespace Congener.Platform.Store.Chain;

/// <summary>A checkpoint on disk, as JSON.</summary>
public static class CheckpointFile
{
    private const int LargestBytes = 4 << 20;

    /// <exception cref="BadInputException">The file is absent, or is not a checkpoint.</exception>
    public static Checkpoint Read(string path)
    {
        if (!File.Exists(path))
        {
            throw new BadInputException($"There is no checkpoint '{path}'.");
        }

        var refusal = $"'{path}' is not a checkpoint, or is damaged.";
        try
        {
            return new FileInfo(path).Length <= LargestBytes
                && Checkpoint.Parser.ParseJson(File.ReadAllText(path)) is { Time: not null } checkpoint
                && checkpoint.Heads.All(head => head is { Lab.Length: > 0, Records: > 0, Hash.Length: 64 })
                    ? checkpoint
                    : throw new BadInputException(refusal);
        }
        catch (Exception error) when (error is InvalidJsonException or InvalidProtocolBufferException)
        {
            throw new BadInputException(refusal, error);
        }
    }

    public static Task WriteAsync(string path, Checkpoint checkpoint)
    {
        var json = new JsonFormatter(JsonFormatter.Settings.Default.WithIndentation()).Format(checkpoint);
        return AtomicFile.WriteAsync(
            path, ownerOnly: false, file => file.WriteAsync(Encoding.UTF8.GetBytes(json + "\n")).AsTask());
    }

    /// <summary>
    /// Moves the checkpoint up to where the chains end now. A lab whose chain no longer passes through it keeps its old
    /// head, so that later work never wipes out the evidence.
    /// </summary>
    /// <returns>Those labs.</returns>
    /// <exception cref="BadInputException">The file is damaged. It is left as it is.</exception>
    public static async Task<IReadOnlyList<string>> AdvanceAsync(NpgsqlDataSource database, string path, CancellationToken cancel)
    {
        await using var connection = await database.OpenConnectionAsync(cancel);
        await using var transaction = await connection.BeginTransactionAsync(cancel);
        await connection.ExecuteAsync("select pg_advisory_xact_lock(hashtextextended('checkpoint', 0))", [], cancel);
        var old = File.Exists(path) ? Read(path) : new Checkpoint();
        var now = await HashChain.HeadsAsync(connection, null, cancel);
        var broken = new List<ChainHead>();
        foreach (var head in old.Heads.Except(now.Heads))
        {
            if (!await HashChain.HoldsAsync(connection, head, cancel))
            {
                broken.Add(head);
            }
        }

        var heads = broken.UnionBy(now.Heads, head => head.Lab).ToList();
        if (!heads.ToHashSet().SetEquals(old.Heads))
        {
            await WriteAsync(path, new Checkpoint { Time = broken.Count > 0 ? old.Time : now.Time, Heads = { heads } });
        }

        return broken.ConvertAll(head => head.Lab);
    }
}
