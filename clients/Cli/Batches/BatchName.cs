using System.CommandLine;
using Congener.Acquisition.V1;
using Congener.Cli.Common;
using Congener.Metrology;

namespace Congener.Cli.Batches;

/// <summary>How a person names a batch on record: by its id, the start of its id, its name, or "last".</summary>
internal static class BatchName
{
    private const int IdLength = 16;
    private const int ShortestPrefix = 4;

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

    /// <summary>Anything but a whole id is sought among the newest thousand.</summary>
    public static async Task<string> ResolveAsync(Call call, string given)
    {
        if (given.Length == IdLength && given.All(char.IsAsciiHexDigitLower))
        {
            return given;
        }

        var request = new ListBatchesRequest { PageSize = given == "last" ? 1 : Paging.Largest };
        var recent = await (await call.ConnectAsync()).Batches.ListBatchesAsync(request, cancellationToken: call.Cancel);
        var fitting = recent.Batches.Where(batch =>
            given == "last" || batch.Name.Equals(given, StringComparison.OrdinalIgnoreCase)
            || (given.Length >= ShortestPrefix && batch.BatchId.StartsWith(given, StringComparison.OrdinalIgnoreCase))).ToList();
        return fitting switch
        {
            [var only] => only.BatchId,
            [] => throw new BadInputException($"There is no batch '{given}'."
                + (given == "last" ? "" : Spelling.Suggest(given, recent.Batches.Select(batch => batch.Name).Append("last")))
                + " See 'congener batch list'."),
            _ => throw new BadInputException(
                $"'{given}' fits several batches. "
                + $"Give the id: {string.Join(", ", fitting.Take(10).Select(batch => batch.BatchId))}."),
        };
    }
}
