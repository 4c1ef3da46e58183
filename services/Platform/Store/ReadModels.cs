using System.Buffers.Text;
using System.Globalization;
using System.Text;
using Congener.Metrology;
using Google.Protobuf;
using Npgsql;

namespace Congener.Platform.Store;

/// <param name="Size">0 is the default of 50; more than 1000 is 1000.</param>
/// <param name="Token">From the page before.</param>
public sealed record PageRequest(int Size = 0, string Token = "")
{
    public const int Largest = 1000;

    public int Count => Size switch
    {
        < 0 => throw new BadInputException("The page size is negative."),
        0 => 50,
        _ => Math.Min(Size, Largest),
    };

    /// <summary>Null lists every group.</summary>
    public string? Group { get; init; }

    /// <summary>Words that must each be part of a name that the row is found by, in any case.</summary>
    public string Search { get; init; } = "";

    public bool NewestFirst { get; init; }

    /// <summary>The sort key at which the first page starts; newest first, it starts below it. Empty starts at the end.</summary>
    public string From { get; init; } = "";
}

/// <param name="NextToken">Empty on the last page.</param>
public sealed record Page<T>(IReadOnlyList<T> Items, string NextToken);

/// <summary>Queries read models. Without a search, a page costs the same however long the history is.</summary>
public sealed class ReadModels(NpgsqlDataSource database)
{
    /// <summary>The rows that exist, by id.</summary>
    public async Task<Dictionary<string, T>> GetAsync<T>(
        ReadModel<T> model, string lab, IEnumerable<string> ids, CancellationToken cancel)
        where T : class, IMessage<T>, new() =>
        (await database.QueryAsync(
            "select id, data from congener.read_models where lab = $1 and model = $2 and id = any($3)",
            [lab, model.Name, ids.ToArray()], row => KeyValuePair.Create(row.GetString(0), Parse<T>(row, 1)), cancel))
        .ToDictionary();

    public async Task<Page<T>> ListAsync<T>(ReadModel<T> model, string lab, PageRequest page, CancellationToken cancel)
        where T : class, IMessage<T>, new()
    {
        var size = page.Count;
        var (beyond, order) = page.NewestFirst ? ("<", "desc") : (">", "asc");
        var (sort, position, id) = page.Token.Length > 0 ? ReadToken(page.Token) : (page.From, 0, "");

        // A statement is planned once, so each choice of conditions has a text of its own.
        var inGroup = page.Group is null ? "" : "and grouping = $3";
        var fromPlace = page is { Token: "", From: "" } ? "" : $"and (sort, position, id) {beyond} ($4, $5, $6)";
        var terms = SearchText.Terms(page.Search);
        var found = terms.Length == 0 ? "" : "and not exists (select from unnest($8) as term where strpos(words, term) = 0)";
        var rows = await database.QueryAsync(
            $"""
            select data, sort, position, id from congener.read_models
            where lab = $1 and model = $2 {inGroup} {fromPlace} {found}
            order by sort {order}, position {order}, id {order} limit $7
            """,
            [lab, model.Name, page.Group ?? "", sort, position, id, size + 1, terms],
            row => Tuple.Create(Parse<T>(row, 0), WriteToken(row.GetString(1), row.GetInt64(2), row.GetString(3))),
            cancel);
        return new Page<T>([.. rows.Take(size).Select(row => row.Item1)], rows.Count > size ? rows[size - 1].Item2 : "");
    }

    /// <summary>Every row of a group, or of the model, oldest first.</summary>
    public async Task<List<T>> AllAsync<T>(ReadModel<T> model, string lab, string? group, CancellationToken cancel)
        where T : class, IMessage<T>, new()
    {
        var all = new List<T>();
        var token = "";
        do
        {
            var page = await ListAsync(model, lab, new PageRequest(PageRequest.Largest, token) { Group = group }, cancel);
            all.AddRange(page.Items);
            token = page.NextToken;
        }
        while (token.Length > 0);
        return all;
    }

    private static T Parse<T>(NpgsqlDataReader row, int column)
        where T : IMessage<T>, new()
    {
        var message = new T();
        message.MergeFrom(row.GetFieldValue<byte[]>(column));
        return message;
    }

    // Stored text cannot hold a NUL, so it parts the fields.
    private static string WriteToken(string sort, long position, string id) => Base64Url.EncodeToString(
        Encoding.UTF8.GetBytes(string.Create(CultureInfo.InvariantCulture, $"{sort}\0{position}\0{id}")));

    private static (string Sort, long Position, string Id) ReadToken(string token) =>
        Base64Url.IsValid(token)
        && Encoding.UTF8.GetString(Base64Url.DecodeFromChars(token)).Split('\0') is [var sort, var number, var id]
        && long.TryParse(number, CultureInfo.InvariantCulture, out var position)
            ? (sort, position, id)
            : throw new BadInputException("The page token is not one that this service gave.");
}
