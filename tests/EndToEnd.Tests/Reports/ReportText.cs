using System.Net;
using System.Text.RegularExpressions;
using ClosedXML.Excel;
using Congener.EndToEnd.Tests.SignOffs;
using UglyToad.PdfPig;

namespace Congener.EndToEnd.Tests.Reports;

/// <summary>The text of a report as a reader gets it, without white space, since lines break anywhere.</summary>
public sealed partial class ReportText(string text)
{
    public string Text { get; } = Squeezed(text);

    public static ReportText Of(string path) => new(Path.GetExtension(path) switch
    {
        ".pdf" => Pdf(path),
        ".xlsx" => Workbook(path),
        ".html" => WebUtility.HtmlDecode(Markup().Replace(File.ReadAllText(path), "")),
        _ => File.ReadAllText(path),
    });

    /// <param name="args">A command, in which FILE stands for the report.</param>
    public static async Task<ReportText> OfAsync(TestLab lab, string extension, params string[] args)
    {
        using var folder = new ScratchFolder();
        var path = folder.PathOf($"report.{extension}");
        var outcome = await lab.RunAsync([.. args.Select(arg => arg == "FILE" ? path : arg)]);
        (outcome with { Exit = outcome.Exit / 2 }).Done();
        return Of(path);
    }

    public ReportText Holds(params IEnumerable<string> wanted)
    {
        Assert.DoesNotContain(wanted, one => !Text.Contains(Squeezed(one), StringComparison.Ordinal));
        return this;
    }

    public ReportText Lacks(params IEnumerable<string> unwanted)
    {
        Assert.DoesNotContain(unwanted, one => Text.Contains(Squeezed(one), StringComparison.Ordinal));
        return this;
    }

    private static string Squeezed(string text) => string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)));

    private static string Pdf(string path)
    {
        using var pdf = PdfDocument.Open(path);
        return string.Concat(pdf.GetPages().Select(page => page.Text));
    }

    private static string Workbook(string path)
    {
        using var book = new XLWorkbook(path);
        return string.Join(' ', book.Worksheets.SelectMany(sheet => sheet.CellsUsed()).Select(cell => cell.GetFormattedString()));
    }

    [GeneratedRegex("<style>.*?</style>|<[^>]*>", RegexOptions.Singleline)]
    private static partial Regex Markup();
}
