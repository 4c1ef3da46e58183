using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.SignOffs;

namespace Congener.EndToEnd.Tests.Reports;

/// <summary>What a chemist reads of doubts, alarms, washes and the one uncertainty, in the terminal and the reports.</summary>
[Trait("Category", "Records")]
public class DoubtOutputTests
{
    private const string Heading = "name,role,ethanol,methanol,1-propanol,isobutanol,category,customer\n";
    private const string GoodStandard = "C,standard,1000000,250,460,540,,\nC,standard,1000000,251,461,541,,\n";
    private const string BadStandard = "C,standard,1000000,250,460,540,,\nC,standard,1000000,350,640,750,,\n";
    private const string Vodka = "Vodka,sample,1000000,30,20,20,vodka,Acme\nVodka,sample,1000000,30.2,20.1,20.1,vodka,\n";
    private const string Gin = "Gin,sample,1000000,10,40,40,,Rival\nGin,sample,1000000,10.1,40.1,40.2,,\n";

    private static readonly string[] Formats = ["pdf", "html", "xlsx", "csv"];

    [Fact]
    public async Task A_bad_standard_is_told_once_marks_every_result_and_leaves_the_exit_status_at_0()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch(BadStandard + Vodka + Gin);

        var shown = await lab.RunAsync("analyze", folder);

