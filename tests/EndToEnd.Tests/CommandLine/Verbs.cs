using System.CommandLine;
using Congener.Cli;

namespace Congener.EndToEnd.Tests.CommandLine;

internal static class Verbs
{
    /// <summary>The root, every group and every verb, each with the words that call it.</summary>
    public static IEnumerable<(string Path, Command Command)> All() => Below("congener", CongenerTool.Verbs());

    private static IEnumerable<(string, Command)> Below(string path, Command command) =>
        command.Subcommands.SelectMany(verb => Below($"{path} {verb.Name}", verb)).Prepend((path, command));
}
