using System.CommandLine;

namespace Congener.Cli.Common;

/// <summary>The options of a verb that lists one page.</summary>
internal sealed class Paging(string things)
{
    private readonly Option<int> count = new("--count")
    {
        Description = $"How many {things}, at most 1000.",
        DefaultValueFactory = _ => 50,
    };

    private readonly Option<string> page =
        new("--page") { Description = "Go on where an earlier list stopped.", HelpName = "TOKEN" };

    public Symbol[] Options => [count, page];

    public static ExitStatus End(Call call, string nextToken)
    {
        if (nextToken.Length > 0)
        {
            call.Say($"There are more: --page {nextToken}");
        }

        return ExitStatus.Done;
    }

    public int Size(Call call) => call.Get(count);

    public string Token(Call call) => call.Get(page) ?? "";
}
