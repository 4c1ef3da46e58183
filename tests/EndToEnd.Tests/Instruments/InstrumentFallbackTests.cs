using Congener.Acquisition.V1;
using Congener.Methods.V1;
using Congener.Sdk;

namespace Congener.EndToEnd.Tests.Instruments;

public class InstrumentFallbackTests
{
    private const string TimedMethod = """
        name: timed
        extends: spirits
        compounds:
          - {name: ethanol, retention_min: 7}
          - {name: methanol, retention_min: 6}
        """;

    [Fact]
    public async Task The_instruments_times_identify_the_peaks_of_a_batch_that_has_none()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Samples("gc-1");
        await SaveAsync(lab, "--retention", "own compound=9");

        var analysis = await lab.AnalyzeAsync(folder);

        Assert.Equal(100, Assert.Single(analysis.Results, result => result.Compound == "methanol").Value, tolerance: 3);
        var plan = (await SubmitAsync(lab, folder)).Stored.Plan;
        Assert.Equal("the instrument gc-1", plan.FallbackOrigin);
        Assert.Equal(["methanol", "ethanol"], plan.FallbackRetention.Select(time => time.Compound));
    }

    [Theory]
    [InlineData("GC-1", "the instrument GC-1")]
    [InlineData("GC-2", "the method timed")]
    public async Task The_instruments_times_come_before_the_methods(string instrument, string origin)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Samples(instrument);
        await SaveAsync(lab);

        var (_, stored) = await SubmitAsync(lab, folder, new MethodChoice { Yaml = TimedMethod });

        Assert.Equal(origin, stored.Plan.FallbackOrigin);
    }

    [Fact]
    public async Task The_times_of_a_calibration_on_record_come_before_the_instruments()
    {
        using var lab = await TestLab.OpenAsync();
        using var standards = ScratchFolder.CopyOfExample("raw-traces").Write("batch.csv", "instrument,GC-1");
        using var samples = Samples("GC-1");
        File.Delete(samples.PathOf("factors.csv"));
        await SaveAsync(lab);
        await lab.AnalyzeAsync(standards);

        var (_, stored) = await SubmitAsync(lab, samples);

        Assert.StartsWith("the standards of batch", stored.Plan.FallbackOrigin, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("name,Monday", "FID1A")]
    [InlineData("channel,FID2B", "FID2B")]
    public async Task The_instruments_channel_serves_where_the_batch_names_none(string setting, string channel)
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Samples("GC-1").Write("batch.csv", setting);
        await SaveAsync(lab, "--channel", "FID1A");

        var (_, stored) = await SubmitAsync(lab, folder);

        Assert.Equal(channel, stored.Batch.Injections[0].Run.Channel);
    }

    [Fact]
    public async Task A_revision_keeps_the_times_that_the_instrument_had_at_submission()
    {
        using var lab = await TestLab.OpenAsync();
        using var folder = Samples("GC-1");
        await SaveAsync(lab);
        var (id, before) = await SubmitAsync(lab, folder);
        var changed = await lab.RunAsync("instrument", "save", "GC-1", "--retention", "methanol=3", "--reason", "New column");
        Assert.Equal(0, changed.Exit);

        var renamed = await BatchFolder.OpenAsync(lab.Client, folder.Replace("sequence.csv", "Gin", "Rum"), TestLab.Cancel);
        Assert.True(await renamed.ReviseAsync(id, "Wrong name", cancellationToken: TestLab.Cancel));

        var after = await lab.Client.Batches.GetBatchAsync(new() { BatchId = id }, cancellationToken: TestLab.Cancel);
        Assert.Equal(before.Plan, after.Plan);
    }

    private static ScratchFolder Samples(string instrument) => new ScratchFolder()
        .Write("run.csv", SyntheticTrace.Spirit(new Dictionary<string, double> { ["methanol"] = 100 }).ToCsv())
        .Write("sequence.csv", $"name,role,file,instrument\nGin,sample,run.csv,{instrument}\n")
        .Write("factors.csv", FormattableString.Invariant(
            $"compound,rrf\nmethanol,{1 / SyntheticTrace.WaxColumn["methanol"].Response}\n"));

    private static async Task SaveAsync(TestLab lab, params string[] more)
    {
        var times = SyntheticTrace.WaxColumn.Where(peak => peak.Key is "methanol" or "ethanol")
            .Select(peak => FormattableString.Invariant($"--retention={peak.Key}={peak.Value.RetentionMin}"));
        Assert.Equal(0, (await lab.RunAsync(["instrument", "save", "GC-1", .. times, .. more])).Exit);
    }

    private static async Task<(string Id, GetBatchResponse Stored)> SubmitAsync(
        TestLab lab, string folder, MethodChoice? method = null)
    {
        var opened = await BatchFolder.OpenAsync(lab.Client, folder, TestLab.Cancel);
        var id = (await opened.SubmitAsync(method ?? new MethodChoice(), cancellationToken: TestLab.Cancel)).BatchId;
        return (id, await lab.Client.Batches.GetBatchAsync(new() { BatchId = id }, cancellationToken: TestLab.Cancel));
    }
}
