using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Analyses;

/// <summary>Batches, methods and calibrations on record, and what follows when one of them changes.</summary>
public class RecordTests
{
    private const string Solutions = "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,100,mg/L AA\n";
    private const string Standard = "name,role,instrument,ethanol,methanol\nS,standard,GC-1,1000,1\n";
    private const string Sample = "name,role,instrument,ethanol,methanol\nVodka,sample,GC-1,1000,2\n";

    [Fact]
    public async Task Batches_are_listed_newest_first_in_pages_and_found_by_name()
    {
        using var lab = await TestLab.OpenAsync();
        var first = await lab.AnalyzeAsync(Repository.PathOf("examples", "vodka"));
        var second = await lab.AnalyzeAsync(Repository.PathOf("examples", "patent-standards"));

        var page = (await lab.RunAsync("batch", "list", "--count", "1", "--format", "json")).Json<ListBatchesResponse>();
        var next = (await lab.RunAsync("batch", "list", "--page", page.NextPageToken, "--format", "json"))
            .Json<ListBatchesResponse>();

        Assert.Equal([second.BatchId, first.BatchId], page.Batches.Concat(next.Batches).Select(batch => batch.BatchId));
        Assert.Matches("vodka +spirits +3 +passed", (await lab.RunAsync("batch", "list")).Out);
        Assert.Equal(first, (await lab.RunAsync("batch", "show", "vodka", "--format", "json")).Json<Analysis>());
        Assert.Equal(first, (await lab.RunAsync("batch", "show", first.BatchId[..6], "--format", "json")).Json<Analysis>());
    }

    [Fact]
    public async Task A_search_finds_batches_by_every_word_and_follows_a_revision()
    {
        const string Rows = "name,role,sample_id,customer,ethanol,methanol\nS,standard,,,1000,1\n";
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions);
        async Task<string> AnalyzeAsync(string row) => (await lab.AnalyzeAsync(folder.Write("sequence.csv", Rows + row))).BatchId;
        async Task<string[]> FoundAsync(string words) =>
        [
            .. (await lab.RunAsync("batch", "list", "--search", words, "--format", "json")).Json<ListBatchesResponse>()
                .Batches.Select(batch => batch.BatchId),
        ];
        var plum = await AnalyzeAsync("Сливовица зелёная,sample,L-17,Acme,1000,2");
        var gin = await AnalyzeAsync("Gin 40%,sample,L-18,Acme,1000,3");

        Assert.Equal([gin, plum], await FoundAsync("acme"));
        Assert.Equal([plum], await FoundAsync(" ЗЕЛЕНАЯ  слив "));
        Assert.Equal([gin], await FoundAsync("acme l-18"));
        Assert.Equal([gin], await FoundAsync("%"));
        Assert.Empty(await FoundAsync("gin l-17"));
        await AnalyzeAsync("Whisky,sample,L-19,Other,1000,4");
        var singly = new ListBatchesRequest { Search = "acme", PageSize = 1 };
        var paged = Pages.AllAsync(lab.Client.Batches.ListBatchesAsync, singly, page => page.Batches, TestLab.Cancel);
        Assert.Equal([gin, plum], await paged.Select(batch => batch.BatchId).ToListAsync(TestLab.Cancel));
        (await lab.RunAsync("batch", "list", "--search", new string('a', 1001))).Refused("at most 1000 characters");

