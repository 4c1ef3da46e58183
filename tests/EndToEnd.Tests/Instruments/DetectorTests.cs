using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.SignOffs;
using static System.FormattableString;

namespace Congener.EndToEnd.Tests.Instruments;

/// <summary>Raw traces of methanol in ethanol. A load of 1 gives an ethanol peak of about 103 000 mV.</summary>
public class DetectorTests
{
    private const string Solutions = "name,component,amount,unit\nD,ethanol,40,%vol\nD,methanol,400,mg/L AA\n";

    private static readonly (string, double)[] TwoLoads = [("D", 0.5), ("D", 0.51), ("D", 1), ("D", 0.99)];

    private int seed;

    [Fact]
    public async Task A_run_above_the_proven_height_is_in_doubt_until_the_proof_is_withdrawn()
    {
        using var lab = await TestLab.OpenAsync();
        var loads = await AnalyzeAsync(lab, TwoLoads);
        (await lab.RunAsync("detector", "prove", "last", "--dry-run")).Done();
        Assert.Contains("No proof", (await lab.RunAsync("detector", "show", "gc-1")).Out, StringComparison.Ordinal);

        var proof = (await lab.RunAsync("detector", "prove", "last", "--format", "json")).Json<ProveLinearRangeResponse>().Range;
        Assert.Equal(("GC-1", "D", "mV"), (proof.Instrument, proof.Solution, proof.SignalUnit));
        Assert.Equal(loads.Injections[2].Compounds.Single(peak => peak.Compound == "ethanol").Peak.Height, proof.Height);
        Assert.Contains("already", (await lab.RunAsync("detector", "prove", "last")).Error, StringComparison.Ordinal);

        var day = await AnalyzeAsync(lab, [("Gin", 0.9), ("Rum", 1.2)]);
        Assert.Empty(Doubts(day, "Gin"));
        Assert.Equal(DoubtCode.AboveLinearRange, Assert.Single(Doubts(day, "Rum")).Code);

        string[] withdraw = ["detector", "withdraw", "GC-1", loads.BatchId, "--reason", "Made on the wrong range"];
        (await lab.As("anna", UserRole.Analyst).RunAsync(withdraw)).Refused("needs the role reviewer");
        (await lab.RunAsync(withdraw)).Done();
        Assert.Empty((await lab.RunAsync("replay", day.BatchId, "--format", "json")).Json<Replay>().Differences);
        Assert.Empty(Doubts((await lab.RunAsync("reassess", day.BatchId, "--format", "json")).Json<Analysis>(), "Rum"));
    }

    [Fact]
    public async Task A_tall_standard_on_record_puts_a_later_batch_in_doubt()
    {
        using var lab = await TestLab.OpenAsync();
        await AnalyzeAsync(lab, TwoLoads);
        (await lab.RunAsync("detector", "prove", "last")).Done();
        var tall = await AnalyzeAsync(lab, [("D", 0.9), ("D", 1.3)]);

        var later = await AnalyzeAsync(lab, [("Gin", 0.9)]);

        var doubt = Assert.Single(Doubts(later, "Gin"));
        Assert.Equal((DoubtCode.StandardAboveLinearRange, tall.BatchId), (doubt.Code, doubt.BatchId));
        Assert.Equal([2], doubt.Injections);
        Assert.Empty((await lab.RunAsync("replay", later.BatchId, "--format", "json")).Json<Replay>().Differences);
    }

    [Fact]
    public async Task A_detector_that_saturates_gets_no_proof()
    {
        using var lab = await TestLab.OpenAsync();
        await AnalyzeAsync(lab, TwoLoads, saturationMv: 1e6);

        (await lab.RunAsync("detector", "prove", "last")).Refused("The detector is not shown to be linear");
        (await lab.RunAsync("detector", "prove", "last", "--solution", "E")).Refused("no injection of 'E'");
        (await lab.RunAsync("detector", "show", "GC-2")).Refused("Did you mean 'GC-1'?");
        (await lab.RunAsync("detector", "withdraw", "GC-1", "last", "--reason", "Wrong")).Refused("has no proof");
    }

    private static IEnumerable<Doubt> Doubts(Analysis analysis, string sample) => analysis.Results
        .Single(result => result.Name == sample).Doubts.Where(doubt => doubt.Code.Contains("linear", StringComparison.Ordinal));

    /// <param name="saturationMv">What the detector's readings approach, and never reach.</param>
    private async Task<Analysis> AnalyzeAsync(TestLab lab, (string Name, double Load)[] runs, double saturationMv = 1e15)
    {
        using var folder = new ScratchFolder().Write("retention.csv", "compound,retention_min\nmethanol,4.7\nethanol,5.1\n");
        var rows = new List<string> { "file,name,role,instrument,date" };
        foreach (var (name, load) in runs)
        {
            var trace = SyntheticTrace.Spirit(new Dictionary<string, double> { ["methanol"] = 400 }, 300_000 * load);
            var signal = (trace with { Seed = ++seed, RunMin = 7, RateHz = 10 }).ToSignal();
            var readings = signal.Values.Select(
                (value, i) => Invariant($"{signal.TimeS(i) / 60:F6},{value / (1 + (value / saturationMv)):F5}"));
            folder.Write(Invariant($"{seed}.csv"), string.Join('\n', readings.Prepend("time_min,signal_mV")));
            rows.Add(Invariant($"{seed}.csv,{name},{(name == "D" ? "standard" : "sample")},GC-1,2026-03-02"));
        }

        if (runs[0].Name == "D")
        {
            folder.Write("solutions.csv", Solutions);
        }

        return await lab.AnalyzeAsync(folder.Write("sequence.csv", string.Join('\n', rows)));
    }
}
