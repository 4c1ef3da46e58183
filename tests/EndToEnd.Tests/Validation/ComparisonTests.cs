using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Validation;

public class ComparisonTests
{
    private static readonly string Vodka = Repository.PathOf("examples", "vodka-external");

    [Fact]
    public async Task Two_injections_of_vodka_scatter_by_7_percent_externally_and_by_under_half_a_percent_on_ethanol()
    {
        using var lab = await TestLab.OpenAsync();

        var comparison = (await lab.RunAsync("compare", Vodka, "--format", "json")).Json<MethodComparison>();

        var methanol = Assert.Single(comparison.Results, result => result.Compound == "methanol").Values;
        Assert.Equal(["spirits", "external-standard"], methanol.Select(value => value.Method));
        Assert.Equal([0.4, 7.1], methanol.Select(value => Math.Round(value.RsdPercent, 1)));

        // The mean area against the standard's, over the same for the ratios to ethanol.
        var expected = 100 * (((24.23 + 21.91) / (273357 * ((24.23 / 329400) + (21.91 / 296120)))) - 1);
        Assert.Equal(expected, methanol[1].DifferencePercent, 1e-9);
        Assert.Matches(@"methanol +external-standard +1 +7\.1 +14", (await lab.RunAsync("compare", Vodka)).Out);
    }

    [Fact]
    public async Task Differences_over_several_samples_get_a_confidence_interval()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write("solutions.csv", "name,component,amount,unit\nS,ethanol,40,%vol\nS,methanol,40,mg/L\n")
            .Write(
                "sequence.csv",
                "name,role,abv,ethanol,methanol\n"
                + "S,standard,,1000,1\nA,sample,40,1010,1\nB,sample,40,1020,2\nC,sample,40,1030,3\n");
        var stored = await lab.AnalyzeAsync(folder);

        var comparison = (await lab.RunAsync("compare", stored.BatchId, "--format", "json")).Json<MethodComparison>();

        // Differences of 1, 2 and 3 %, and t = 4.303 for two degrees of freedom.
        Assert.Equal(stored.BatchId, comparison.Batches[0].BatchId);
        Assert.Equal(2, comparison.Compounds[1].MeanDifferencePercent, 1e-9);
        Assert.Equal(4.303 / Math.Sqrt(3), comparison.Compounds[1].DifferenceIntervalPercent, 1e-3);
    }

    [Fact]
    public async Task Batches_of_different_injections_are_refused_though_their_samples_share_a_name()
    {
        using var lab = await TestLab.OpenAsync();

        var outcome = await lab.RunAsync("compare", Vodka, Repository.PathOf("examples", "raw-traces"));

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("share no injections", outcome.Error, StringComparison.Ordinal);
    }
}
