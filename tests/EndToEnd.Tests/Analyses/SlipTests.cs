using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.EndToEnd.Tests.Analyses;

/// <summary>The batches in which something went wrong at the bench, each against what is right for it.</summary>
public class SlipTests
{
    private const string Isoamyl = "isoamyl alcohol";

    [Fact]
    public async Task A_dirty_blank_is_named_and_not_averaged_in()
    {
        var (analysis, shown) = await AnalyzeAsync("dirty-blank");

        Assert.Equal(3000, Result(analysis, "Brandy", Isoamyl).Value, 15.0);
        Assert.Contains("Injection 7 of the blank WES differs from its others in isoamyl alcohol", shown);
    }

    [Theory]
    [InlineData("blank")]
    [InlineData("wash")]
    public async Task Washes_show_what_was_carried_over_and_the_next_vodka_is_in_doubt(string role)
    {
        using var folder = Copy("carry-over").Replace("sequence.csv", ",blank,", $",{role},");

        var (analysis, shown) = await AnalyzeAsync(folder);

        Assert.Matches(@"Water, injection 5 +isoamyl alcohol +23 +mg/L AA\s+WES, injection 6 +isoamyl alcohol +15 ", shown);
        Assert.Equal("carry_over", Assert.Single(Result(analysis, "Vodka", Isoamyl).Doubts).Code);
        Assert.Equal(1, analysis.Grounds.ResultsInDoubt);
    }

    [Fact]
    public async Task Water_as_a_blank_stops_nothing_and_is_offered_the_role_wash()
    {
        var (analysis, shown) = await AnalyzeAsync("water-blank");

        Assert.Equal((AnalysisState.Passed, "20.1 ± 2.2"), (analysis.State, Result(analysis, "V", "methanol").Reported));
        Assert.Contains("give it the role wash", shown);
    }

    [Fact]
    public async Task A_foreign_peak_is_named_with_its_size_in_every_output()
    {
        using var lab = await TestLab.OpenAsync();
        using var disk = new ScratchFolder();
        var folder = Repository.Shared("slips", "foreign-peak");

        var analysis = await lab.AnalyzeAsync(folder);
        await lab.RunAsync("report", analysis.BatchId, disk.PathOf("report.html"));

        Assert.Equal(Verdict.Inconclusive, Assert.Single(analysis.Conformity).Verdict);
        string[] outputs =
        [
            analysis.ToString(), (await lab.RunAsync("analyze", folder)).Out,
            (await lab.RunAsync("analyze", folder, "--format", "csv")).Out,
            await File.ReadAllTextAsync(disk.PathOf("report.html"), TestLab.Cancel),
        ];
        Assert.All(outputs, output => Assert.Matches(@"An unknown peak at 5\.9\d min has 10[.\d]* % .*about (79|80)", output));
    }

    [Fact]
    public async Task A_bottle_of_methanol_says_so_first_of_all()
    {
        var (analysis, shown) = await AnalyzeAsync("no-ethanol");

        Assert.StartsWith(
            "DANGER. Seized: Mostly methanol: about 313 g/L, estimated from the standard's absolute response", shown);
        Assert.DoesNotContain(analysis.Conformity, one => one.Verdict == Verdict.Pass);
        Assert.Empty(Result(analysis, "LowAlc", "methanol").Doubts);
    }

    [Fact]
    public async Task A_hydrometers_strength_converts_nothing_in_a_mixture()
    {
        var (analysis, shown) = await AnalyzeAsync("hydrometer");

        var result = Result(analysis, "Tails", Isoamyl);
        Assert.Equal(161_800 / 0.48, result.Value, 2000.0);
        Assert.Empty(result.Doubts);
        Assert.All(result.Equivalents.Keys, unit => Assert.EndsWith("AA", unit));
        Assert.Contains("Withheld", shown);
    }

    [Fact]
    public async Task Three_levels_of_one_set_give_a_limit_under_the_lowest_and_keep_their_certificates_error()
    {
        using var lab = await TestLab.OpenAsync();
        var folder = Repository.Shared("slips", "three-levels");
        await lab.RunAsync("specification", "save", Path.Join(folder, "vodka-lux.yaml"));

        var analysis = await lab.AnalyzeAsync(folder);

        Assert.All(
            analysis.Results.Where(result => result.Name == "Clean"),
            result => Assert.InRange(result.QuantitationLimit, 0.1, Result(analysis, "РВ-3", result.Compound).Value));
        Assert.All(analysis.Factors, factor => Assert.InRange(factor.StandardUncertainty / factor.Value, 0.025, 0.028));
        Assert.Equal(Verdict.Pass, analysis.Conformity.Single(one => one.Name == "Clean").Verdict);
    }

    [Fact]
    public async Task A_standard_that_was_added_as_a_solution_can_be_entered_so()
    {
        using var folder = Copy("standard-added-as-solution");
        Assert.Contains("a weighed portion of a solution",
            string.Join(' ', (await AnalyzeAsync(folder)).Shown.Split(null as char[], StringSplitOptions.RemoveEmptyEntries)));

        folder.Replace("sequence.csv", "istd_mass_g,volume_ml", "istd_solution,istd_solution_g,sample_g,density")
            .Replace("sequence.csv", ",,,", ",,,,,").Replace("sequence.csv", "0.002,10", "E,1,9.48,0.948");
        var solutions = (await File.ReadAllLinesAsync(folder.PathOf("solutions.csv"), TestLab.Cancel)).Skip(1)
            .Select(row => row + (row.Contains("%vol") ? "," : row.Contains("pentan") ? ",0" : ",1"));
        folder.Write("solutions.csv", string.Join('\n',
            ["name,component,amount,unit,uncertainty", .. solutions, "WES,ethanol,40,%vol,", "E,WES,99800,mg,",
                "E,pentan-3-ol,200,mg,"]));

        var result = Result((await AnalyzeAsync(folder)).Analysis, "Whisky", "methanol");

        Assert.Equal(80, result.Value, 0.1);
        Assert.InRange(100 * result.Uncertainty / result.Value, 1, 2);
        Assert.Empty(result.Doubts);
    }

    [Fact]
    public async Task A_brandy_has_both_methylbutanols_in_its_sums()
    {
        var (analysis, _) = await AnalyzeAsync("brandy");

        var sums = analysis.Sums.Where(sum => sum.Name == "Brandy").ToDictionary(sum => sum.Compound, sum => sum.Value);
        Assert.Equal(2 + 400 + 700 + 10 + 450 + 1250, sums["fusel oil"], 10.0);
        Assert.Equal(5 + 400 + 700 + 10 + 450 + 1250, sums["higher alcohols"], 10.0);
        Assert.Equal(60 + (0.3728 * 40), sums["total ethanal"], 0.5);
        Assert.Equal(0, analysis.Grounds.ResultsInDoubt);
    }

    private static Result Result(Analysis analysis, string name, string compound) =>
        analysis.Results.Single(result => result.Name == name && result.Compound == compound && result.Role != Role.Wash);

    private static ScratchFolder Copy(string slip) => ScratchFolder.CopyOf(Repository.Shared("slips", slip));

    /// <param name="slip">Its name, or a folder.</param>
    private static async Task<(Analysis Analysis, string Shown)> AnalyzeAsync(string slip)
    {
        var folder = Path.IsPathRooted(slip) ? slip : Repository.Shared("slips", slip);
        using var lab = await TestLab.OpenAsync();
        return ((await lab.RunAsync("analyze", folder, "--format", "json"))
            .Json<Analysis>(), (await lab.RunAsync("analyze", folder)).Out);
    }
}
