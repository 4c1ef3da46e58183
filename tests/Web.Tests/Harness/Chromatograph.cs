using Congener.Acquisition.V1;
using Congener.LiveRuns;
using Google.Protobuf;
using Grpc.Core;

namespace Congener.Web.Tests.Harness;

/// <summary>Makes the calls of an agent beside GC-1, with a synthetic signal.</summary>
internal sealed class Chromatograph(TestLab lab) : IDisposable
{
    public const string Name = "GC-1";

    private const double IntervalS = 0.05;

    private AsyncClientStreamingCall<ConnectInstrumentRequest, ConnectInstrumentResponse>? link;

    public static double[] Readings { get; } =
        SyntheticTrace.Spirit(new Dictionary<string, double> { ["methanol"] = 9000 }, 9000).ToSignal().Values;

    /// <summary>Returns the batch's id.</summary>
    public async Task<string> QueueAsync(params string[] samples)
    {
        var batch = new Batch
        {
            Name = "Afternoon",
            Instrument = Name,
            Injections = { samples.Select(sample => new Injection { Name = sample, Role = Role.Sample, Queued = true }) },
            Factors = { new TypedFactor { Compound = "methanol", Rrf = 1.2 } },
            Retention = { new RetentionTime { Compound = "methanol", RetentionMin = 4.73 } },
        };
        return (await lab.Client.Batches.SubmitBatchAsync(new() { Batch = batch }, cancellationToken: TestLab.Cancel)).BatchId;
    }

    public async Task DeliverAsync(string sample)
    {
        var run = new RunFile(sample, DateTimeOffset.UtcNow, IntervalS) { SampleName = sample, Values = Readings };
        await lab.Client.Inbox.DeliverRunAsync(
            new() { Instrument = Name, Origin = sample + ".txt", Content = ByteString.CopyFrom(run.ToBytes()) },
            cancellationToken: TestLab.Cancel);
    }

    /// <summary>Sends these readings of the run that is under way.</summary>
    public Task ShowAsync(int first, int end)
    {
        link ??= lab.Client.Links.ConnectInstrument(cancellationToken: TestLab.Cancel);
        var run = new LiveRun { RunId = "first", IntervalS = IntervalS, SignalUnit = "mV", PlannedPoints = Readings.Length };
        var frame = new SignalFrame
        {
            Status = new() { State = LinkState.Running, Run = run },
            FirstPoint = first,
            Values = { Readings[first..end] },
        };
        return link.RequestStream.WriteAsync(new() { Instrument = Name, AgentId = "bench", Frame = frame }, TestLab.Cancel);
    }

    public void Dispose() => link?.Dispose();
}
