using System.CommandLine;
using Congener.Calibration.V1;
using Congener.Cli.Batches;
using Congener.Cli.Common;

namespace Congener.Cli.Standards;

/// <summary>Solutions to prepare, as typed on the command line: NAME [from STOCK][: COMPOUND=CONTENT, ...].</summary>
internal sealed class TargetOptions
{
    public Argument<string[]> Targets { get; } = new("TARGET")
    {
        Description = "A solution of the method, or your own: \"Stock: methanol=4000, 1-propanol=2000\" or "
            + "\"Low from Stock: methanol=100\". Contents are in the unit of the results.",
        Arity = ArgumentArity.ZeroOrMore,
        DefaultValueFactory = _ => [],
    };

    public Option<string> Tolerance { get; } = new("--tolerance")
    {
        Description = "How far a content may be from your own target. The default is 5.",
        HelpName = "PERCENT",
    };

    public static Option<string[]> Blank() => new("--blank")
    {
        Description = "What the spirit already holds, in the unit of the results.",
        HelpName = "COMPOUND=CONTENT",
    };

    public static double? Number(Call call, Option<string> option) =>
        call.Get(option) is { } text ? Numbers.Parse(text, option.Name) : null;

    public async Task<List<Target>> ReadAsync(Call call)
    {
        var targets = new List<Target>();
        foreach (var typed in call.Get(Targets))
        {
            var halves = typed.Split(':', 2, StringSplitOptions.TrimEntries);
            var (head, contents) = halves is [var alone] && alone.Contains('=') ? ("Standard", halves) : (halves[0], halves[1..]);
            var names = head.Split(" from ", 2, StringSplitOptions.TrimEntries);
            var target = new Target
            {
                Name = names[0],
                MadeFrom = names is [_, var stock] ? await BatchName.ResolveInSolutionAsync(call, stock) : "",
                Contents = { TypedPairs.Numbers(contents) },
            };
            if (Number(call, Tolerance) is { } percent)
            {
                target.TolerancePercent = percent;
            }

            targets.Add(target);
        }

        return targets;
    }
}
