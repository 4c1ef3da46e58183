using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.EndToEnd.Tests.Quality;

public class PooledScatterTests
{
    [Fact]
    public async Task An_instruments_earlier_batches_tell_the_scatter_of_single_injections_and_later_ones_change_nothing()
    {
        using var lab = await TestLab.OpenAsync();
        await DayAsync(lab, "GC-1", "392 408", "98 102");

        var (batch, single) = await DayAsync(lab, "GC-1", "400", "60");
        await DayAsync(lab, "GC-1", "380 400", "90 98");

        // 2.83 % in the standard and in the sample, and the certificate's 0.5 %.
        Assert.Equal(60 * double.Hypot(0.04, 0.005), single.Budget.Standard, 0.001);
        Assert.Equal((0, 4.3), (single.Budget.Lacks.Count, single.Budget.CoverageFactor));
        Assert.Contains("the sample's repeatability", (await DayAsync(lab, "GC-2", "400", "60")).Sample.Budget.Lacks);
        Assert.Empty((await lab.RunAsync("replay", batch, "--format", "json")).Json<Replay>().Differences);
    }

    private static async Task<(string BatchId, Result Sample)> DayAsync(
        TestLab lab, string instrument, string standard, string sample)
    {
        var rows = standard.Split(' ').Select(area => $"D,standard,{area}")
            .Concat(sample.Split(' ').Select(area => $"V,sample,{area}"));
        using var folder = new ScratchFolder()
            .Write("sequence.csv", string.Join('\n', rows.Select(row => row + ",986587.5").Prepend("name,role,methanol,ethanol")))
            .Write("solutions.csv", "name,component,amount,unit,uncertainty\nD,methanol,400,mg/L AA,2")
            .Write("batch.csv", $"instrument,{instrument}");
        var analysis = await lab.AnalyzeAsync(folder);
        return (analysis.BatchId, analysis.Results.Single(result => result.Name == "V"));
    }
}
