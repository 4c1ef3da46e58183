using System.Collections.Concurrent;
using System.Net;
using System.Net.Sockets;
using Congener.Acquisition.V1;
using Congener.Agent.Devices;
using Congener.Agent.Digitizers;
using Congener.Agent.Simulation;
using Congener.LiveRuns;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class DigitizerTests
{
    private const int Points = 7800;

    [Theory]
    [InlineData(RunFault.Overflow, "memory overflowed and lost readings at 3.25 min", Points - 1875)]
    [InlineData(RunFault.Overload, "went past the meter's range at 5.3", Points)]
    [InlineData(RunFault.Timing, "could not keep to its sampling interval at 3.25 min", Points)]
    [InlineData(RunFault.NoValue, "gave a reading no value at 3.25 min", Points)]
    [InlineData(RunFault.EarlyStart, "the start came before the meter was armed", Points)]
    [InlineData(RunFault.DroppedLink, "dropped the connection", Points / 2)]
    [InlineData(RunFault.Garbled, "readings are garbled", Points / 2)]
    [InlineData(RunFault.Stall, "stopped giving readings at 3.25 min", Points / 2)]
    public async Task A_fault_marks_its_run_keeps_the_readings_and_spares_the_next(RunFault fault, string mark, int kept)
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B");
        _ = bench.Meter.InjectAsync(Vial("A", 100) with { Fault = fault });
        _ = bench.Meter.InjectAsync(Vial("B", 200));

        bench.StartDigitizer(ShortRuns with { Quiet = TimeSpan.FromMilliseconds(300) });
        var arrivals = await bench.ArrivalsAsync(2);

        Assert.Contains(mark, Assert.Single(arrivals[0].Run.Marks), StringComparison.Ordinal);
        var values = RunFile.Read(await bench.DownloadAsync(arrivals[0])).Values;
        Assert.Equal(kept, values.Count);
        Assert.All(values, value => Assert.InRange(value, 4, 1200));
        Assert.Equal(new Dictionary<string, double?> { ["A"] = null, ["B"] = 200 }, await bench.MethanolAsync());
        Assert.Contains(mark, (await bench.AnalysisAsync()).Results[0].Blocked, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_meter_that_falls_silent_marks_the_run()
    {
        await using var bench = await OpenAsync();
        _ = bench.Meter.InjectAsync(Vial("A", 100) with { Fault = RunFault.Silence });

        var clock = new TestClock();
        var agent = bench.StartDigitizer(ShortRuns with { Clock = clock });
        await UntilAsync(() => agent.Live.Status.Run?.Points == Points / 2);

        var arrivals = bench.ArrivalsAsync(1);
        await UntilAsync(() =>
        {
            clock.RingTimers();
            return arrivals.IsCompleted;
        });

        Assert.Contains("gave no answer within 120 s", (await arrivals)[0].Run.Marks[0], StringComparison.Ordinal);
    }

    [Fact]
    public async Task Clipping_inside_the_chromatograph_is_blocked_though_the_meter_sees_no_fault()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A");
        _ = bench.Meter.InjectAsync(Vial("A", 100) with { Fault = RunFault.Clipping });

        bench.StartDigitizer();

        Assert.Empty((await bench.ArrivalsAsync(1))[0].Run.Marks);
        Assert.Contains("clipped", (await bench.AnalysisAsync()).Results[0].Blocked, StringComparison.Ordinal);
    }

    [Fact]
    public async Task It_waits_for_the_start_and_keeps_the_interval_that_the_meter_has_rounded()
    {
        await using var bench = await OpenAsync(model: "34410A");
        var agent = bench.StartDigitizer(ShortRuns with { RateHz = 33 });
        await UntilAsync(() => agent.Live.Status.State == LinkState.Ready);
        Assert.Null(agent.Live.Status.Run);

        await bench.InjectAsync(Vial("A", 100));
        var run = RunFile.Read(await bench.DownloadAsync((await bench.ArrivalsAsync(1))[0]));

        Assert.Equal((0.0303, 12_871, true), (run.IntervalS, run.Values.Count, run.Simulated));
        Assert.Empty(run.Marks);
        var sent = new VirtualChromatograph(seed: 1).Run(Vial("A", 100), 0.0303, 12_871);
        Assert.Equal(sent, run.Values, (one, other) => Math.Abs(one - other) <= 1e-8 * one);
    }

    [Fact]
    public async Task A_meter_without_a_sample_timer_is_refused_and_the_instrument_shows_why()
    {
        await using var bench = await OpenAsync(model: "34461A");

        await bench.StartDigitizer().SaidAsync("Without a sample timer");

        await Eventually.HoldsAsync(
            async () => (await bench.Lab.RunAsync("instrument", "status")).Out,
            table =>
                table.Contains("fault", StringComparison.Ordinal) && table.Contains("SAMP:SOUR TIM", StringComparison.Ordinal));
    }

    [Fact]
    public async Task A_meter_that_is_not_there_is_tried_until_it_is()
    {
        await using var bench = await OpenAsync();

        // A port that is bound and not listening refuses connections, and no other test can take it meanwhile.
        using var port = new Socket(AddressFamily.InterNetwork, SocketType.Stream, ProtocolType.Tcp);
        port.Bind(new IPEndPoint(IPAddress.Loopback, 0));

        await bench.Start(new Digitizer(DeviceAddress.Parse($"{port.LocalEndPoint}"), ShortRuns)).SaidAsync("cannot be reached");
        port.Listen();
        var link = await port.AcceptAsync(Cancel);
        link.NoDelay = true;
        bench.Meter.Serve(new NetworkStream(link, ownsSocket: true));
        await bench.InjectAsync(Vial("A", 100));

        Assert.Empty((await bench.ArrivalsAsync(1))[0].Run.Marks);
    }

    [Fact]
    public async Task After_a_time_unarmed_the_order_is_not_trusted()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C");
        var agent = bench.StartDigitizer();
        await bench.InjectAsync(Vial("A", 100));
        await bench.ArrivalsAsync(1);
        await agent.DisposeAsync();

        // An hour is time enough for B to be run unheard. A meter of its own cannot get the first agent's last command late.
        await using var meter = new VirtualMeter(new VirtualChromatograph(seed: 2));
        _ = meter.InjectAsync(Vial("C", 100));
        var later = ShortRuns with { Clock = new TestClock { Slept = true } };
        bench.Start(new Digitizer(DeviceAddress.Parse(meter.Listen()), later));

        var arrivals = await bench.ArrivalsAsync(2);
        Assert.Equal([1, 0], arrivals.Select(run => run.Injection));
        Assert.Contains("may have been missed", arrivals[1].Reason, StringComparison.Ordinal);
    }

    [Fact]
    public async Task After_the_computer_has_slept_the_order_is_not_trusted()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C");
        var (clock, halfway) = (new TestClock(), new TaskCompletionSource());
        var agent = bench.StartDigitizer(ShortRuns with { Clock = clock });
        _ = bench.Meter.InjectAsync(Vial("A", 100) with { Linger = halfway.Task });
        await UntilAsync(() => agent.Live.Status.State == LinkState.Running);

        clock.Slept = true;
        halfway.SetResult();
        await bench.InjectAsync(Vial("C", 300));

        var arrivals = await bench.ArrivalsAsync(2);
        Assert.Equal([1, 0], arrivals.Select(run => run.Injection));
        Assert.Contains("may have been missed", arrivals[1].Reason, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("rate is 1 to 1000", "--minutes", "12", "--rate", "5000")]
    [InlineData("range is 0.1, 1, 10 or 100", "--minutes", "12", "--range", "5")]
    [InlineData("10 to 1,000,000 readings", "--minutes", "0")]
    [InlineData("takes a number", "--minutes", "12,5")]
    public async Task Bad_settings_are_refused_before_anything_starts(string cause, params string[] flags)
    {
        var outcome = await TestLab.RunToolAsync(["acquire", "digitizer", "127.0.0.1", "--instrument", Gc, .. flags]);

        Assert.Equal(2, outcome.Exit);
        Assert.Contains(cause, outcome.Error, StringComparison.Ordinal);
    }

    private sealed class TestClock : TimeProvider
    {
        private readonly ConcurrentQueue<ITimer> timers = [];

        public bool Slept { get; set; }

        /// <summary>Ends every wait that has begun.</summary>
        public void RingTimers()
        {
            while (timers.TryDequeue(out var timer))
            {
                timer.Change(TimeSpan.Zero, Timeout.InfiniteTimeSpan);
            }
        }

        public override ITimer CreateTimer(TimerCallback callback, object? state, TimeSpan dueTime, TimeSpan period)
        {
            var timer = base.CreateTimer(callback, state, dueTime, period);
            timers.Enqueue(timer);
            return timer;
        }

        public override DateTimeOffset GetUtcNow() => base.GetUtcNow().AddHours(Slept ? 1 : 0);
    }
}
