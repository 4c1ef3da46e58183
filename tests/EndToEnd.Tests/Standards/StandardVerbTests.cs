using System.Globalization;
using Congener.Calibration.V1;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Standards;

public class StandardVerbTests
{
    private static readonly string[] Methanol = ["--method", "mi-001-2023", "--blank", "метанол=4.6"];

    [Fact]
    public async Task A_planned_sheet_is_filled_in_checked_analysed_and_certified()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder();
        var sheet = folder.PathOf("solutions.csv");
        string[] plan = ["standard", "plan", "D", .. Methanol, "--abv", "40", "--purity", "methanol=99.99%", "--sheet", sheet];

        var planned = (await lab.RunAsync([.. plan, "--date", "2026-03-02", "--format", "json"])).Json<PlanStandardsResponse>();
        var unfilled = await lab.RunAsync(["standard", "check", sheet, .. Methanol]);
        foreach (var row in planned.Rows.Skip(1))
        {
            var start = $"{row.Name},{row.Component},";
            folder.Replace("solutions.csv", start + ",", string.Create(CultureInfo.InvariantCulture, $"{start}{row.Amount},"));
        }

        var (filled, again) = (await lab.RunAsync(["standard", "check", folder, .. Methanol]), await lab.RunAsync(plan));
        folder.Write(
            "sequence.csv", "name,role,ethanol,methanol\nWES,blank,5000,0.023\nD,standard,5000,2.05\nD,standard,5000,2.05\n");
        var analysis = await lab.AnalyzeAsync(folder, "mi-001-2023");
        var certificate = (await lab.RunAsync("standard", "show", "D@last", "--format", "json")).Json<Certificate>();

