using System.CommandLine.Parsing;
using System.Text;
using Markdig.Extensions.Tables;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Congener.EndToEnd.Tests.Manual;

/// <summary>Does what a page says, in the current folder. docs/contributing.md says how a page is read.</summary>
internal sealed class Reader(TestLab lab)
{
    private static readonly string[] Launchers = ["congener ", "dotnet run -c Release --project clients/Cli -- "];

    // These start a store of their own, and have their own tests.
    private static readonly string[] LeftOut = ["serve", "selftest"];

    private readonly Transcript transcript = new();
    private readonly List<string> done = [];
    private string printed = "", workbook = "", namedFile = "";

    /// <summary>Each verb that was run, with its exit status unless that is 0.</summary>
    public string Done => string.Join(", ", done);

    public async Task FollowAsync(Page page, Encoding sheets)
    {
        foreach (var block in page.Document)
        {
            switch (block)
            {
                case ParagraphBlock paragraph:
                    namedFile = paragraph.Inline!.Descendants<CodeInline>().FirstOrDefault()?.Content ?? "";
                    break;
                case Table table when Typing.IsTab(table):
                    Typing.Into(workbook, table);
                    break;
                case FencedCodeBlock { Info: "csv" } sheet:
                    Directory.CreateDirectory(Path.GetDirectoryName(namedFile)!);
                    await File.WriteAllLinesAsync(namedFile, Page.LinesOf(sheet), sheets, TestLab.Cancel);
                    break;
                case FencedCodeBlock { Info: "text" } shown:
                    Assert.True(
                        transcript.Matches(shown.Lines.ToString(), printed),
                        $"{page.Name}, line {shown.Line + 1}, does not show what was printed:\n{printed}");
                    break;
                case CodeBlock commands:
                    await RunAsync(Page.LinesOf(commands));
                    break;
            }
        }
    }

    private async Task RunAsync(string[] lines)
    {
        var commands =
            from line in lines
            from launcher in Launchers
            where line.StartsWith(launcher, StringComparison.Ordinal)
            select CommandLineParser.SplitCommandLine(transcript.WithRealIds(line[launcher.Length..]))
                .TakeWhile(word => word != "#").ToArray();

        printed = "";
        foreach (var words in commands.Where(words => !LeftOut.Contains(words[0])))
        {
            var outcome = await lab.RunAsync(words);
            printed += outcome.Out + outcome.Error;
            workbook = words is ["init", var path, ..] ? path : workbook;
            done.Add(outcome.Exit == 0 ? words[0] : $"{words[0]} exits {outcome.Exit}");
            TestContext.Current.TestOutputHelper?.WriteLine($"congener {string.Join(' ', words)}\n{outcome.Error}");
        }
    }
}
