using Congener.Acquisition.V1;
using Congener.Agent.Balances;
using Congener.Agent.Devices;
using Congener.Agent.Simulation;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Metrology.Compounds;
using Google.Protobuf.WellKnownTypes;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class WholeBatchTests
{
    // The allowance for the simulator's noise: a peak of this content is about twice as high as that noise.
    private const double NoiseMgPerLAa = 0.3;

    private static readonly string[] Congeners = ["acetaldehyde", "ethyl acetate", "methanol", "1-propanol", "isoamyl alcohol"];

    [Fact]
    public async Task Weighing_acquiring_and_reporting_recover_the_true_contents()
    {
        await using var bench = await OpenAsync();
        var agentsKey = (await bench.Lab.AddUserAsync("gc-1", UserRole.Instrument)).Client;
        var shelf = new Dictionary<string, Liquid>
        {
            ["WES"] = Spirit(40, 2.1, 1.2, 3.4, 1.5, 2.6),
            ["Vodka"] = Spirit(40, 8, 12, 25, 9, 15),
            ["Brandy"] = Spirit(52, 150, 600, 3500, 420, 1800),
        };
        bench.Folder.Write("solutions.csv", await WeighAsync(agentsKey, shelf));
        string[] rows = ["WES,blank", "WES,blank", "C,standard", "C,standard", "Vodka,sample", "Vodka,sample", "Brandy,sample"];
        bench.Folder.Write("sequence.csv", string.Join('\n', rows.Prepend("name,role")));
        bench.BatchId = (await bench.Lab.RunAsync("sequence", "queue", bench.Folder, "--instrument", Gc, "--format", "json"))
            .Json<Sequence>().BatchId;
        var vials = rows.Select(row => row.Split(',')[0]).Select(name => new VirtualInjection(name, shelf[name])).ToList();
        bench.StartDigitizer(ShortRuns with { RunMin = 12 }, agentsKey);

        await Task.WhenAll(vials[..^1].Select(bench.InjectAsync));
        await bench.ArrivalsAsync(6);
        var early = await bench.AnalysisAsync();
        await bench.InjectAsync(vials[^1]);
        await bench.ArrivalsAsync(7);
        var analysis = await bench.AnalysisAsync();

        Assert.Equal(AnalysisState.Waiting, early.State);
        Assert.Equal(
            ["Vodka"],
            early.Results.Where(one => one is { Role: Role.Sample, HasValue: true }).Select(one => one.Name).Distinct());
        Assert.Equal((AnalysisState.Passed, true), (analysis.State, analysis.Simulated));
        Assert.Equal(10, analysis.Results.Count(result => result.Role == Role.Sample));
        Assert.All(
            analysis.Results.Where(one => one.Role == Role.Sample),
            one => Near(shelf[one.Name].MgPerLAa(one.Compound), (one.Name, one.Compound, one.Value)));
        Assert.All(
            analysis.Solutions.Where(one => one.Compound != Compound.Ethanol),
            one => Near(shelf[one.Name].MgPerLAa(one.Compound), (one.Name, one.Compound, one.Value)));
        var shown = await bench.Lab.RunAsync("batch", "show", "last", "--report", bench.Folder.PathOf("report.html"));
        Assert.Contains("SIMULATED", shown.Out, StringComparison.Ordinal);
        Assert.Contains("simulat", File.ReadAllText(bench.Folder.PathOf("report.html")), StringComparison.OrdinalIgnoreCase);
        var batch = (await bench.Client.Batches.GetBatchAsync(new() { BatchId = bench.BatchId }, cancellationToken: Cancel))
            .Batch;
        Assert.All(batch.Solutions.Where(row => row.Unit == "mg"), row => Assert.Equal(VirtualBalance.SerialNumber, row.Balance));
    }

    [Fact]
    public async Task The_example_goes_from_the_simulator_through_a_watched_folder_by_the_verbs()
    {
        await using var bench = await OpenAsync();
        var (example, export) = (Repository.PathOf("examples", "queued"), bench.Folder.PathOf("export"));

        var queued = await bench.Lab.RunAsync("sequence", "queue", example, "--instrument", "gc-1");
        var simulated = await TestLab.RunToolAsync(
            "simulate", "chromatograph", example, "--into", export, "--speed", "max", "--seed", "7", "--format", "json");
        var acquired = await bench.Lab.RunAsync(
            "acquire", "folder", export, "--instrument", Gc, "--settle", "0.1", "--poll", "0.1", "--runs", "8",
            "--spool", bench.Folder.PathOf("spool"), "--format", "json");
        var analysis = (await bench.Lab.RunAsync("batch", "show", "last", "--format", "json")).Json<Analysis>();

        Assert.Contains("8 queued", queued.Out, StringComparison.Ordinal);
        Assert.Equal(
            Enumerable.Range(1, 8).Select(number => (number, Matching.Name)),
            acquired.Json<ListInboxResponse>().Arrivals.Select(run => (run.Injection, run.MatchedBy)));
        Assert.True(analysis.Simulated);
        var truth = simulated.Json<Struct>().Fields["contents"].ListValue.Values.Select(row => row.StructValue.Fields)
            .ToDictionary(row => (row["name"].StringValue, row["compound"].StringValue), row => row["value"].NumberValue);
        var samples = analysis.Results.Where(result => result.Role == Role.Sample).ToList();
        Assert.Equal(18, samples.Count);
        Assert.All(samples, one => Near(truth[(one.Name, one.Compound)], (one.Name, one.Compound, one.Value)));
    }

    [Fact]
    public async Task A_file_keeps_its_marks_when_it_is_analysed_by_hand()
    {
        await using var bench = await OpenAsync();
        var folder = bench.Sheets();
        File.WriteAllBytes(Path.Join(folder, "a.txt"), FileOf("A").ToBytes());
        File.WriteAllBytes(Path.Join(folder, "b.txt"), (FileOf("B") with { Marks = ["the meter lost readings"] }).ToBytes());
        bench.Folder.Write("batch/sequence.csv", "name,role,file\nA,sample,a.txt\nB,sample,b.txt\n");

        var analysis = await bench.Lab.AnalyzeAsync(folder);

        Assert.True(analysis.Simulated);
        Assert.Equal([true, false], analysis.Results.Select(result => result.HasValue));
        Assert.Contains("the meter lost readings", analysis.Results[1].Blocked, StringComparison.Ordinal);
    }

    private static Liquid Spirit(double abv, params double[] mgPerLAa) => Liquid.Spirit(abv, Congeners.Zip(mgPerLAa));

    private static void Near(double truth, (string Name, string Compound, double Value) found)
    {
        TestContext.Current.TestOutputHelper?.WriteLine($"{found}: {100 * ((found.Value / truth) - 1):F3} %");
        Assert.Equal(truth, found.Value, (0.01 * truth) + NoiseMgPerLAa);
    }

    // The analyst's hand misses each amount a little, and the shelf gets what really went in.
    private static async Task<string> WeighAsync(Sdk.CongenerClient client, Dictionary<string, Liquid> shelf)
    {
        await using var scale = new VirtualBalance(BalanceProtocol.MtSics);
        using var balance = new Balance(DeviceAddress.Parse(scale.Listen()), BalanceProtocol.MtSics);
        var plan = new PlanStandardsRequest
        {
            Spirit = new Spirit { Abv = 40, Blank = { Congeners.ToDictionary(name => name, _ => 2.0) } },
            Targets =
            {
                new Target { Name = "Stock", Contents = { Congeners.ToDictionary(name => name, _ => 5000.0) } },
                new Target { Name = "C", MadeFrom = "Stock", Contents = { Congeners.ToDictionary(name => name, _ => 250.0) } },
            },
        };
        var (weighing, hand, poured) = (new GuidedWeighing(client, plan, balance), new Random(3), new List<(Liquid, double)>());
        while (await weighing.NextAsync(Cancel) is { } step)
        {
            if (step.NewVessel)
            {
                scale.NewVessel();
                poured.Clear();
            }

            await weighing.TareAsync(Cancel);
            var mg = step.Portion.Min + ((0.1 + (0.8 * hand.NextDouble())) * (step.Portion.Max - step.Portion.Min));
            scale.Add(mg);
            Assert.Equal(mg, await weighing.WeighAsync(Cancel), 0.051);
            weighing.Accept();
            poured.Add((shelf.GetValueOrDefault(step.Portion.Component) ?? Liquid.Reagent(step.Portion.Component), mg));
            shelf[step.Solution] = Liquid.Mix(poured);
        }

        var checks = (await weighing.CheckAsync(Cancel)).Certificates.SelectMany(certificate => certificate.Checks).ToList();
        Assert.Equal([Placement.Within], checks.Select(check => check.Placement).Distinct());
        return weighing.Sheet();
    }
}
