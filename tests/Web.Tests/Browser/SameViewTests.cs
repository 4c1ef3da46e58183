using Congener.Metrology;

namespace Congener.Web.Tests.Browser;

/// <summary>The terminal, a report and the console give a batch's figures alike.</summary>
[Trait("Category", "Browser"), Collection("Browser")]
public class SameViewTests
{
    private const string Solutions = "name,component,amount,unit\nC,ethanol,40,%vol\nC,methanol,250,mg/L AA\n";
    private const string Standard = "name,role,ethanol,methanol\nC,standard,1000000,250\nC,standard,1000000,251\n";

    [Fact]
    public async Task A_narrow_miss_does_not_read_as_its_limit_and_has_one_remedy()
    {
        using var lab = await TestLab.OpenAsync();

        // The replicates differ by 5.0002 % of their mean.
        using var folder = Batch("Gin,sample,1000000,100\nGin,sample,1000000,105.1284\n");
        var id = (await lab.AnalyzeAsync(folder, "{name: ours, extends: spirits, checks: {repeatability: {max: 5}}}")).BatchId;
        await lab.RunAsync("report", id, folder.PathOf("report.html"));
        await using var tab = await Tab.SignInAsync(lab, $"/batches/{id}/checks");
        await Expect(tab.Card("Failed checks and warnings")).ToContainTextAsync("repeatability");

        string[] outputs =
        [
            (await lab.RunAsync("batch", "show", id)).Out,
            await File.ReadAllTextAsync(folder.PathOf("report.html"), TestLab.Cancel),
            await tab.Card("Failed checks and warnings").InnerTextAsync(),
        ];

        Assert.All(outputs, output => Assert.Multiple(
            () => Assert.Contains("5.0002", output), () => Assert.Contains("Repeat it once.", output)));
        Assert.Contains("5.0002", (await lab.RunAsync("review", "show", id)).Out);
        await tab.GoAsync($"/batches/{id}/sign");
        await Expect(tab.Card("Failed checks need a justification")).ToContainTextAsync("5.0002");
    }

    [Fact]
    public async Task An_uncertainty_above_a_hundred_has_two_digits()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Batch("Marc,sample,1000000,9000\nMarc,sample,1000000,9100\n");
        var analysis = await lab.AnalyzeAsync(folder);
        var expanded = analysis.Results.Single(result => result is { Name: "Marc", Compound: "methanol" }).Budget.Expanded;
        var shown = Rounding.ToDigits(expanded, 2);
        Assert.NotEqual(Rounding.Brief(expanded, 2), shown);

        await using var tab = await Tab.SignInAsync(lab, $"/batches/{analysis.BatchId}/trace?name=Marc&compound=methanol");

        await Expect(tab.Main).ToContainTextAsync($": {shown} mg/L AA.");
        Assert.Matches($"Marc +methanol +{shown} ", (await lab.RunAsync("batch", "show", analysis.BatchId, "--all")).Out);
    }

    private static ScratchFolder Batch(string rows) =>
        new ScratchFolder().Write("solutions.csv", Solutions).Write("sequence.csv", Standard + rows);
}
