using Congener.Acquisition.V1;
using Congener.Compliance.V1;

namespace Congener.EndToEnd.Tests.Analyses;

/// <summary>Raw traces with little or no ethanol, in which the largest peak must not be taken for it.</summary>
public class NoSpiritTests
{
    private static readonly string[] Congeners = ["acetaldehyde", "methanol", "1-propanol", "isoamyl alcohol"];

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(60_000)]
    public async Task A_bottle_of_methanol_is_named_as_that(double ethanolArea)
    {
        SyntheticPeak[] peaks = [Peak("methanol", 246_000), Peak("ethanol", ethanolArea)];

        var analysis = await AnalyzeAsync("sample", [.. peaks.Where(peak => peak.Area > 0)]);

        var alarm = analysis.Results.Single(result => result is { Name: "X", Compound: "methanol" }).Doubts[0];
        Assert.StartsWith("Mostly methanol: about 31", alarm.Message);
        Assert.NotEqual(Verdict.Pass, Assert.Single(analysis.Conformity).Verdict);
    }

    [Fact]
    public async Task Water_as_a_wash_shows_what_was_carried_over()
    {
        var analysis = await AnalyzeAsync("wash", [Peak("ethanol", 300), Peak("isoamyl alcohol", 3)]);

        var held = analysis.Results.Where(result => result is { Role: Role.Wash, Value: > 0 }).ToList();
        Assert.Equal("isoamyl alcohol", Assert.Single(held).Compound);
        Assert.Equal(3 / 1.6 / 300_000 * 789_270, held[0].Value, 0.2);
        Assert.DoesNotContain(analysis.Checks, check => check.Verdict is Verdict.Fail or Verdict.Warning);
    }

    private static SyntheticPeak Peak(string compound, double area) => new(SyntheticTrace.WaxColumn[compound].RetentionMin, area);

    private static async Task<Analysis> AnalyzeAsync(string role, SyntheticPeak[] peaks)
    {
        var standard = SyntheticTrace.Spirit(Congeners.ToDictionary(compound => compound, _ => 250.0));
        using var lab = await TestLab.OpenAsync();
        using var folder = new ScratchFolder()
            .Write("1.csv", standard.ToCsv())
            .Write("2.csv", (standard with { Seed = 2 }).ToCsv())
            .Write("3.csv", new SyntheticTrace(peaks) { Seed = 3 }.ToCsv())
            .Write("sequence.csv", $"name,role,file,category\nC,standard,1.csv,\nC,standard,2.csv,\nX,{role},3.csv,vodka")
            .Write("solutions.csv", "name,component,amount,unit\n"
                + string.Concat(Congeners.Select(one => $"C,{one},250,mg/L AA\n")));
        return await lab.AnalyzeAsync(folder);
    }
}
