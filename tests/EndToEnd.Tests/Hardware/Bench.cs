using System.Collections.Concurrent;
using Congener.Acquisition.V1;
using Congener.Agent;
using Congener.Agent.Devices;
using Congener.Agent.Digitizers;
using Congener.Agent.Simulation;
using Congener.Agent.Spooling;
using Congener.Compliance.V1;
using Congener.LiveRuns;
using Congener.Sdk;
using Google.Protobuf;

namespace Congener.EndToEnd.Tests.Hardware;

/// <summary>A lab with one chromatograph on record, a simulated meter wired to it, and a folder for the test's files.</summary>
internal sealed class Bench(TestLab lab) : IAsyncDisposable
{
    public const string Gc = "GC-1";

    /// <summary>Long enough for methanol and ethanol.</summary>
    public static readonly DigitizerSettings ShortRuns = new(6.5) { Patience = TimeSpan.FromMinutes(2) };

    private readonly List<RunningAgent> agents = [];

    public static CancellationToken Cancel => TestLab.Cancel;

    public TestLab Lab => lab;

    public CongenerClient Client => lab.Client;

    public ScratchFolder Folder { get; } = new();

    public VirtualMeter Meter { get; init; } = new(new VirtualChromatograph(seed: 1));

    public string MeterAddress => field ??= Meter.Listen();

    public string BatchId { get; set; } = "";

    public static async Task<Bench> OpenAsync(TestLab? lab = null, string model = "34465A")
    {
        var bench =
            new Bench(lab ?? await TestLab.OpenAsync()) { Meter = new(new VirtualChromatograph(seed: 1)) { Model = model } };
        await bench.Client.Instruments.SaveInstrumentAsync(new() { Instrument = new() { Name = Gc } }, cancellationToken: Cancel);
        return bench;
    }

    public static VirtualInjection Vial(string name, double methanol) => new(name, Liquid.Spirit(40, ("methanol", methanol)));

    /// <summary>A run's file, with noise of its own.</summary>
    public static RunFile FileOf(string name, double methanol = 100) =>
        new(Guid.NewGuid().ToString("N"), DateTimeOffset.UtcNow, 0.1)
        {
            SampleName = name,
            Simulated = true,
            Values = new VirtualChromatograph((int)methanol).Run(Vial(name, methanol), 0.1, 3900),
        };

    public static Task UntilAsync(Func<bool> condition) => Eventually.HoldsAsync(() => Task.FromResult(condition()), met => met);

    /// <summary>Queues samples under the simulator's own factor for methanol, so that each stands alone.</summary>
    public async Task<Sequence> QueueAsync(params string[] samples)
    {
        var queued = (await lab.RunAsync("sequence", "queue", Sheets(samples), "--instrument", Gc, "--format", "json"))
            .Json<Sequence>();
        BatchId = queued.BatchId;
        return queued;
    }

    public string Sheets(params string[] samples)
    {
        Directory.CreateDirectory(Folder.PathOf("batch"));
        Folder.Write("batch/sequence.csv", "name,role\n" + string.Concat(samples.Select(name => $"{name},sample\n")))
            .Write("batch/factors.csv", "compound,rrf\nmethanol,1.219512\n")
            .Write("batch/retention.csv", "compound,retention_min\nmethanol,4.6\nethanol,5.35\n");
        return Folder.PathOf("batch");
    }

    /// <summary>Waits for the vial's run to be over, and fails if no agent ever takes it.</summary>
    public Task InjectAsync(VirtualInjection vial) => Meter.InjectAsync(vial).WaitAsync(TimeSpan.FromMinutes(5), Cancel);

    public RunningAgent StartDigitizer(
        DigitizerSettings? settings = null, CongenerClient? client = null, string spool = "spool") =>
        Start(new Digitizer(DeviceAddress.Parse(MeterAddress), settings ?? ShortRuns), client, spool);

    public RunningAgent Start(RunSource source, CongenerClient? client = null, string spool = "spool")
    {
        agents.Add(new RunningAgent(client ?? Client, source, Folder.PathOf(spool)));
        return agents[^1];
    }

    public async Task<DeliverRunResponse> DeliverAsync(RunFile run, Action<DeliverRunRequest>? change = null)
    {
        var request =
            new DeliverRunRequest { Instrument = Gc, Origin = run.Id + ".txt", Content = ByteString.CopyFrom(run.ToBytes()) };
        change?.Invoke(request);
        return await Client.Inbox.DeliverRunAsync(request, cancellationToken: Cancel);
    }

    /// <summary>Every run on record, oldest first, once there are so many.</summary>
    public async Task<List<Arrival>> ArrivalsAsync(int count) =>
    [
        .. (await Eventually.HoldsAsync(
            async () => await Client.Inbox.ListInboxAsync(new() { All = true }, cancellationToken: Cancel),
            listed => listed.Arrivals.Count >= count)).Arrivals.Reverse(),
    ];

    public async Task<byte[]> DownloadAsync(Arrival arrival) =>
        (await Client.RawFiles.DownloadRawFileAsync(new() { Sha256 = arrival.Run.File.Sha256 }, cancellationToken: Cancel))
            .Content.ToByteArray();

    public Task<Analysis> AnalysisAsync() => Client.WaitForAnalysisAsync(BatchId, cancellationToken: Cancel);

    /// <summary>
    /// Each sample's methanol to the nearest 10 mg/L AA, which tells the vials apart; null where it is blocked.
    /// </summary>
    public async Task<Dictionary<string, double?>> MethanolAsync() => (await AnalysisAsync()).Results
        .Where(result => result.Compound == "methanol")
        .ToDictionary(result => result.Name, result => result.HasValue ? Math.Round(result.Value / 10) * 10 : (double?)null);

    public async ValueTask DisposeAsync()
    {
        foreach (var agent in agents)
        {
            await agent.DisposeAsync();
        }

        await Meter.DisposeAsync();
        Folder.Dispose();
        lab.Dispose();
    }
}

/// <summary>An agent in this process, and what it has said.</summary>
internal sealed class RunningAgent : IAsyncDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly ConcurrentQueue<string> said = [];
    private readonly Task running;

    public RunningAgent(CongenerClient client, RunSource source, string spool)
    {
        Spool = new Spool(spool);
        var agent = new InstrumentAgent(client, Bench.Gc, source, Spool) { Say = said.Enqueue, Delivered = Answers.Enqueue };
        (Live, running) = (agent.Live, agent.RunAsync(stop.Token));
    }

    public Spool Spool { get; }

    public LiveSignal Live { get; }

    public ConcurrentQueue<DeliverRunResponse> Answers { get; } = [];

    public Task SaidAsync(string words) => Eventually.HoldsAsync(
        () => Task.FromResult(string.Join('\n', said) + running.Exception),
        text => text.Contains(words, StringComparison.Ordinal));

    public async ValueTask DisposeAsync()
    {
        await stop.CancelAsync();
        await running;
        Spool.Dispose();
    }
}
