using System.Text.RegularExpressions;
using Markdig;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace Congener.EndToEnd.Tests.Manual;

/// <summary>A page of the manual, as GitHub renders it.</summary>
/// <param name="Name">Its path from the root of the checkout.</param>
internal sealed partial record Page(string Name, MarkdownDocument Document)
{
    private static readonly MarkdownPipeline Pipeline = new MarkdownPipelineBuilder().UsePipeTables().Build();

    public static IEnumerable<Page> All =>
        Directory.EnumerateFiles(Repository.PathOf("docs"), "*.md", SearchOption.AllDirectories)
            .Concat(["README.md", "examples/README.md", "build/tool-readme.md"]).Select(Read);

    /// <summary>A repeated heading gets "-1", "-2" and so on.</summary>
    public IEnumerable<string> Anchors => Document.Descendants<HeadingBlock>()
        .GroupBy(heading => NotInAnchor().Replace(TextOf(heading).ToLowerInvariant(), "").Replace(' ', '-'))
        .SelectMany(same => same.Select((_, count) => count == 0 ? same.Key : $"{same.Key}-{count}"));

    /// <summary>Links and pictures within the checkout, each with the whole path of its file.</summary>
    public IEnumerable<(string Url, string File, string Anchor)> Links =>
        from link in Document.Descendants<LinkInline>()
        let url = link.Url ?? ""
        where !url.Contains("://", StringComparison.Ordinal)
        let parts = url.Split('#', 2)
        let file = parts[0].Length == 0 ? Repository.PathOf(Name) : Repository.PathOf(Name, "..", parts[0])
        select (url, Path.GetFullPath(file), parts.ElementAtOrDefault(1) ?? "");

    /// <summary>What stands in backticks.</summary>
    public IEnumerable<string> Spans => Document.Descendants<CodeInline>().Select(code => code.Content);

    public IEnumerable<string> CodeLines => Document.Descendants<CodeBlock>().SelectMany(LinesOf);

    public static Page Read(string path)
    {
        var file = Repository.PathOf(path);
        return new Page(Path.GetRelativePath(Repository.Root, file), Markdown.Parse(File.ReadAllText(file), Pipeline));
    }

    /// <summary>A line that ends in a backslash is joined to the next.</summary>
    public static string[] LinesOf(CodeBlock block) =>
        block.Lines.ToString().Replace("\\\n", "", StringComparison.Ordinal).Split('\n');

    public static string TextOf(MarkdownObject part) =>
        string.Concat((part is LeafBlock leaf ? leaf.Inline! : part).Descendants().Select(inline => inline switch
        {
            LiteralInline literal => literal.Content.ToString(),
            CodeInline code => code.Content,
            _ => "",
        }));

    [GeneratedRegex(@"[^\w -]")]
    private static partial Regex NotInAnchor();
}
