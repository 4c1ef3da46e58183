using System.Globalization;
using System.Text;
using Congener.Documents.Model;
using Congener.Documents.Plots;
using static System.FormattableString;

namespace Congener.Documents.Rendering;

/// <summary>One page that needs no other file and runs no script.</summary>
internal static class HtmlRenderer
{
    private const int LongestWord = 24;

    private static readonly string Style = ReadStyle();

    public static byte[] Render(Report report)
    {
        var pages = report.Words.Say("Page {0} of {1}", "\" counter(page) \"", "\" counter(pages) \"");
        var running = CssText(string.Join(" · ", report.Marks.Prepend(report.FullTitle)));
        var html = $$"""
            <!DOCTYPE html>
            <html lang="{{report.Words.Language}}">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
            <title>{{Text(report.FullTitle)}}</title>
            <style>
            {{Style}}@page {
              size: A4; margin: 16mm;
              @bottom-left { content: "{{running}}"; font: 7pt sans-serif; }
              @bottom-right { content: "{{pages}}"; font: 7pt sans-serif; }
            }
            </style>
            </head>
            <body>
            {{Head(report.Letterhead)}}
            <h1>{{Text(report.Title)}} <small>{{Text(report.Reference)}}</small>
            {{Each(report.Marks, mark => Tag("mark", mark))}}</h1>
            {{Each(report.Opening, Element)}}
            {{Each(report.Sections, Element)}}
            {{Tag("footer", report.Ending)}}
            </body>
            </html>

            """;
        return Encoding.UTF8.GetBytes(html);
    }

    private static string Head(Letterhead head) => "<header>"
        + (head.Logo is { } logo ? $"<img alt=\"\" src=\"data:image/png;base64,{Convert.ToBase64String(logo.Png)}\">" : "")
        + $"<div>{Tag("strong", head.Name)}\n{Each(head.Lines, line => Tag("p", line))}</div></header>";

    private static string Element(Section section) =>
        $"<section>\n{Tag("h2", section.Title)}\n{Each(section.Blocks, Element)}\n</section>";

    private static string Element(Block block) => block switch
    {
        Paragraph paragraph => Tag("p", paragraph.Text, paragraph.Small ? "small" : ""),
        Notice notice => Tag("p", notice.Text, "notice", ClassOf(notice.Tone)),
        Figure figure => $"<figure>{SvgRenderer.Render(figure.Drawing)}{Tag("figcaption", figure.Caption)}</figure>",
        Facts facts => "<table class=\"facts\">\n"
            + Each(facts.Shown, fact => $"<tr>{Tag("th", fact.Label)}{Data(fact.Value, figures: false)}</tr>") + "\n</table>",
        Table table => Element(table),
        _ => throw new ArgumentOutOfRangeException(nameof(block)),
    };

    private static string Element(Table whole)
    {
        var (table, groups) = whole.ForPages();
        bool[] figures = [.. table.Columns.Select((_, column) => table.IsFigures(column))];
        var headings = table.Columns.Select((column, index) => Tag("th", column.Heading, figures[index] ? "figures" : ""));
        var bodies = Each(groups, group => "<tbody>\n"
            + (group.Band.Length > 0 ? Invariant($"<tr><th colspan=\"{figures.Length}\">{Text(group.Band)}</th></tr>\n") : "")
            + Each(group.Rows, row => $"<tr>{string.Concat(row.Zip(figures, Data))}</tr>") + "\n</tbody>");
        return $"<div class=\"scroll\"><table>{(table.Caption.Length > 0 ? Tag("caption", table.Caption) : "")}\n"
            + $"<thead><tr>{string.Concat(headings)}</tr></thead>\n{bodies}</table></div>";
    }

    private static string Data(Cell cell, bool figures) => Tag(
        "td",
        cell.Text,
        figures ? "figures" : "",
        cell.Strong ? "strong" : "",
        cell.Text.Split(' ').Any(word => word.Length > LongestWord) ? "long" : "",
        ClassOf(cell.Tone));

    private static string ClassOf(Tone tone) => tone == Tone.Plain ? "" : tone.ToString().ToLowerInvariant();

    private static string Tag(string name, string text, params string[] classes) =>
        string.Join(' ', classes.Where(one => one.Length > 0)) is { Length: > 0 } all
            ? $"<{name} class=\"{all}\">{Text(text)}</{name}>"
            : $"<{name}>{Text(text)}</{name}>";

    private static string Each<T>(IEnumerable<T> items, Func<T, string> element) => string.Join('\n', items.Select(element));

    // Letters such as ± stay as they are, so that the file can be searched.
    private static string Text(string text) => new StringBuilder(Look.Printable(text))
        .Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;").ToString();

    private static string CssText(string text) => string.Concat(Look.Printable(text).Select(letter =>
        letter is '"' or '\\' or '<' or '>'
            ? "\\" + ((int)letter).ToString("x6", CultureInfo.InvariantCulture)
            : letter.ToString()));

    private static string ReadStyle()
    {
        using var reader = new StreamReader(typeof(HtmlRenderer).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }
}
