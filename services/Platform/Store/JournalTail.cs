using System.Globalization;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Store.V1;
using Npgsql;

namespace Congener.Platform.Store;

/// <summary>
/// Follows a lab's chain from a cursor. A link's place is given under the lab's lock on appending, so a link never appears
/// before one that was already seen.
/// </summary>
public sealed class JournalTail(NpgsqlDataSource database)
{
    private const int HashDigits = 16;

    /// <summary>The hash tells this link from one that has the same place in another lab, or after a restore.</summary>
    public static string CursorOf(ChainLink link) =>
        string.Create(CultureInfo.InvariantCulture, $"{link.Place}-{link.Hash[..HashDigits]}");

    /// <summary>At most so many links of these types after the cursor, and the cursor of the end of the chain.</summary>
    /// <exception cref="NotAllowedException">The chain does not have the cursor's link.</exception>
    public async Task<(List<ChainLink> Links, string End)> ReadAsync(
        string lab, string cursor, IEnumerable<string> types, int most, CancellationToken cancel)
    {
        // One snapshot for the cursor's own link, the last one, and those that are wanted.
        var place = PlaceOf(cursor);
        var wanted = types.ToArray();
        var links = await database.QueryAsync(
            $"""
            (select {StoredRows.LinkColumns} from congener.chain c where lab = $1 and place = $2)
            union (select {StoredRows.LinkColumns} from congener.chain c where lab = $1 order by place desc limit 1)
            union (select {StoredRows.LinkColumns} from congener.chain c
                   where lab = $1 and place > $2 and type = any($3) order by place limit $4)
            order by place
            """,
            [lab, place, wanted, most], StoredRows.Link, cancel);
        if (cursor.Length > 0 && !links.Exists(link => CursorOf(link) == cursor))
        {
            throw new NotAllowedException(
                "This lab's records do not have that cursor: it is another lab's, or the store was restored from an older "
                + "backup. Read from the beginning, and compare with what you hold.");
        }

        return (
            [.. links.Where(link => link.Place > place && wanted.Contains(link.Type)).Take(most)],
            links is [.., var last] ? CursorOf(last) : "");
    }

    private static long PlaceOf(string cursor) =>
        cursor.Length == 0 ? 0
        : cursor.Split('-') is [var number, { Length: HashDigits }]
            && long.TryParse(number, NumberStyles.None, CultureInfo.InvariantCulture, out var place) ? place
        : throw new BadInputException("The cursor is not one that this service gave.");
}
