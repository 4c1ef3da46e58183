using System.Globalization;
using ClosedXML.Excel;
using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Plots;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Sdk;
using UglyToad.PdfPig;

namespace Congener.EndToEnd.Tests.Reports;

[Trait("Category", "Records")]
public class TestReportTests
{
    private const string Solutions = "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n";

    private static readonly string[] Formats = ["pdf", "html", "xlsx", "csv"];

    [Fact]
    public async Task Every_format_holds_the_reported_values_in_both_languages()
    {
        using var lab = await TestLab.OpenAsync();
        var folder = Repository.PathOf("examples", "methanol");
        (await lab.RunAsync("lab", "set", "--name", "Spirits Laboratory", "--name-ru", "Лаборатория напитков", "--address",
            "1 Still Lane")).Done();
        var analysis = await lab.AnalyzeAsync(folder, "mi-001-2023");
        var reported = analysis.Results.Where(result => result.Role is Role.Sample or Role.Control)
            .Select(result => result.Reported).ToList();
        Assert.Contains(reported, text => text.Contains('±') && text.Contains('.'));

        foreach (var format in Formats)
        {
            string[] analyze = ["analyze", folder, "--method", "mi-001-2023", "--report", "FILE"];
            (await ReportText.OfAsync(lab, format, analyze)).Holds(reported).Holds(
                "Spirits Laboratory", "1 Still Lane", "Test report", analysis.BatchId, "DRAFT", "МИ 001-2023",
                "Whisky", "methanol",
                "mg/L AA", "< 8.00", "not accepted", "k = 2, P = 0.95", "Repeatability", "Blank correction", "Not signed",
                "End of the document");
            (await ReportText.OfAsync(lab, format, [.. analyze, "--lang", "ru"]))
                .Holds(reported.Where(text => text.Any(char.IsDigit)).Select(text => text.Replace('.', ',')))
                .Holds(
                    "Лаборатория напитков", "1 Still Lane", "Протокол испытаний", "ЧЕРНОВИК", "метанол", "мг/л б.с.", "< 8,00",
                    "не принят",
                    "P = 0,95", "Повторяемость", "Поправка на холостую пробу")
                .Lacks("methanol:", "not accepted", "mg/L", "Repeatability", "Result");
        }
    }

    [Fact]
    public async Task A_report_goes_from_draft_to_approved_to_replaced_and_keeps_its_values_and_heading()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch("name,role,ethanol,methanol\nS,standard,10000,1\nGin,sample,10000,0.5\n");
        var reviewer = await lab.AddUserAsync("rev", UserRole.Reviewer, "R. Viewer");
        (await lab.RunAsync("lab", "set", "--name", "Old Name")).Done();
        var first = await lab.AnalyzeAsync(folder);
        (await reviewer.SignAsync("approved")).Done();
        (await ReportText.OfAsync(lab, "pdf", "report", "last", "FILE")).Holds("Approved by R. Viewer", first.SignOff.Sha256)
            .Lacks("DRAFT");

        (await lab.RunAsync("lab", "set", "--name", "New Name")).Done();
        var draft = await ReportText.OfAsync(
            lab, "pdf", "batch", "revise", "last", folder.Replace("solutions.csv", "100", "123"), "--reason", "misread",
            "--report", "FILE");
        draft.Holds("DRAFT", "61.5", "stays in force").Lacks("R. Viewer");
        (await reviewer.SignAsync("approved", "--reason", "The certificate was misread.")).Done();

