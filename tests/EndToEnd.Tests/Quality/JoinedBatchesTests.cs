using System.Globalization;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Quality;

/// <summary>Methanol by МИ on certified solutions, with areas chosen so that an area is its result in mg/L AA.</summary>
public class JoinedBatchesTests
{
    private const string Solutions = """
        name,component,amount,unit,expires
        D,ethanol,40,%vol,2026-04-30
        D,methanol,400,mg/L AA,
        QC,ethanol,40,%vol,
        QC,methanol,100,mg/L AA,
        """;

    [Fact]
    public async Task A_sample_id_joins_two_days_and_the_same_injections_count_once()
    {
        using var lab = await TestLab.OpenAsync();
        await AnalyzeAsync(lab, "2026-03-02", Standard(), Sample(100, id: "LOT-7"));
        var again = await AnalyzeAsync(lab, "2026-03-03", Standard(), Sample(100, id: "LOT-7"));
        Assert.Equal(Verdict.NotAssessed, One(again, CheckKind.IntermediatePrecision).Verdict);

        var stranger = await AnalyzeAsync(lab, "2026-03-04", Standard(), Sample(130));
        Assert.Equal(AnalysisState.Passed, stranger.State);

        var apart = One(
            await AnalyzeAsync(lab, "2026-03-04", Standard(), Sample(110, id: "lot-7")), CheckKind.IntermediatePrecision);
        Assert.Equal((Verdict.Fail, Remedy.Repeat), (apart.Verdict, apart.Remedy));
        Assert.Equal(100 * 10 / 105.0, apart.Observed, 1e-6);

        var twice = await AnalyzeAsync(lab, "2026-03-05", Standard(), Sample(120, id: "LOT-7"));
        Assert.Equal(Remedy.FindCause, One(twice, CheckKind.IntermediatePrecision).Remedy);

        // What came later does not change an earlier batch, and another lab sees none of it.
        Assert.Contains("unchanged", (await lab.RunAsync("reassess", again.BatchId)).Error, StringComparison.Ordinal);
        using var other = await TestLab.OpenAsync();
        Assert.Equal(AnalysisState.Passed, (await AnalyzeAsync(other, "2026-03-06", Standard(), Sample(150, id: "LOT-7"))).State);
    }

    [Fact]
    public async Task A_chart_that_goes_out_of_control_marks_later_batches_of_its_instrument()
    {
        using var lab = await TestLab.OpenAsync();
        foreach (var (day, found) in new[] { (2, 102.5), (3, 102.6), (4, 102.7) })
        {
            Assert.Equal(AnalysisState.Passed, (await AnalyzeAsync(lab, $"2026-03-0{day}", Standard(), Control(found))).State);
        }

        var fourth = await AnalyzeAsync(lab, "2026-03-05", Standard(), Control(102.8));
        Assert.Equal((Verdict.Pass, "Out of control: 4-1s."),
            (One(fourth, CheckKind.Trueness).Verdict, One(fourth, CheckKind.ControlChart).Note));

        var marked = await AnalyzeAsync(lab, "2026-03-06", Standard(), Sample(50));
        Assert.Equal((true, AnalysisState.Failed), (marked.Results[0].OutOfControl, marked.State));
        using var elsewhere = Folder("2026-03-06", Standard(), Sample(50)).Replace("sequence.csv", "GC-1", "GC-2");
        Assert.Equal(AnalysisState.Passed, (await lab.AnalyzeAsync(elsewhere, "mi-001-2023")).State);

        using var scratch = new ScratchFolder();
        var shown = await lab.RunAsync(
            "chart", "gc-1", "--plot", scratch.PathOf("chart.svg"), "--count", "2", "--format", "json");
        var chart = Assert.Single(shown.Json<GetControlChartsResponse>().Charts);
        Assert.Equal(
            (1, true, 2, "4-1s"), (shown.Exit, chart.OutOfControl, chart.Points.Count, chart.Points[^1].Rejections.Single()));
        Assert.Contains(
            "out of control", await File.ReadAllTextAsync(scratch.PathOf("chart.svg"), TestLab.Cancel), StringComparison.Ordinal);
        Assert.Equal(0, (await lab.RunAsync("chart", "GC-1", "--until", "2026-03-04")).Exit);

        Assert.Equal(AnalysisState.Passed, (await AnalyzeAsync(lab, "2026-03-07", Standard(), Control(99.9), Sample(50))).State);
    }

    [Fact]
    public async Task A_control_that_is_taken_back_leaves_its_chart()
    {
        using var lab = await TestLab.OpenAsync();
        var wrong = await AnalyzeAsync(lab, "2026-03-02", Standard(), Control(120), Sample(30));
        var marked = await AnalyzeAsync(lab, "2026-03-03", Standard(), Sample(50));
        Assert.Equal(AnalysisState.Failed, marked.State);

        using var mended = Folder("2026-03-02", Standard(), Sample(30));
        Assert.Equal(
            0, (await lab.RunAsync("batch", "revise", wrong.BatchId, mended, "--reason", "The vial was not the control.")).Exit);
        Assert.Empty(
            (await lab.RunAsync("chart", "GC-1", "--format", "json")).Json<GetControlChartsResponse>().Charts.Single().Points);
        Assert.Equal(0, (await lab.RunAsync("reassess", marked.BatchId)).Exit);
    }

