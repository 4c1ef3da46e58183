using System.CommandLine;
using System.CommandLine.Parsing;
using Congener.Metrology;

namespace Congener.Cli.Common;

/// <summary>Words a mistake on the command line.</summary>
internal static class Usage
{
    public static string Explain(ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var help = $"See '{Path(parsed.CommandResult)} --help'.";
        if (parsed.UnmatchedTokens is [var stray, ..])
        {
            var known = stray.StartsWith('-')
                ? command.Options.Concat(parsed.RootCommandResult.Command.Options).Select(option => option.Name)
                : command.Subcommands.Select(verb => verb.Name);
            return $"'{TextTable.Printable(stray)}' is not understood here.{Spelling.Suggest(stray, known)} {help}";
        }

        return command.Subcommands.Count > 0 && command.Action is null && parsed.Errors.Count == 1
            ? $"Add one of: {string.Join(", ", command.Subcommands.Select(verb => verb.Name))}. {help}"
            : string.Join(Environment.NewLine, [.. parsed.Errors.Select(mistake => mistake.Message), help]);
    }

    private static string Path(CommandResult verb) =>
        verb.Parent is CommandResult parent ? $"{Path(parent)} {verb.Command.Name}" : "congener";
}