        Assert.Equal((2, 0, 2), (unfilled.Exit, filled.Exit, again.Exit));
        Assert.Contains("solutions.csv, row 4, amount: The amount is missing", unfilled.Error);
        Assert.Contains("may hold real weighings", again.Error);
        Assert.Equal(410, certificate.Solution.Contents[0].Value, 0.05);
        Assert.Equal((analysis.BatchId, "2026-09-02"), (certificate.BatchId, certificate.Solution.Expires));
        Assert.Matches(@"D +methanol +410\.0 +2\.\d +mg/L AA", (await lab.RunAsync("standard", "show", "D@last")).Out);
    }

    [Fact]
    public async Task A_weighing_outside_its_window_exits_1_and_a_fault_names_the_real_file()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write("low.csv", "name;component;amount;unit\nWES;ethanol;40;%vol\nA;WES;90,5;g\nA;methanol;150,2;mg\n")
            .Write("slip.csv", "name,component,amount,unit\nWES,ethanol,4O,%vol\n");

        var low = await lab.RunAsync(["standard", "check", folder.PathOf("low.csv"), .. Methanol]);
        var slip = await lab.RunAsync("standard", "check", folder.PathOf("slip.csv"));

        Assert.Equal((1, 2), (low.Exit, slip.Exit));
        Assert.Matches(@"A +mass +methanol +150\.2 +155 to 170 +mg +below", low.Out);
        Assert.Contains("slip.csv, row 2, amount", slip.Error);
    }

    [Fact]
    public async Task Solutions_on_record_are_listed_planned_from_and_have_one_certificate_each()
    {
        using var lab = await TestLab.OpenAsync();
        using var other = await TestLab.OpenAsync();
        var first = (await lab.AnalyzeAsync(Repository.PathOf("examples", "methanol"), "mi-001-2023")).BatchId;
        using var folder = new ScratchFolder().Write("sequence.csv", $"name,role,ethanol,methanol\nD@{first},standard,5000,2\n");
        var second = (await lab.AnalyzeAsync(folder, "mi-001-2023")).BatchId;

        var listed = (await lab.RunAsync("standard", "list", "--format", "json")).Json<ListSolutionsResponse>();
        var borrowed = await lab.Client.Standards.GetCertificateAsync(
            new() { BatchId = second, Name = $"D@{first}" }, cancellationToken: TestLab.Cancel);
        var plan = await lab.RunAsync(
            "standard", "plan", "QC from A@methanol: methanol=20", "--spirit", "WES@methanol", "--total-g", "50",
            "--format", "csv");

        Assert.Equal("WES A B C D E F G", string.Join(' ', listed.Solutions.Select(solution => solution.Name)));
        Assert.Equal((first, "D"), (borrowed.Certificate.BatchId, borrowed.Certificate.Solution.Name));
        Assert.Matches($@"\nQC,A@{first},187\.\d+,", plan.Out);
        Assert.Equal(2, (await other.RunAsync("standard", "show", $"D@{first}")).Exit);
        Assert.StartsWith("There are no solutions", (await other.RunAsync("standard", "list")).Out);
    }

    [Fact]
    public async Task A_revision_that_drops_a_solution_takes_it_off_the_list()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("patent-standards");
        await lab.AnalyzeAsync(folder, "ea-036994");

        await lab.RunAsync(
            "batch", "revise", "last", folder.Replace("solutions.csv", "\nQC,", "\nControl,"), "--reason", "Misnamed");

        var listed = (await lab.RunAsync("standard", "list", "--format", "json")).Json<ListSolutionsResponse>();
        Assert.Equal(["WES", "C", "QC stock", "Control"], listed.Solutions.Select(solution => solution.Name));
    }

    [Theory]
    [InlineData("S: methanol=250", "39,9", "--abv takes a number")]
    [InlineData("S: methanol=2,5", "40", "with a decimal point")]
    [InlineData("S: methanol=250 mg/L", "40", "no unit")]
    [InlineData("S: metanol=250", "40", "Did you mean 'methanol'?")]
    [InlineData("S from A@nowhere: methanol=250", "40", "There is no batch 'nowhere'")]
    public async Task A_slip_in_a_plans_arguments_is_refused(string target, string abv, string cause)
    {
        using var lab = await TestLab.OpenAsync();

        var outcome = await lab.RunAsync("standard", "plan", target, "--abv", abv);

        Assert.Equal(2, outcome.Exit);
        Assert.Contains(cause, outcome.Error);
    }

    [Fact]
    public async Task Calibrations_are_listed_by_instrument_and_shown_with_their_points()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("methanol").Write("batch.csv", "instrument,GC-1\n");
        await lab.AnalyzeAsync(Repository.PathOf("examples", "vodka"));
        var id = (await lab.AnalyzeAsync(folder, "mi-001-2023")).BatchId;

        var all = (await lab.RunAsync("calibration", "list", "--format", "json")).Json<ListCalibrationsResponse>();
        var one = await lab.RunAsync(
            "calibration", "list", "--instrument", "gc-1", "--method", "mi-001-2023", "--format", "json");
        var shown = await lab.RunAsync("calibration", "show", "last");

        Assert.Equal(2, all.Calibrations.Count);
        Assert.Equal(id, Assert.Single(one.Json<ListCalibrationsResponse>().Calibrations).BatchId);
        Assert.Matches(@"methanol +3 +D +0\.00041137", shown.Out);
    }

    [Theory]
    [InlineData("wine-separate", "gost-r-51822-separate", "Port", "ethanol", 19.4)]
    [InlineData("wine-separate", "gost-r-51822-separate", "Sherry", "acetic acid", 0.34)]
    [InlineData("brandy-internal", "internal-standard", "Brandy", "methanol", 255 / 0.402)]
    [InlineData("own-method", "method.yaml", "Kirsch", "allyl alcohol", 71)]
    public async Task An_example_passes_and_gives_the_content_that_it_was_simulated_with(
        string example, string method, string sample, string compound, double content)
    {
        using var lab = await TestLab.OpenAsync();
        var folder = Repository.PathOf("examples", example);

        var outcome = await lab.RunAsync(
            "analyze", folder, "--method", method.Contains('.') ? Path.Join(folder, method) : method, "--format", "json");

        var analysis = outcome.Json<Analysis>();
        Assert.DoesNotContain(analysis.Checks, check => check.Verdict == Verdict.Fail);
        Assert.Equal(
            content, analysis.Results.Single(one => one.Name == sample && one.Compound == compound).Value, content / 100);
    }
}
