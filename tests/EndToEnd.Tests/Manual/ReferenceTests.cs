using System.CommandLine;
using System.CommandLine.Parsing;
using System.Text.RegularExpressions;
using Congener.Cli;
using Congener.PrivatePostgres;

namespace Congener.EndToEnd.Tests.Manual;

/// <summary>Whatever a page points to exists.</summary>
public sealed partial class ReferenceTests
{
    private static readonly List<Page> Pages = [.. Page.All];

    private readonly RootCommand root = CongenerTool.Verbs();

    // The program takes this verb before its parser sees it.
    public ReferenceTests() => root.Subcommands.Add(new Command(ClusterProgram.Verb));

    [Fact]
    public void Every_link_leads_to_a_file_and_a_heading() => NoneOf(
        from page in Pages
        from link in page.Links
        where !Path.Exists(link.File) || (link.Anchor.Length > 0 && !Page.Read(link.File).Anchors.Contains(link.Anchor))
        select $"{page.Name}: {link.Url}");

    [Fact]
    public void Every_page_is_listed_in_the_readme_or_among_the_methods()
    {
        var listed = Page.Read("README.md").Links.Concat(Page.Read("docs/methods.md").Links).Select(link => link.File);

        NoneOf(Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories).Except(listed));
    }

    [Fact]
    public void Every_path_into_the_repository_exists() => NoneOf(
        from page in Pages
        from code in page.Spans.Concat(page.CodeLines)
        from path in RepositoryPath().Matches(code).Select(match => match.Value)
        where !Path.Exists(Repository.PathOf(path)) && !BuiltOrToReplace().IsMatch(path)
        select $"{page.Name}: {path}");

    [Fact]
    public void Every_command_names_a_verb_and_options_that_exist()
    {
        var commands = Pages.SelectMany(page => CommandsOf(page).Select(command => (page.Name, Text: command))).ToList();

        Assert.True(commands.Count > 100, $"Only {commands.Count} commands were found.");
        NoneOf(
            from command in commands
            from word in Unknown(command.Text)
            select $"{command.Name}: '{word}' in '{command.Text}'");
    }

    [Theory]
    [InlineData("analyse today", "analyse")]
    [InlineData("batch lst", "lst")]
    [InlineData("analyze today --metod spirits", "--metod")]
    [InlineData("batch list [--plot FILE]", "--plot")]
    public void A_name_that_does_not_exist_is_noticed(string command, string name) => Assert.Equal([name], Unknown(command));

    private static void NoneOf(IEnumerable<string> faults)
    {
        var all = string.Join('\n', faults);
        Assert.True(all.Length == 0, all);
    }

    // In running text a verb with an option also stands without "congener".
    private IEnumerable<string> CommandsOf(Page page) => page.Spans.Concat(page.CodeLines)
        .SelectMany(code => AfterCongener().Matches(code).Select(match => match.Value))
        .Concat(page.Spans.Where(span => span.Contains(" --", StringComparison.Ordinal)
            && root.Subcommands.Any(verb => span.StartsWith(verb.Name + " ", StringComparison.Ordinal))));

    private IEnumerable<string> Unknown(string command)
    {
        var words = CommandLineParser.SplitCommandLine(command).Select(word => word.Trim('[', ']')).ToList();
        Command verb = root;

        // A word in capitals, such as VERB, is for the reader to replace.
        foreach (var word in words.TakeWhile(word => verb.Subcommands.Count > 0 && word is [>= 'a' and <= 'z', ..]))
        {
            if (verb.Subcommands.FirstOrDefault(one => one.Name == word) is not { } below)
            {
                return [word];
            }

            verb = below;
        }

        var known = verb.Options.Concat(root.Options).SelectMany(option => option.Aliases.Append(option.Name));
        var options = words.Where(word => word is ['-', '-' or (>= 'a' and <= 'z'), ..]);
        return options.Select(word => word.Split('=')[0]).Except(known);
    }

    // It ends at a pipe, a redirection, a remark, or the gap before an explanation.
    [GeneratedRegex(@"(?<=(?:^|\s)congener )[\w-].*?(?=\s[|&>#]|\s\s|$)")]
    private static partial Regex AfterCongener();

    [GeneratedRegex(@"(?<=^|[\s@(""])(?:build|clients|dapr|docs|examples|k8s|protos|services|tests)/[\w./-]*(?=$|[\s)""])")]
    private static partial Regex RepositoryPath();

    [GeneratedRegex("/bin/|/NAME$")]
    private static partial Regex BuiltOrToReplace();
}
