using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.SignOffs;
using Congener.Metrology;

namespace Congener.EndToEnd.Tests.Reports;

[Trait("Category", "Records")]
public class OtherReportTests
{
    private static readonly string[] Formats = ["pdf", "html", "xlsx", "csv"];

    [Fact]
    public async Task A_certificate_holds_the_assigned_content_and_the_weighings_and_is_signed_with_its_batch()
    {
        using var lab = await TestLab.OpenAsync();
        var analysis = await lab.AnalyzeAsync(Repository.PathOf("examples", "methanol"), "mi-001-2023");
        var content = analysis.Solutions.Single(one => one is { Name: "D", Compound: "methanol" });
        var value = Rounding.ToPlaces(content.Value, Rounding.Places(content.Uncertainty.Expanded, 2));

        foreach (var format in Formats)
        {
            (await ReportText.OfAsync(lab, format, "certificate", "D@last", "FILE"))
                .Holds("Solution certificate", "DRAFT", "67-56-1", "81360", "157.7", Shown(format, value, "en"));
            (await ReportText.OfAsync(lab, format, "certificate", "D@last", "FILE", "--lang", "ru"))
                .Holds("Паспорт раствора", "метанол", "мг/л б.с.", Shown(format, value, "ru"));
        }

        (await lab.SignAsync("approved", "--justify",
            $"{string.Join(',', analysis.SignOff.FailedChecks.Select(one => one.Number))}=Known.")).Done();
        (await ReportText.OfAsync(lab, "pdf", "certificate", "D@last", "FILE")).Holds(analysis.SignOff.Sha256).Lacks("DRAFT");
        using var output = new ScratchFolder();
        (await lab.RunAsync("certificate", "Z@last", output.PathOf("z.pdf"))).Refused("'Z'");
    }

    [Fact]
    public async Task A_validation_report_holds_the_studys_figures()
    {
        using var lab = await TestLab.OpenAsync();
        string[] validate = ["validate", Repository.PathOf("examples", "methanol"), "--method", "mi-001-2023"];
        var study = (await lab.RunAsync([.. validate, "--format", "json"])).Json<MethodValidation>();
        string[] figures = [Rounding.ToPlaces(study.Linearity[0].RSquared, 6), Rounding.ToDigits(study.Bias[0].Assigned, 4)];

        foreach (var format in Formats)
        {
            (await ReportText.OfAsync(lab, format, [.. validate, "--report", "FILE"]))
                .Holds("Validation report", "Repeatability", study.Batches[0].BatchId)
                .Holds(figures.Select(one => Shown(format, one, "en")));
            (await ReportText.OfAsync(lab, format, [.. validate, "--report", "FILE", "--lang", "ru"]))
                .Holds("Отчёт о валидации", "Повторяемость").Holds(figures.Select(one => Shown(format, one, "ru")))
                .Lacks("not studied");
        }
    }

    [Fact]
    public async Task A_comparison_holds_each_methods_result()
    {
        using var lab = await TestLab.OpenAsync();
        string[] compare = ["compare", Repository.PathOf("examples", "vodka-external")];
        var study = (await lab.RunAsync([.. compare, "--format", "json"])).Json<MethodComparison>();
        var figures = study.Results.First(result => result.Compound == "methanol")
            .Values.Select(one => Rounding.ToDigits(one.Value, 4));

        foreach (var format in Formats)
        {
            foreach (var (language, title) in new[] { ("en", "Comparison of methods"), ("ru", "Сравнение методик") })
            {
                (await ReportText.OfAsync(lab, format, [.. compare, "--report", "FILE", "--lang", language]))
                    .Holds(title, "external-standard").Holds(figures.Select(one => Shown(format, one, language)));
            }
        }
    }

    // CSV has the number unrounded, so its last digit may differ. A workbook's decimal mark is its reader's.
    private static string Shown(string format, string figure, string language) =>
        (format == "csv" ? figure[..^2] : figure).Replace('.', language == "ru" && format != "xlsx" ? ',' : '.');
}
