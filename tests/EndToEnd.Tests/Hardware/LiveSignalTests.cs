using Congener.Acquisition.V1;
using Congener.Agent.Folders;
using Congener.LiveRuns;
using Congener.Metrology;
using Grpc.Core;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class LiveSignalTests
{
    [Fact]
    public async Task A_late_viewer_catches_up_and_one_that_reads_nothing_holds_nobody_back()
    {
        await using var bench = await OpenAsync();
        using var early = new Viewer(bench.Client);
        using var ownLine = new TestLab(bench.Lab.Server, bench.Lab.Name);
        using var stuck = ownLine.Client.Links.WatchSignal(new() { Instrument = Gc }, cancellationToken: Cancel);
        await early.SeesAsync(status => status.State == LinkState.Offline);
        var halfway = new TaskCompletionSource();

        // 1.9 MB, which is more than the stuck viewer's connection buffers.
        var agent = bench.StartDigitizer(ShortRuns with { RateHz = 600 });
        _ = bench.Meter.InjectAsync(Vial("A", 100) with { Linger = halfway.Task });
        await early.SeesAsync(status => status is { State: LinkState.Running, Simulated: true, Run.Points: > 100_000 });
        using var late = new Viewer(bench.Client);
        await late.SeesAsync(status => status.Run?.Points > 100_000);
        halfway.SetResult();

        var run = RunFile.Read(await bench.DownloadAsync((await bench.ArrivalsAsync(1))[0]));
        await early.SawAllOfAsync(run);
        await late.SawAllOfAsync(run);
        var csv = await bench.Lab.RunAsync("instrument", "watch", Gc, "--once", "--format", "csv");
        Assert.Equal(run.Values.Count + 1, csv.Out.Count(letter => letter == '\n'));
        await agent.DisposeAsync();
        await early.SeesAsync(status => status.State == LinkState.Offline);
    }

    [Fact]
    public void A_slow_follower_finishes_its_run_and_then_turns_to_the_latest()
    {
        var signal = new LiveSignal();
        void Record(string id, params double[] values) =>
            signal.Change(status => status.Run = new LiveRun { RunId = id }, values);
        Record("a", 1, 2);
        var follower = signal.Follow();
        var frames = new List<SignalFrame?> { follower.Poll() };

        Record("a", 3);
        Record("b", 4);
        Record("c", 5);
        frames.AddRange([follower.Poll(), follower.Poll(), follower.Poll()]);

        Assert.Equal(
            ["a 0 [ 1, 2 ]", "a 2 [ 3 ]", "c 0 [ 5 ]", null],
            frames.Select(frame => frame is null ? null : $"{frame.Status.Run.RunId} {frame.FirstPoint} {frame.Values}"));
    }

    [Fact]
    public async Task A_frame_that_leaves_a_gap_is_refused()
    {
        await using var bench = await OpenAsync();
        using var call = bench.Client.Links.ConnectInstrument(cancellationToken: Cancel);
        var frame = new SignalFrame { Status = new() { Run = new() { RunId = "a" } }, FirstPoint = 5, Values = { 1 } };

        await call.RequestStream.WriteAsync(new() { Instrument = Gc, AgentId = "one", Frame = frame }, Cancel);

        var refusal = await Assert.ThrowsAsync<RpcException>(() => call.ResponseAsync);
        Assert.Equal("A frame does not start where the one before it ended.", refusal.Status.Detail);
    }

    [Fact]
    public async Task An_instrument_has_one_agent_and_a_spool_too()
    {
        await using var bench = await OpenAsync();
        using var viewer = new Viewer(bench.Client);
        bench.StartDigitizer();
        await viewer.SeesAsync(status => status.State == LinkState.Ready);

        await bench.Start(new WatchedFolder(bench.Sheets()), spool: "second")
            .SaidAsync("Another agent serves this instrument, on ");

        Assert.StartsWith("digitizer", viewer.Status.Source, StringComparison.Ordinal);
        Assert.Throws<BadInputException>(() => bench.StartDigitizer());
    }

    [Fact]
    public async Task Redis_carries_the_signal_to_another_replica_and_keeps_a_second_agent_out()
    {
        await using var replicas = await Replicas.StartAsync();
        await using var bench = await OpenAsync(new TestLab(replicas.First.Address));
        using var other = new TestLab(replicas.Second.Address, bench.Lab.Name);
        using var early = new Viewer(other.Client);
        var agent = bench.StartDigitizer();
        await early.SeesAsync(status => status.State == LinkState.Ready);

        await bench.InjectAsync(Vial("A", 100));
        var run = RunFile.Read(await bench.DownloadAsync((await bench.ArrivalsAsync(1))[0]));
        await early.SawAllOfAsync(run);
        using var late = new Viewer(other.Client);
        await late.SawAllOfAsync(run);
        var rival = bench.Start(new WatchedFolder(bench.Sheets()), other.Client, "second");
        await rival.SaidAsync("Another agent serves this instrument");
        var listed = await other.Client.Links.ListLinksAsync(new(), cancellationToken: Cancel);
        await agent.DisposeAsync();

        Assert.StartsWith("digitizer", listed.Links[0].Status.Source, StringComparison.Ordinal);
        using var back = new Viewer(bench.Client);
        await back.SeesAsync(status => status.Source.StartsWith("folder", StringComparison.Ordinal));
    }
}
