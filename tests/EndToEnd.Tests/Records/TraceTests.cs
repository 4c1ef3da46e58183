using System.Security.Cryptography;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public class TraceTests
{
    [Fact]
    public async Task A_reported_number_leads_to_its_peaks_edits_standards_blank_weighings_and_raw_files()
    {
        using var lab = await TestLab.OpenAsync();
        var analysis = await lab.As("ann", Common.V1.UserRole.Analyst)
            .EditMethanolAsync(await lab.AnalyzeTracesAsync(), "tailing");
        var result = analysis.Results.Single(one => one is { Name: "Vodka", Compound: "methanol" });

        var root = await TraceAsync(lab, "vodka", "MeOH");

        Assert.Equal(result.Value, root.Value);
        Assert.Contains(result.Reported, root.Detail, StringComparison.Ordinal);
        var replicates = root.Children.Where(node => node.Kind == TraceKind.Replicate).ToList();
        Assert.Equal(result.Replicates, replicates.Select(node => node.Value));

        // The numbers shown are enough to work the result out by hand; a litre of ethanol weighs 789 270 mg.
        var (factor, areas) = (Assert.Single(All(root, TraceKind.Factor)), All(replicates[0], TraceKind.Peak));
        Assert.Equal(1, factor.Value * areas[0].Value / areas[1].Value * 789_270 / replicates[0].Value, 1e-9);
        Assert.Matches(@"^factor x response [\d.]+ x 789270$", replicates[0].Detail);
        Assert.Matches("by ann on .*why: tailing", Assert.Single(All(root, TraceKind.Edit)).Detail);
        Assert.Equal("peak table, revision 2", Assert.Single(All(replicates[0], TraceKind.PeakTable)).Label);
        Assert.Equal(factor.Value, All(root, TraceKind.Approximation)[^1].Value);
        Assert.Equal("blank WES", Assert.Single(All(root, TraceKind.Blank)).Label);
        var weighing = Assert.Single(All(root, TraceKind.Weighing), node => node.Label == "methanol");
        Assert.Equal(
            (106.7, "mg", "solutions.csv", 7), (weighing.Value, weighing.Unit, weighing.Source.File, weighing.Source.Row));
        Assert.Equal(HashOf("solutions.csv"), weighing.Sha256);
        Assert.Equal(
            Enumerable.Range(1, 6).Select(run => HashOf($"run-0{run}.csv")).Order(),
            All(root, TraceKind.RawFile).Select(node => node.Sha256).Order());
        Assert.Contains(
            "methanol = 106.7 mg  (purity 1; solutions.csv, row 7)",
            (await lab.RunAsync("trace", "last", "Vodka", "methanol")).Out,
            StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_chain_goes_on_through_a_calibration_and_a_solution_on_record()
    {
        using var lab = await TestLab.OpenAsync();
        using var maker = new ScratchFolder().Write("solutions.csv", Lots.Solutions).Write("sequence.csv", Lots.Standard);
        var made = (await lab.AnalyzeAsync(maker)).BatchId;
        using var user = new ScratchFolder()
            .Write("sequence.csv", Lots.Standard.Replace("S,", $"S@{made},", StringComparison.Ordinal));
        var calibrated = (await lab.AnalyzeAsync(user)).BatchId;
        using var samples = new ScratchFolder().Write("sequence.csv", Lots.Samples);
        await lab.AnalyzeAsync(samples);

        var root = await TraceAsync(lab, "Gin", "methanol");

        Assert.Equal(calibrated, Assert.Single(All(root, TraceKind.Factor)).BatchId);
        Assert.Equal([calibrated, made], All(root, TraceKind.Solution).Select(node => node.BatchId));
        Assert.Equal(
            [(40.0, 2, made), (100.0, 3, made)],
            All(root, TraceKind.Weighing).Select(node => (node.Value, node.Source.Row, node.BatchId)));
    }

    [Fact]
    public async Task A_sum_leads_to_its_terms()
    {
        using var lab = await TestLab.OpenAsync();
        var sum = (await lab.AnalyzeTracesAsync()).Sums.Where(one => one.Name == "Plum brandy").MaxBy(one => one.Value);

        var root = await TraceAsync(lab, "Plum brandy", sum?.Compound ?? "");

        Assert.Equal(root.Value, root.Children.Where(node => node.Kind == TraceKind.Result).Sum(node => node.Value), 1e-6);
    }

    [Theory]
    [InlineData("Vodk", "methanol", "no results for 'Vodk'.*Vodka")]
    [InlineData("Vodka", "acetone", "Vodka has no result for 'acetone'")]
    public async Task A_name_that_the_batch_lacks_is_refused(string sample, string compound, string cause)
    {
        using var lab = await TestLab.OpenAsync();
        await lab.AnalyzeTypedAsync();

        var outcome = await lab.RunAsync("trace", "last", sample, compound);

        Assert.Equal(2, outcome.Exit);
        Assert.Matches(cause, outcome.Error);
    }

    private static async Task<TraceNode> TraceAsync(TestLab lab, string sample, string compound) =>
        Assert.Single(
            (await lab.RunAsync("trace", "last", sample, compound, "--format", "json")).Json<TraceResultResponse>().Results);

    private static List<TraceNode> All(TraceNode node, TraceKind kind) =>
        [.. node.Children.SelectMany(child => All(child, kind).Prepend(child).Where(one => one.Kind == kind))];

    private static string HashOf(string file) =>
        Convert.ToHexStringLower(SHA256.HashData(File.ReadAllBytes(Repository.PathOf("examples", "raw-traces", file))));
}
