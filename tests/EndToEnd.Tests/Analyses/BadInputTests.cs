using Congener.Acquisition.V1;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Analyses;

public class BadInputTests
{
    [Theory]
    [InlineData("vodka", "sequence.csv", "name,role", "name,note", "sequence.csv.*role")]
    [InlineData("vodka", "sequence.csv", "24.23", "lots", "sequence.csv, row 3, methanol: .*'lots'")]
    [InlineData("vodka", "sequence.csv", "24.23", "-24.23", "sequence.csv, row 3, methanol: .*negative")]
    [InlineData("vodka", "sequence.csv", "methanol", "methanoll", "sequence.csv.*'methanoll'.*methanol")]
    [InlineData("vodka", "sequence.csv", "Standard,standard", "Standard,sample", "sequence.csv.*no standard")]
    [InlineData("vodka", "sequence.csv", "Standard,standard", "Standart,standard", "sequence.csv, row 2, name: .*'Standard'")]
    [InlineData("vodka", "sequence.csv", "standard,300000", "standard,0", "sequence.csv, row 2.*ethanol")]
    [InlineData("vodka", "solutions.csv", "8.5,mg/L", "8.5,furlongs", "solutions.csv, row 3, unit: .*'furlongs'")]
    [InlineData("vodka", "solutions.csv", "ethanol,40,", "ethanol,140,", "solutions.csv, row 2, amount: .*140")]
    [InlineData("vodka", "solutions.csv", "isobutanol", "unobtainium", "solutions.csv, row 9, component: .*'unobtainium'")]
    [InlineData("patent-standards", "solutions.csv", "QC stock,WES", "QC stock,QC", @"solutions.csv, row \d+.*itself")]
    [InlineData("patent-standards", "solutions.csv", "96.2228,mg,1", "96.2228,mg,99.9", "solutions.csv, row 7, purity")]
    [InlineData("patent-standards", "sequence.csv", "WES,blank", "WES,sample", "sequence.csv, row 2.*blank")]
    [InlineData("patent-standards", "sequence.csv", "0.219105", "3.2", @"sequence.csv, row \d.*methanol.*converge")]
    [InlineData("raw-traces", "sequence.csv", "run-05.csv", "run-50.csv", "sequence.csv, row 6, file: .*run-50.csv")]
    [InlineData("raw-traces", "sequence.csv", "run-03.csv", "solutions.csv", "sequence.csv, row 4.*standard 'C'.*solutions.csv")]
    public async Task A_fault_is_refused_with_its_place_and_cause(
        string example, string sheet, string sound, string faulty, string told)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample(example).Replace(sheet, sound, faulty);