    [Fact]
    public async Task A_calibration_on_record_falls_due_with_time_and_with_a_repair()
    {
        using var lab = await TestLab.OpenAsync();
        Assert.Equal(0, (await lab.RunAsync("instrument", "save", "GC-1")).Exit);
        await AnalyzeAsync(lab, "2026-03-02", Standard());
        Assert.Equal(Verdict.Pass, One(await AnalyzeAsync(lab, "2026-04-02", Sample(50)), CheckKind.CalibrationDue).Verdict);
        Assert.Equal(Verdict.Fail, One(await AnalyzeAsync(lab, "2026-04-03", Sample(50)), CheckKind.CalibrationDue).Verdict);

        var calm = await lab.RunAsync("due", "--date", "2026-03-10", "--format", "json");
        Assert.Equal(0, calm.Exit);
        Assert.Equal(
            [(CheckKind.CalibrationDue, "2026-04-02"), (CheckKind.SolutionExpiry, "2026-04-30")],
            calm.Json<ListDueResponse>().Items.Where(item => item.HoldsUntil.Length > 0)
                .Select(item => (item.Check.Kind, item.HoldsUntil)));

        Assert.Equal(
            0, (await lab.RunAsync("instrument", "log", "GC-1", "repair", "--date", "2026-03-09", "--note", "new jet")).Exit);
        var due = await lab.RunAsync("due", "--date", "2026-03-10");
        Assert.Equal(1, due.Exit);
        Assert.Matches(@"DUE +GC-1 +mi-001-2023 +calibration .* the repair of 2026-03-09 \(new jet\)", due.Out);
        Assert.Equal(Verdict.Fail, One(await AnalyzeAsync(lab, "2026-03-10", Sample(51)), CheckKind.CalibrationDue).Verdict);

        var renewed = await AnalyzeAsync(lab, "2026-03-11", Standard(420), Sample(52));
        Assert.Equal((Verdict.Pass, Verdict.Fail),
            (One(renewed, CheckKind.CalibrationDue).Verdict, One(renewed, CheckKind.LinearityDue).Verdict));
    }

    [Fact]
    public async Task A_category_selects_the_labs_specification_at_its_current_revision()
    {
        using var lab = await TestLab.OpenAsync();
        var first = await AnalyzeAsync(lab, "2026-03-02", Standard(), Sample(50, category: "Our Vodka"));
        Assert.Equal(Verdict.NotAssessed, first.Conformity.Single().Verdict);

        using var files = new ScratchFolder()
            .Write("ours.yaml", "{name: our vodka, extends: vodka, limits: [{name: methanol, max: 6}]}");
        Assert.Equal(0, (await lab.RunAsync("specification", "save", files.PathOf("ours.yaml"))).Exit);
        Assert.Matches(@"Our Vodka +conforms", (await lab.RunAsync("reassess", first.BatchId)).Out);

        files.Replace("ours.yaml", "max: 6", "max: 4");
        Assert.Contains("needs a reason", (await lab.RunAsync("specification", "save", files.PathOf("ours.yaml"))).Error,
            StringComparison.Ordinal);
        await lab.RunAsync("specification", "save", files.PathOf("ours.yaml"), "--reason", "A new contract");
        var shown = (await lab.RunAsync("specification", "show", "our-vodka", "--format", "json"))
            .Json<GetSpecificationResponse>();
        var stored = (await lab.RunAsync("batch", "show", first.BatchId, "--format", "json"))
            .Json<Analysis>().Conformity.Single();
        Assert.Equal((Verdict.Pass, shown.History[0].Revision), (stored.Verdict, stored.Revision));

        var next = await AnalyzeAsync(lab, "2026-03-03", Standard(), Sample(50, category: "our vodka"));
        Assert.Equal((AnalysisState.Failed, shown.History[1].Revision), (next.State, next.Conformity.Single().Revision));
        Assert.Matches(@"our vodka +the lab's +guard band", (await lab.RunAsync("specification", "list")).Out);
    }

    [Theory]
    [InlineData("No assessed batch names the instrument 'GC-9'", "chart", "GC-9")]
    [InlineData("No assessed batch names the instrument 'GC-9'", "due", "--instrument", "GC-9")]
    [InlineData("YYYY-MM-DD", "due", "--date", "tomorrow")]
    [InlineData("1 to 500", "chart", "GC-1", "--count", "501")]
    [InlineData(".svg or .png", "chart", "GC-1", "--plot", "chart.gif")]
    [InlineData("Did you mean 'brandy'?", "specification", "show", "brandi")]
    public async Task Bad_input_names_its_cause(string cause, params string[] args)
    {
        using var lab = await TestLab.OpenAsync();
        var outcome = await lab.RunAsync(args);
        Assert.Equal(2, outcome.Exit);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    private static string Standard(double area = 400) => Row("D", "standard", area);

    private static string Control(double found) => Row("QC", "control", found);

    private static string Sample(double found, string id = "", string category = "") => Row("S", "sample", found, id, category);

    private static string Row(string name, string role, double area, string id = "", string category = "") =>
        string.Create(CultureInfo.InvariantCulture, $"{name},{role},789270,{area},{id},{category}");

    // Each row is injected twice.
    private static ScratchFolder Folder(string date, params string[] rows)
    {
        var lines = rows.SelectMany(row => Enumerable.Repeat($"{row},GC-1,{date}", 2));
        var folder = new ScratchFolder()
            .Write(
                "sequence.csv", string.Join('\n', ["name,role,ethanol,methanol,sample_id,category,instrument,date", .. lines]));
        return rows[0].StartsWith('D') ? folder.Write("solutions.csv", Solutions) : folder;
    }

    private static async Task<Analysis> AnalyzeAsync(TestLab lab, string date, params string[] rows)
    {
        using var folder = Folder(date, rows);
        var analysis = await lab.AnalyzeAsync(folder, "mi-001-2023");
        Assert.Empty(analysis.Faults);
        return analysis;
    }

    private static Check One(Analysis analysis, CheckKind kind) => Assert.Single(analysis.Checks, check => check.Kind == kind);
}
