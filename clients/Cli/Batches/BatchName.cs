using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Cli.Batches;

/// <summary>How a person names a batch on record: by its id, the start of its id, its name, or "last".</summary>
internal static class BatchName
{
    private const int IdLength = 16;
    private const int ShortestPrefix = 4;
    private const int MostListed = 10;

    public static Argument<string> Argument() =>
        new("BATCH") { Description = "A batch's id or its first digits, its name, or 'last'." };

    public static Argument<string> SolutionArgument() =>
        new("NAME@BATCH") { Description = "A solution, and its batch by id, by name or as 'last'." };

    public static async Task<(string Name, string BatchId)> SolutionAsync(Call call, string given) =>
        given.LastIndexOf('@') is > 0 and var at
            ? (given[..at], await ResolveAsync(call, given[(at + 1)..]))
            : throw new BadInputException($"Name the batch too, as in {given}@last. See 'congener standard list'.");

    /// <summary>Puts the whole id in place of a batch's name in NAME@BATCH. A name alone stays as it is.</summary>
    public static async Task<string> ResolveInSolutionAsync(Call call, string solution) =>
        solution.LastIndexOf('@') > 0 && await SolutionAsync(call, solution) is var (name, id) ? $"{name}@{id}" : solution;

    public static async Task<string> ResolveAsync(Call call, string given)
    {
        if (given.Length == IdLength && given.All(char.IsAsciiHexDigitLower))
        {
            return given;
        }

        var batches = (await call.ConnectAsync()).Batches;
        async Task<IList<BatchSummary>> NewestAsync(int count) =>
            (await batches.ListBatchesAsync(new() { PageSize = count }, cancellationToken: call.Cancel)).Batches;
        bool Fits(BatchSummary batch) => batch.Name.Equals(given, StringComparison.OrdinalIgnoreCase)
            || (given.Length >= ShortestPrefix && batch.BatchId.StartsWith(given, StringComparison.OrdinalIgnoreCase));

        if (given == "last")
        {
            return await NewestAsync(1) is [var last] ? last.BatchId : throw Unknown(given, "");
        }

        var search = new ListBatchesRequest { Search = given, PageSize = Paging.Largest };
        var fitting = await Pages.AllAsync(batches.ListBatchesAsync, search, page => page.Batches, call.Cancel)
            .Where(Fits).Select(batch => batch.BatchId).Take(MostListed).ToListAsync(call.Cancel);
        return fitting switch
        {
            [var only] => only,
            [] => throw Unknown(
                given, Spelling.Suggest(given, (await NewestAsync(Paging.Largest)).Select(batch => batch.Name).Append("last"))),
            _ => throw new BadInputException($"'{given}' fits several batches. Give the id: {string.Join(", ", fitting)}."),
        };
    }

    private static BadInputException Unknown(string given, string suggestion) =>
        new($"There is no batch '{given}'.{suggestion} See 'congener batch list'.");
}
