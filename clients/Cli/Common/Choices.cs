using System.CommandLine;
using System.CommandLine.Parsing;
using Congener.Metrology;

namespace Congener.Cli.Common;

/// <summary>Values that are one of a few words. Letter case does not count, and a near miss gets a suggestion.</summary>
internal static class Choices
{
    public static Option<string> OneOf(this Option<string> option, params string[] words)
    {
        option.HelpName = string.Join('|', words);
        option.CompletionSources.Add(words);
        option.CustomParser = given => Choose(given, option.Name, words);
        return option;
    }

    public static Argument<string> OneOf(this Argument<string> argument, params string[] words)
    {
        argument.HelpName = argument.Name;
        argument.Description += $" One of {string.Join(", ", words)}.";
        argument.CompletionSources.Add(words);
        argument.CustomParser = given => Choose(given, argument.Name, words);
        return argument;
    }

    /// <summary>Null, with an error for the parser to report, if it is none of them.</summary>
    public static string? Choose(ArgumentResult given, string what, string[] words)
    {
        var typed = given.Tokens[0].Value;
        foreach (var word in words)
        {
            if (word.Equals(typed, StringComparison.OrdinalIgnoreCase))
            {
                return word;
            }
        }

        given.AddError(Refusal(what, typed, words));
        return null;
    }

    private static string Refusal(string what, string typed, string[] words) =>
        $"{what} is {string.Join(", ", words[..^1])} or {words[^1]}, not '{typed}'.{Spelling.Suggest(typed, words)}";
}