        foreach (var format in Formats)
        {
            (await ReportText.OfAsync(lab, format, "report", "last", "FILE")).Lacks("DRAFT").Holds(
                "New Name", $"{first.BatchId}-2", $"replaces No. {first.BatchId}-1", "The certificate was misread.",
                "50.0 ± 5.5 mg/L AA", "61.5 ± 6.8 mg/L AA");
            (await ReportText.OfAsync(lab, format, "batch", "show", "last", "--approval", "1", "--report", "FILE"))
                .Holds("Old Name", "50.0", $"replaced by No. {first.BatchId}-2", first.SignOff.Sha256).Lacks("DRAFT", "61.5");
        }
    }

    [Fact]
    public async Task A_customer_sees_nothing_of_another_customers_samples()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch("""
            name,role,ethanol,methanol,customer,sample_id,received,description,category,exclude
            S,standard,10000,1.001,,,,,,
            S,standard,10000,0.999,,,,,,
            Gin,sample,10000,0.25,Juniper Ltd,G-1,2024-03-05,sealed bottle,London gin,
            Moonshine,sample,10000,7.77,Rival & Co,M-9,,,vodka,
            Gin,sample,10000,0.2501,,,,,London gin,
            Moonshine,sample,10000,7.771,,,,,vodka,
            Moonshine,sample,10000,9,,,,,,air bubble
            """);
        var failed = (await lab.AnalyzeAsync(folder)).SignOff.FailedChecks;
        var justify = $"{string.Join(',', failed.Select(check => check.Number))}=It is poison.";
        (await lab.SignAsync("approved", "--justify", justify, "--reason", "Moonshine was checked twice.")).Done();

        foreach (var format in Formats)
        {
            foreach (var choice in new[] { "--sample=g-1", "--customer=Juniper Ltd" })
            {
                (await ReportText.OfAsync(lab, format, "report", "last", "FILE", choice))
                    .Holds("Juniper Ltd", "G-1", "2024-03-05", "sealed bottle", "25.0", "London gin", "Decision rule")
                    .Lacks("Moonshine", "Rival", "M-9", "air bubble", "poison", "vodka", "does not conform",
                        Path.GetFileName(folder));
            }
        }

        (await ReportText.OfAsync(lab, "pdf", "report", "last", "FILE", "--lang", "ru"))
            .Holds("Moonshine", "Rival & Co", "777", "не соответствует", "Правило принятия решения", "air bubble",
                "It is poison.", "05.03.2024");
        (await lab.RunAsync("report", "last", folder.PathOf("x.pdf"), "--sample", "Rum")).Refused("no sample 'Rum'");
        (await lab.RunAsync("report", "last", folder.PathOf("x.pdf"), "--customer", " ")).Refused("is empty");
    }

    [Fact]
    public async Task A_csv_heading_has_plain_spaces()
    {
        using var lab = await TestLab.OpenAsync();
        using var output = new ScratchFolder();

        (await lab.RunAsync("analyze", Repository.PathOf("examples", "vodka"), "--report", output.PathOf("r.csv"))).Done();

        Assert.Contains("U (k = 2)", File.ReadLines(output.PathOf("r.csv")).SelectMany(line => line.Split(',')));
    }

    [Fact]
    public async Task Numbers_in_a_workbook_are_numbers_and_names_stay_text()
    {
        using var lab = await TestLab.OpenAsync();
        string[] names = ["=1+1", "<b>", "'quoted", "@SUM(A1)", "007"];
        using var folder = Batch("name,role,ethanol,methanol\nS,standard,10000,1\n"
            + string.Concat(names.Select(name => $"{name},sample,10000,0.12345\n")));
        using var output = new ScratchFolder();
        (await lab.RunAsync("lab", "set", "--name", "</title><script>alert(1)</script>")).Done();
        var analysis = await lab.AnalyzeAsync(folder);
        foreach (var format in Formats)
        {
            (await lab.RunAsync("report", "last", output.PathOf($"r.{format}"))).Done();
            ReportText.Of(output.PathOf($"r.{format}")).Holds(names).Holds("<script>alert(1)</script>");
        }

        using var book = new XLWorkbook(output.PathOf("r.xlsx"));
        Assert.DoesNotContain(book.Worksheets.SelectMany(sheet => sheet.CellsUsed()), cell => cell.HasFormula);
        var rows = book.Worksheet("Results").RowsUsed().Where(row => row.Cell(2).GetString() == "methanol").ToList();
        Assert.Equal(names, rows.Select(row => row.Cell(1).GetText()));
        Assert.All(rows, row => Assert.Equal(analysis.Results[0].Value, row.Cell(4).Value.GetNumber(), 1e-12));
        Assert.Equal("12.3", rows[0].Cell(4).GetFormattedString(CultureInfo.InvariantCulture));
        Assert.DoesNotMatch("<b>|<script", await File.ReadAllTextAsync(output.PathOf("r.html"), TestLab.Cancel));
        Assert.DoesNotMatch("(?m)(^|,)\"?[=@]", await File.ReadAllTextAsync(output.PathOf("r.csv"), TestLab.Cancel));
    }

    [Fact]
    public async Task Chromatograms_a_logo_and_the_simulated_mark_are_shown()
    {
        using var lab = await TestLab.OpenAsync();
        using var output = new ScratchFolder();
        await File.WriteAllBytesAsync(output.PathOf("logo.png"), PngRenderer.Render(new Drawing(40, 20, [])), TestLab.Cancel);
        (await lab.RunAsync("lab", "set", "--logo", output.Write("text.png", "no picture").PathOf("text.png")))
            .Refused("not a PNG or JPEG");
        (await lab.RunAsync("lab", "set", "--logo", output.PathOf("logo.png"))).Done();
        var folder = await BatchFolder.OpenAsync(lab.Client, Repository.PathOf("examples", "raw-traces"), TestLab.Cancel);
        folder.Batch.Injections[4].Run.Simulated = true;
        await folder.SubmitAsync(new(), cancellationToken: TestLab.Cancel);
        var justify = (await lab.ShownAsync())
            .SignOff.FailedChecks.SelectMany(failed => new[] { "--justify", $"{failed.Number}=A test." });
        (await lab.SignAsync("approved", [.. justify])).Done();

        foreach (var format in Formats)
        {
            (await lab.RunAsync("report", "last", output.PathOf($"r.{format}"), "--sample", "Vodka")).Done();
            ReportText.Of(output.PathOf($"r.{format}"))
                .Holds("SIMULATED", "Vodka (sample), injection 5", folder.Batch.Injections[4].Run.File.Sha256,
                    "C (standard), injection 3")
                .Lacks("Plum", "run-07", "injection 6");
        }

        using var pdf = PdfDocument.Open(output.PathOf("r.pdf"));
        Assert.Single(pdf.GetPage(1).GetImages());
        Assert.All(pdf.GetPages(), page => Assert.Contains("SIMULATED", page.Text, StringComparison.Ordinal));
        Assert.Matches(@"\d\.\d\d methanol", pdf.GetPage(pdf.NumberOfPages).Text);
        using var book = new XLWorkbook(output.PathOf("r.xlsx"));
        Assert.Equal(3, book.Worksheet("Chromatograms").Pictures.Count);
        Assert.DoesNotMatch("(src|href)=\"(?!data:)", await File.ReadAllTextAsync(output.PathOf("r.html"), TestLab.Cancel));
    }

    [Fact]
    public async Task A_hundred_samples_with_long_names_stay_within_the_margins_of_numbered_pages()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");
        var names = Enumerable.Range(100, 100).Select(n => $"{n}{new string('Ш', n % 3 * 30)} выдержанный дистиллят").ToList();
        var rows = names.Select(name => $"{name},sample,329400,0.66,1,2,24.23,1.3,4,5,6,7\n");
        await File.AppendAllTextAsync(folder.PathOf("sequence.csv"), string.Concat(rows), TestLab.Cancel);

        (await lab.RunAsync("analyze", folder, "--report", folder.PathOf("r.pdf"), "--lang", "ru")).Done();

        ReportText.Of(folder.PathOf("r.pdf")).Holds(names);
        using var pdf = PdfDocument.Open(folder.PathOf("r.pdf"));
        Assert.All(pdf.GetPages(), page =>
        {
            Assert.Contains($"Страница {page.Number} из {pdf.NumberOfPages}", page.Text, StringComparison.Ordinal);
            Assert.DoesNotContain(
                page.Letters, letter => letter.StartBaseLine.X < 50 || letter.EndBaseLine.X > 555 || letter.StartBaseLine.Y < 25);
        });
    }

    [Theory]
    [InlineData("report.docx", "must end in .pdf, .html, .xlsx or .csv")]
    [InlineData("missing/report.pdf", "its folder does not exist")]
    [InlineData("sequence.csv", "a part of the batch")]
    public async Task A_report_that_cannot_be_written_is_refused_before_any_work(string file, string cause)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");

        (await lab.RunAsync("analyze", folder, "--report", folder.PathOf(file))).Refused(cause);

        Assert.Empty((await lab.Client.Batches.ListBatchesAsync(new(), cancellationToken: TestLab.Cancel)).Batches);
        Assert.Equal(2, Directory.GetFileSystemEntries(folder).Length);
    }

    [Fact]
    public async Task Reports_in_the_batchs_folder_are_not_taken_for_its_sheets()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");
        var ids = new HashSet<string>();
        foreach (var file in new[] { "report.xlsx", "report.csv", "report.xlsx" })
        {
            ids.Add((await lab.RunAsync("analyze", folder, "--report", folder.PathOf(file), "--format", "json"))
                .Json<Analysis>().BatchId);
        }

        Assert.Single(ids);
    }

    private static ScratchFolder Batch(string sequence) =>
        new ScratchFolder().Write("sequence.csv", sequence).Write("solutions.csv", Solutions);
}