        folder.Write("sequence.csv", Rows + "Rum,sample,L-18,Acme,1000,3");
        Assert.Equal(0, (await lab.RunAsync("batch", "revise", gin, folder, "--reason", "mislabelled")).Exit);
        Assert.Equal([gin], await FoundAsync("rum"));
        Assert.Empty(await FoundAsync("gin"));
    }

    [Fact]
    public async Task A_labs_own_method_sets_limits_and_a_batch_keeps_the_revision_that_it_was_worked_by()
    {
        const string Ours = "name: ours\nextends: spirits\nranges:\n  - {from: 1, to: 1000, repeatability_limit_percent: 5}\n";
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka").Write("ours.yaml", Ours);

        var strict = (await lab.RunAsync("analyze", folder, "--method", folder.PathOf("ours.yaml"), "--format", "json"))
            .Json<Analysis>();
        Assert.Equal(0, (await lab.RunAsync("method", "save", folder.PathOf("ours.yaml"))).Exit);
        folder.Replace("ours.yaml", "percent: 5", "percent: 10");
        var unexplained = await lab.RunAsync("method", "save", folder.PathOf("ours.yaml"));
        Assert.Contains("needs a reason", unexplained.Error, StringComparison.Ordinal);
        Assert.Equal(0, (await lab.RunAsync("method", "save", folder.PathOf("ours.yaml"), "--reason", "validated anew")).Exit);

        Assert.Equal("2-propanol", Assert.Single(strict.Checks, check => check.Verdict == Verdict.Fail).Compound);
        Assert.Equal(AnalysisState.Passed, (await lab.AnalyzeAsync(folder, "ours")).State);
        Assert.Equal(strict, await lab.Client.WaitForAnalysisAsync(strict.BatchId, cancellationToken: TestLab.Cancel));
        var listed = (await lab.RunAsync("method", "list", "--format", "json")).Json<ListMethodsResponse>();
        Assert.Contains(listed.Methods, method => method.Name == "ours");
    }

    [Fact]
    public async Task A_corrected_standard_moves_the_later_batches_that_use_its_calibration()
    {
        using var lab = await TestLab.OpenAsync();
        using var standards = new ScratchFolder().Write("solutions.csv", Solutions).Write("sequence.csv", Standard);
        using var samples = new ScratchFolder().Write("sequence.csv", Sample);
        var calibration = await lab.AnalyzeAsync(standards);
        var before = await lab.AnalyzeAsync(samples);

        var revised = await lab.RunAsync(
            "batch", "revise", calibration.BatchId, standards.Replace("solutions.csv", "100", "110"), "--reason", "typo");

        Assert.Equal((0, calibration.BatchId), (revised.Exit, before.CalibrationBatchId));
        Assert.Equal(200, Methanol(before), 1e-9);
        var after = await Eventually.HoldsAsync(
            () => lab.Client.WaitForAnalysisAsync(before.BatchId, cancellationToken: TestLab.Cancel),
            analysis => Methanol(analysis) > 201);
        Assert.Equal(220, Methanol(after), 1e-9);
        Assert.Equal(2, Assert.Single(after.Determinations).Provenance.CalibrationRevision);
    }

    [Fact]
    public async Task Sheets_that_a_revision_replaced_make_a_batch_of_their_own_again()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");
        var original = await lab.AnalyzeAsync(folder);
        await lab.RunAsync("batch", "revise", "last", folder.Replace("sequence.csv", "24.23", "25.23"), "--reason", "misread");

        var again = await lab.AnalyzeAsync(folder.Replace("sequence.csv", "25.23", "24.23"));

        Assert.NotEqual(original.BatchId, again.BatchId);
        Assert.Equal(Methanol(original), Methanol(again));
    }

    [Fact]
    public async Task A_revision_cannot_rest_on_itself()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder().Write("solutions.csv", Solutions).Write("sequence.csv", Standard);
        await lab.AnalyzeAsync(folder);

        var outcome = await lab.RunAsync(
            "batch", "revise", "last", folder.Write("sequence.csv", Sample), "--reason", "no standard");

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("rests on this very batch", outcome.Error, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_full_windows_path_finds_its_run_in_the_folder_and_a_relative_one_is_not_guessed()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("raw-traces")
            .Replace("sequence.csv", "run-05.csv", @"D:\Chem32\RUN-05.CSV");

        Assert.Equal(60.5, Methanol(await lab.AnalyzeAsync(folder)), 0.71);
        Assert.Equal(2, (await lab.RunAsync("analyze", folder.Replace("sequence.csv", "run-06.csv", @"monday\run-06.csv"))).Exit);
    }

    private static double Methanol(Analysis analysis) =>
        analysis.Results.Single(result => result is { Name: "Vodka", Compound: "methanol" }).Value;
}
