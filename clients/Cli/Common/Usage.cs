using System.CommandLine;
using System.CommandLine.Invocation;
using System.CommandLine.Parsing;
using Congener.Metrology;

namespace Congener.Cli.Common;

/// <summary>Finds and words a mistake on the command line.</summary>
internal static class Usage
{
    /// <summary>Null if the command can be run.</summary>
    public static string? Mistake(ParseResult parsed)
    {
        var stray = Stray(parsed);
        return stray is not null || parsed.Action is ParseErrorAction ? Explain(parsed, stray) : null;
    }

    private static string? Stray(ParseResult parsed)
    {
        // The parser takes a mistyped option for an argument, and then blames the option's value.
        foreach (var token in parsed.CommandResult.Tokens)
        {
            if (token is { Type: TokenType.Argument, Value: ['-', '-', _, ..] } && !FollowsDoubleDash(parsed, token))
            {
                return token.Value;
            }
        }

        // Under --help it lets anything pass, and would answer a mistyped verb with the help of its group.
        var isGroup = parsed.CommandResult.Command.Action is null;
        return parsed.UnmatchedTokens is [var first, ..] && (isGroup || parsed.Action is ParseErrorAction) ? first : null;
    }

    private static bool FollowsDoubleDash(ParseResult parsed, Token token) =>
        parsed.Tokens.TakeWhile(earlier => !ReferenceEquals(earlier, token)).Any(earlier => earlier.Type == TokenType.DoubleDash);

    private static string Explain(ParseResult parsed, string? stray)
    {
        var command = parsed.CommandResult.Command;
        var help = $"See '{Path(parsed.CommandResult)} --help'.";
        if (stray is not null)
        {
            return TextTable.Printable($"'{stray}' is not understood here.{Suggest(stray, parsed)} {help}");
        }

        return command.Subcommands.Count > 0 && command.Action is null && parsed.Errors.Count == 1
            ? $"Add one of: {string.Join(", ", command.Subcommands.Select(verb => verb.Name))}. {help}"
            : string.Join(Environment.NewLine, [.. parsed.Errors.Select(mistake => TextTable.Printable(mistake.Message)), help]);
    }

    private static string Suggest(string stray, ParseResult parsed)
    {
        var command = parsed.CommandResult.Command;
        var options = command.Options.Concat(parsed.RootCommandResult.Command.Options).Select(option => option.Name);
        var verbs = stray.StartsWith('-') ? [] : command.Subcommands;
        var groups = verbs.Where(group => group.Subcommands.Any(verb => verb.Name == stray)).ToList();
        return groups is [var only]
            ? $" Did you mean '{only.Name} {stray}'?"
            : Spelling.Suggest(stray.Split('=')[0], verbs.Select(verb => verb.Name).Concat(options));
    }

    private static string Path(CommandResult verb) =>
        verb.Parent is CommandResult parent ? $"{Path(parent)} {verb.Command.Name}" : "congener";
}