        AssertRefused(await lab.RunAsync("analyze", folder), told);
    }

    [Theory]
    [InlineData("sequence")]
    [InlineData("solutions")]
    public async Task A_missing_sheet_is_named(string sheet)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");
        File.Delete(folder.PathOf(sheet + ".csv"));

        AssertRefused(await lab.RunAsync("analyze", folder), sheet + @"\.csv");
    }

    [Theory]
    [InlineData("no folder 'nowhere'", "analyze", "nowhere")]
    [InlineData("'analyse'.*'analyze'", "analyse", ".")]
    [InlineData("'--metod'.*'--method'", "analyze", ".", "--metod", "spirits")]
    [InlineData("table, json or csv", "analyze", ".", "--format", "xml")]
    [InlineData("no file 'ours.yaml'", "analyze", ".", "--method", "ours.yaml")]
    [InlineData("'spirit'.*'spirits'", "method", "show", "spirit")]
    [InlineData("no batch 'last'", "batch", "show", "last")]
    [InlineData("no batch '0123456789abcdef'", "batch", "show", "0123456789abcdef")]
    [InlineData("list, show", "batch")]
    public async Task A_mistake_on_the_command_line_is_named(string told, params string[] words)
    {
        using var lab = await TestLab.OpenAsync();

        AssertRefused(await lab.RunAsync(words), told);
    }

    [Theory]
    [InlineData("retention.csv", "compound,retention_min\n,3\n,4\n", 2, "The compound is missing.")]
    [InlineData("factors.csv", "compound,rrf\n,1\n,2\n", 2, "The compound is missing.")]
    [InlineData("solutions.csv", "name,component,amount\nStandard,ethanol,40\n", 1, "the column 'unit' is missing.")]
    public async Task A_fault_brings_no_others_after_it(string sheet, string text, int count, string told)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka").Write(sheet, text);

        var lines = (await lab.RunAsync("analyze", folder)).Error.Split('\n', StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(Enumerable.Repeat(told, count), lines.Select(line => line.Split(": ")[^1].TrimEnd()));
    }

    [Fact]
    public async Task Having_no_retention_times_is_told_once()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("raw-traces");
        File.Delete(folder.PathOf("retention.csv"));
        await File.AppendAllTextAsync(folder.PathOf("solutions.csv"), "C,1-hexanol,100,mg,1,\n", TestLab.Cancel);

        var outcome = await lab.RunAsync("analyze", folder);

        AssertRefused(outcome, "Add retention.csv");
        Assert.Single(outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries));
    }

    [Fact]
    public async Task A_timed_compound_that_is_in_no_standard_and_no_sample_blocks_nothing()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("raw-traces");
        await File.AppendAllTextAsync(folder.PathOf("retention.csv"), "1-hexanol,11.3\n", TestLab.Cancel);

        var outcome = await lab.RunAsync("analyze", folder, "--format", "json");

        Assert.Equal(0, outcome.Exit);
        Assert.DoesNotContain(outcome.Json<Analysis>().Results, result => result.Compound == "1-hexanol");
    }

    [Fact]
    public async Task Every_fault_is_listed_at_once_and_nothing_is_stored()
    {
        using var lab = await TestLab.OpenAsync();
        var before = await lab.AnalyzeAsync(Repository.PathOf("examples", "vodka"));
        using var folder = ScratchFolder.CopyOfExample("raw-traces")
            .Replace("sequence.csv", "run-05.csv", "run-50.csv")
            .Replace("solutions.csv", "100.6", "much")
            .Replace("solutions.csv", "99.0,mg", "99.0,drops")
            .Replace("retention.csv", "isobutanol", "isobutanal-x");

        var outcome = await lab.RunAsync("analyze", folder);

        Assert.Equal(
            [
                "retention.csv, row 9, compound", "sequence.csv, row 6, file", "solutions.csv, row 4, amount",
                "solutions.csv, row 5, unit",
            ],
            outcome.Error.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => line.Split(':')[0]));
        Assert.Single((await lab.RunAsync("batch", "list", "--format", "json")).Json<ListBatchesResponse>().Batches);
        Assert.Equal(before, (await lab.RunAsync("batch", "show", "last", "--format", "json")).Json<Analysis>());
    }

    [Fact]
    public async Task A_sample_without_ethanol_is_blocked_and_the_others_are_reported()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("vodka");
        await File.AppendAllTextAsync(folder.PathOf("sequence.csv"), "Water,sample,0,0.1,0,0,0.2,0,0,0,0,0\n", TestLab.Cancel);

        var outcome = await lab.RunAsync("analyze", folder, "--format", "json");

        Assert.Equal(1, outcome.Exit);
        var results = outcome.Json<Analysis>().Results.ToLookup(result => result.Name);
        Assert.Equal(9, results["Water"].Count(
            result => !result.HasValue && result.Blocked.Contains("ethanol", StringComparison.Ordinal)));
        Assert.Equal(9, results["Vodka"].Count(result => result.HasValue));
    }

    [Fact]
    public async Task An_unreadable_run_blocks_its_sample_alone()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = ScratchFolder.CopyOfExample("raw-traces").Write("run-05.csv", "%PDF-1.7\0\0\0");

        var results = (await lab.AnalyzeAsync(folder)).Results.ToLookup(result => result.Name);

        Assert.Equal(9, results["Vodka"].Count(
            result => !result.HasValue && result.Blocked.Contains("run-05.csv", StringComparison.Ordinal)));
        Assert.Equal(9, results["Plum brandy"].Count(result => result.HasValue));
    }

    private static void AssertRefused(Outcome outcome, string told)
    {
        Assert.Equal((2, ""), (outcome.Exit, outcome.Out));
        Assert.Matches(told, outcome.Error);
        Assert.DoesNotMatch(@"Exception|\n +at ", outcome.Error);
    }
}