        var lines = shown.Out.TrimEnd().Split(Environment.NewLine);
        Assert.Equal((0, "IN DOUBT: 6 results. Conformity is not established for 1 sample."), (shown.Exit, lines[^1]));
        Assert.Single(lines, line => line.Contains("injections of the standard C differ", StringComparison.Ordinal));
        Assert.All(lines.Where(line => line.Contains("mg/L AA", StringComparison.Ordinal) && line.Contains('±')),
            line => Assert.Contains("IN DOUBT (1", line));
        Assert.Contains("in doubt", (await lab.RunAsync("trace", "last", "Gin", "methanol")).Out.Split('\n')[0]);
        Assert.DoesNotContain("passed", (await lab.RunAsync("batch", "list")).Out);
        Assert.Matches(",passed,draft,.*,6,in doubt", (await lab.RunAsync("batch", "list", "--format", "csv")).Out);
        Assert.Matches(
            "Gin,sample,,methanol,.*standard C differ.*standards_disagree",
            (await lab.RunAsync("batch", "show", "last", "--format", "csv")).Out);
    }

    [Fact]
    public async Task A_doubt_blocks_approval_until_it_is_justified_and_then_still_does_not_conform()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch(BadStandard + Vodka + Gin);
        var entry = Assert.Single((await lab.AnalyzeAsync(folder)).SignOff.FailedChecks);
        Assert.Equal((1, CheckKind.Doubt), (entry.Number, entry.Check.Kind));
        Assert.Contains("standard C differ", entry.Check.Note);
        Assert.Contains("1 doubt to justify", (await lab.RunAsync("review", "show", "last")).Out);

        (await lab.SignAsync("approved")).Refused("A doubt blocks approval until a reviewer justifies it. Not justified: 1.");
        (await lab.SignAsync("approved", "--justify", "1=For information only.")).Done();

        Assert.Contains("For information only.", (await lab.RunAsync("review", "show", "last")).Out);
        Assert.Equal(Verdict.Inconclusive, Assert.Single((await lab.ShownAsync()).Conformity).Verdict);
        foreach (var format in Formats)
        {
            (await ReportText.OfAsync(lab, format, "report", "last", "FILE"))
                .Holds("Results in doubt: 6", "in doubt (1)", "standard C differ", "inject the standard again",
                    "For information only.")
                .Lacks("DRAFT", "Failed checks");
            (await ReportText.OfAsync(lab, format, "report", "last", "FILE", "--lang", "ru", "--customer", "Acme"))
                .Holds("Результатов под сомнением: 3", "под сомнением (1)", "раствора C расходятся", "For information only.")
                .Lacks("Gin", "doubt", "standard");
        }
    }

    [Fact]
    public async Task A_customers_report_tells_of_carry_over_without_naming_the_other_customers_sample()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch(GoodStandard + "Moonshine,sample,1000000,30,20,20000,,Rival\n"
            + "Vodka,sample,1000000,30,20,15,,Acme\n");

        var analysis = await lab.AnalyzeAsync(folder);

        Assert.Contains(analysis.Results.SelectMany(result => result.Doubts), doubt => doubt.Code == DoubtCode.CarryOver);
        (await ReportText.OfAsync(lab, "html", "report", "last", "FILE")).Holds("Carry-over from Moonshine");
        (await ReportText.OfAsync(lab, "html", "report", "last", "FILE", "--customer", "Acme"))
            .Holds("Carry-over from (name withheld)").Lacks("Moonshine", "Rival");
    }

    [Fact]
    public async Task A_bottle_of_methanol_is_the_first_thing_that_every_output_says()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch(GoodStandard + Vodka + "Seized,sample,0,900000,0,0,,\n");

        Assert.StartsWith("DANGER. Seized: Mostly methanol", (await lab.RunAsync("analyze", folder)).Out);
        Assert.StartsWith("DANGER. Seized: Mostly methanol", (await lab.RunAsync("review", "show", "last")).Out);
        Assert.Contains("Seized: Mostly methanol", (await lab.RunAsync("batch", "show", "last", "--format", "json")).Error);
        foreach (var format in Formats)
        {
            var text = (await ReportText.OfAsync(lab, format, "report", "last", "FILE")).Text;
            Assert.InRange(
                text.IndexOf("Mostlymethanol", StringComparison.Ordinal), 0, text.IndexOf("Status", StringComparison.Ordinal));
        }
    }

    [Fact]
    public async Task A_sound_day_has_one_uncertainty_and_says_what_it_rests_on()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch(GoodStandard + Vodka);

        var shown = (await lab.RunAsync("analyze", folder)).Out;

        Assert.Matches(@"methanol +30\.\d ± 3\.3 +mg/L AA +safeguard", shown);
        Assert.Contains("2 injections of standards; no good control; 1 sample with replicates.", shown);
        Assert.DoesNotContain("U (GUM)", shown);
        Assert.Contains("\"doubts\": []", (await lab.RunAsync("batch", "show", "last", "--format", "json")).Out);
        (await ReportText.OfAsync(lab, "html", "report", "last", "FILE")).Holds("± 3.3", "11 %").Lacks("doubt (", "Doubts");
        (await lab.SignAsync("approved")).Done();
    }

    [Fact]
    public async Task Single_injections_are_not_called_passed()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch("C,standard,1000000,250,460,540,,\nGin,sample,1000000,10,40,40,,\n");

        var shown = await lab.RunAsync("analyze", folder);

        Assert.Equal(0, shown.Exit);
        Assert.EndsWith("Unchecked: no check, control or replicate confirms these results.", shown.Out.TrimEnd());
        Assert.Contains("unchecked", (await lab.RunAsync("batch", "list")).Out);
        (await ReportText.OfAsync(lab, "pdf", "report", "last", "FILE")).Holds("1 sample injected once", "Unchecked");
    }

    [Fact]
    public async Task A_wash_shows_what_was_carried_over_and_is_no_sample()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch(GoodStandard + "Water,wash,0,0,0,0.4,,\nWater,wash,0,0,0,0,,\n" + Vodka);

        var shown = (await lab.RunAsync("analyze", folder)).Out;

        Assert.Matches(@"Water, injection 3 +isobutanol +0\.19 +mg/L AA\s+Water, injection 4 +nothing found", shown);
        (await ReportText.OfAsync(lab, "html", "report", "last", "FILE", "--lang", "ru"))
            .Holds("Промывки", "Water, ввод 3", "ничего не обнаружено");
        (await lab.RunAsync("report", "last", folder.PathOf("r.pdf"), "--sample", "Water")).Refused("no sample 'Water'");
    }

    [Fact]
    public async Task Below_the_limit_of_quantitation_no_output_gives_the_number()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write("solutions.csv", "name,component,amount,unit\n" + string.Concat(new[] { 25, 50, 100 }.Select(level =>
                FormattableString.Invariant($"L{level},ethanol,40,%vol\nL{level},methanol,{level},mg/L AA\n"))))
            .Write("sequence.csv", """
                name,role,ethanol,methanol,category
                Vodka,sample,1000000,1.2345,vodka
                Vodka,sample,1000000,1.2345,vodka
                L25,standard,1000000,25.5,
                L25,standard,1000000,24.5,
                L50,standard,1000000,50.5,
                L50,standard,1000000,49.5,
                L100,standard,1000000,101,
                L100,standard,1000000,99,
                """);

        var shown = (await lab.RunAsync("analyze", folder)).Out;

        Assert.Matches(@"methanol +< \d.*below the LOQ", shown);
        Assert.Matches(@"methanol +< LOQ +≤ 10", shown);
        Assert.DoesNotContain("1.23", shown);
        Assert.Matches(
            @"Vodka,sample,,methanol,,mg/L AA,< [\d.]+,,.*below quantitation",
            (await lab.RunAsync("batch", "show", "last", "--format", "csv")).Out);
        foreach (var format in Formats)
        {
            (await ReportText.OfAsync(lab, format, "report", "last", "FILE")).Holds("below the LOQ").Lacks("1.23");
        }
    }

    [Fact]
    public async Task Withheld_contents_and_bracketed_factors_are_explained()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch("").Write("sequence.csv", """
            name,role,ethanol,methanol,abv
            C,standard,1000000,250,
            Tails,sample,1000000,150000,66.1
            Water,wash,0,0,
            C,standard,1000000,254,
            """);
        await lab.AnalyzeAsync(folder, "{name: ours, extends: spirits, calibration: {bracketed: true}}");

        var shown = (await lab.RunAsync("batch", "show", "last")).Out;

        Assert.Contains("Tails: Contents per litre are withheld. The sample holds", shown);
        Assert.Matches(@"Bracketed factors.*\s+.*\s+methanol +1 and 4 +1\.25", shown);
        (await ReportText.OfAsync(lab, "pdf", "report", "last", "FILE", "--lang", "ru"))
            .Holds("Содержания на литр не приводятся", "66,1, под сомнением", "Между вводами 1 и 4");
    }

    [Fact]
    public async Task A_validation_names_the_materials_that_are_in_doubt()
    {
        using var lab = await TestLab.OpenAsync();
        using var sound = Batch(GoodStandard + Vodka);
        using var scattered = Batch(GoodStandard + Gin + "Rum,sample,1000000,30,20,20,,\nRum,sample,1000000,60,20,20,,\n");
        string[] ids = [(await lab.AnalyzeAsync(sound)).BatchId, (await lab.AnalyzeAsync(scattered)).BatchId];

        var study = (await lab.RunAsync(["validate", .. ids, "--format", "json"])).Json<MethodValidation>();

        Assert.Equal(
            $"Batch {ids[1]} has results in doubt, which count here too: Rum.",
            Assert.Single(study.Notes, note => note.Contains("doubt", StringComparison.Ordinal)));
        (await ReportText.OfAsync(lab, "html", ["validate", .. ids, "--report", "FILE", "--lang", "ru"]))
            .Holds($"В серии {ids[1]} есть результаты под сомнением; они тоже учтены: Rum.");
    }

    private static ScratchFolder Batch(string rows) => new ScratchFolder().Write("sequence.csv", Heading + rows).Write(
        "solutions.csv",
        "name,component,amount,unit\nC,ethanol,40,%vol\nC,methanol,250,mg/L AA\nC,1-propanol,250,mg/L AA\n"
        + "C,isobutanol,250,mg/L AA\n");
}
