using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Quantitation.V1;

namespace Congener.EndToEnd.Tests.Peaks;

/// <summary>A foreign peak within a compound's, from the files to the results and what shows them.</summary>
public class FitTests
{
    private const string Header = "name,role,file\n", Standards = "S,standard,s1.csv\nS,standard,s2.csv\n";

    private static readonly string[] Congeners = [.. SyntheticTrace.WaxColumn.Keys.Where(name => name != "ethanol")];

    // 100 mg/L AA of everything, and a foreign peak of a third of isobutanol's area 3 s after that.
    private static string Whisky(int seed)
    {
        var spirit = SyntheticTrace.Spirit(100);
        var isobutanol = spirit.Peaks.Single(peak => peak.RetentionMin == SyntheticTrace.WaxColumn["isobutanol"].RetentionMin);
        var foreign = isobutanol with { RetentionMin = isobutanol.RetentionMin + 0.05, Area = isobutanol.Area / 3 };
        return (spirit with { Peaks = [.. spirit.Peaks, foreign], Seed = seed }).ToCsv();
    }

    private static ScratchFolder Calibrating() => new ScratchFolder()
        .Write("solutions.csv", "name,component,amount,unit\nS,ethanol,40,%vol\n"
            + string.Concat(Congeners.Select(name => $"S,{name},250,mg/L AA\n")))
        .Write("sequence.csv", $"{Header}{Standards}Whisky,sample,w.csv\n")
        .Write("s1.csv", (SyntheticTrace.Spirit(250) with { Seed = 1 }).ToCsv())
        .Write("s2.csv", (SyntheticTrace.Spirit(250) with { Seed = 2 }).ToCsv())
        .Write("w.csv", Whisky(3));

    private static Result Isobutanol(Analysis analysis) =>
        analysis.Results.Single(result => result is { Name: "Whisky", Compound: "isobutanol" });

    [Fact]
    public async Task The_fitted_area_is_reported_shown_and_replayed_until_a_person_overrides_it()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Calibrating();

        var analysis = await lab.AnalyzeAsync(folder);

        Assert.Equal(100, Isobutanol(analysis).Value, 2.0);
        Assert.Contains(Isobutanol(analysis).Budget.Shares, share => share.Source == UncertaintySource.Integration);
        Assert.All(analysis.Injections, injection => Assert.Equal((null, 0), (injection.Shapes, injection.Parts.Count)));
        var shown = await lab.RunAsync("batch", "show", "last");
        Assert.Contains("Fitted areas\n  Whisky: isobutanol", shown.Out, StringComparison.Ordinal);

        string[] list = ["peak", "list", "last", "Whisky", "--plot", folder.PathOf("w.svg"), "--around"];
        var peaks = (await lab.RunAsync([.. list, "isobutanol", "--format", "json"])).Json<InjectionPeaks>();
        Assert.Equal(["isobutanol", ""], peaks.Identified.Parts.Select(part => part.Compound));
        var plot = await File.ReadAllTextAsync(folder.PathOf("w.svg"), TestLab.Cancel);
        Assert.Contains("* isobutanol", plot, StringComparison.Ordinal);
        Assert.DoesNotContain("methanol", plot, StringComparison.Ordinal);
        (await lab.RunAsync([.. list, "99"])).Refused("'99' is neither a compound with a peak in this run");

        await lab.RunAsync("report", "last", folder.PathOf("r.html"));
        var report = await File.ReadAllTextAsync(folder.PathOf("r.html"), TestLab.Cancel);
        Assert.Contains("peak shapes in Whisky: isobutanol.", report, StringComparison.Ordinal);
        Assert.Contains("#7b3fa0", report, StringComparison.OrdinalIgnoreCase);
        Assert.True((await lab.RunAsync("replay", "last", "--format", "json")).Json<Replay>().Reproduced);

        await lab.RunAsync("peak", "move", "last", "Whisky", "isobutanol", "--start", "7.45", "--reason", "one compound");
        var edited = (await lab.RunAsync("batch", "show", "last", "--format", "json")).Json<Analysis>();
        Assert.InRange(Isobutanol(edited).Value, 110, 135);
        Assert.True((await lab.RunAsync("replay", "last", "--format", "json")).Json<Replay>().Reproduced);
    }

    [Fact]
    public async Task A_calibration_on_record_brings_its_shapes_to_a_later_batch()
    {
        using var lab = await TestLab.OpenAsync();
        using var first = Calibrating();
        using var later = new ScratchFolder().Write("sequence.csv", $"{Header}Whisky,sample,w.csv\n").Write("w.csv", Whisky(4));
        later.Write("batch.csv", $"key,value\ncalibration,{(await lab.AnalyzeAsync(first)).BatchId}\n");

        var analysis = await lab.AnalyzeAsync(later);

        Assert.Equal(100, Isobutanol(analysis).Value, 3.0);
        Assert.True((await lab.RunAsync("replay", "last", "--format", "json")).Json<Replay>().Reproduced);
    }

    [Fact]
    public async Task A_blocked_line_names_its_compound()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Calibrating();
        await lab.AnalyzeAsync(folder);

        await lab.RunAsync("peak", "split", "last", "Whisky", "1-butanol", "--at", "8.705", "--reason", "two peaks?");

        var shown = await lab.RunAsync("batch", "show", "last");
        Assert.Contains("Whisky, 1-butanol: two peaks, at", shown.Out, StringComparison.Ordinal);
    }
}
