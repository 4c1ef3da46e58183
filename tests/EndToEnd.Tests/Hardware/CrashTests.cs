using Congener.Acquisition.V1;
using Congener.Agent.Folders;
using Congener.LiveRuns;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class CrashTests
{
    private static readonly Dictionary<string, double?> AllFour = new() { ["A"] = 100, ["B"] = 200, ["C"] = 300, ["D"] = 400 };

    [Fact]
    public async Task A_killed_agent_loses_no_finished_run_and_marks_the_one_that_it_was_recording()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B", "C", "D");
        string[] acquire =
        [
            "acquire", "digitizer", bench.MeterAddress, "--instrument", Gc, "--minutes", "6.5",
            "--spool", bench.Folder.PathOf("spool"), "--server", bench.Lab.Server, "--key",
        ];
        var journal = new FileInfo(bench.Folder.PathOf("spool/recording.txt"));

        // The server refuses its key, so the runs that it finishes are still in the spool when it dies.
        await using (new ToolProcess([.. acquire, "unknown"]))
        {
            _ = bench.Meter.InjectAsync(Vial("A", 100));
            await bench.InjectAsync(Vial("B", 200));
            _ = bench.Meter.InjectAsync(Vial("C", 300) with { Linger = new TaskCompletionSource().Task });
            await UntilAsync(() => new FileInfo(journal.FullName) is { Exists: true, Length: > 30_000 });
        }

        _ = bench.Meter.InjectAsync(Vial("D", 400));
        await using var again = new ToolProcess([.. acquire, bench.Lab.Key, "--runs", "4"]);

        Assert.Equal(0, await again.ExitAsync());
        var arrivals = await bench.ArrivalsAsync(4);
        Assert.Equal([1, 2, 3, 4], arrivals.Select(run => run.Injection));
        Assert.StartsWith(
            "the agent stopped at ", Assert.Single(arrivals.SelectMany(run => run.Run.Marks)), StringComparison.Ordinal);
        Assert.InRange(RunFile.Read(await bench.DownloadAsync(arrivals[2])).Values.Count, 1000, 7000);
        Assert.Equal(new Dictionary<string, double?>(AllFour) { ["C"] = null }, await bench.MethanolAsync());
    }

    [Fact]
    public async Task A_run_whose_answer_was_lost_is_not_doubled_and_a_damaged_one_holds_up_no_other()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("A", "B");
        var (waiting, idle) =
            (bench.Folder.PathOf("spool/waiting"), Directory.CreateDirectory(bench.Folder.PathOf("idle")).FullName);
        var cutOff = bench.StartDigitizer(client: bench.Lab.WithKey("unknown").Client);
        await bench.InjectAsync(Vial("A", 100));
        await cutOff.SaidAsync("Runs wait in the spool");
        await cutOff.DisposeAsync();
        File.Copy(Assert.Single(Directory.GetFiles(waiting)), Path.Join(waiting, "000000000003.run"));
        File.WriteAllText(Path.Join(waiting, "000000000002.run"), "damaged");

        var agent = bench.Start(new WatchedFolder(idle));
        await UntilAsync(() => agent.Answers.Count == 2);

        Assert.Equal([(1, false), (1, true)], agent.Answers.Select(answer => (answer.Arrival.Injection, answer.Duplicate)));
        Assert.Empty(Directory.GetFiles(waiting));
        await agent.SaidAsync("set aside");
    }

    [Fact]
    public async Task A_killed_server_gets_each_run_once_when_it_is_back()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        await using var others = await TestLab.StartHostAsync(store);
        await using var bench = await OpenAsync(new TestLab(others.Address));
        await bench.QueueAsync("A", "B", "C", "D");
        var halfway = new TaskCompletionSource();
        TestLab remote;
        RunningAgent agent;
        await using (var doomed = await ServiceProcess.StartAsync("Acquisition", store))
        {
            remote = await TestLab.JoinAsync(doomed.Address, store, bench.Lab.Name);
            agent = bench.StartDigitizer(client: remote.Client);
            _ = bench.Meter.InjectAsync(Vial("A", 100));
            _ = bench.Meter.InjectAsync(Vial("B", 200) with { Linger = halfway.Task });
            await bench.ArrivalsAsync(1);
            await UntilAsync(() => agent.Live.Status is { State: LinkState.Running, Run.Points: > 3000 });
        }

        halfway.SetResult();
        await bench.InjectAsync(Vial("C", 300));
        Assert.InRange(agent.Spool.Count, 2, 3);
        await using var restarted =
            await ServiceProcess.StartAsync("Acquisition", store, "--listen", new Uri(remote.Server).Authority);
        await bench.InjectAsync(Vial("D", 400));

        var arrivals = await bench.ArrivalsAsync(4);
        Assert.Equal([1, 2, 3, 4], arrivals.Select(run => run.Injection));
        Assert.Equal(AllFour, await bench.MethanolAsync());
        using (remote)
        {
            using var viewer = new Viewer(remote.Client);
            await viewer.SawAllOfAsync(RunFile.Read(await bench.DownloadAsync(arrivals[3])));
            await agent.DisposeAsync();
        }
    }

    [Fact]
    public async Task Killing_redis_loses_no_run_and_the_view_mends_itself()
    {
        await using var replicas = await Replicas.StartAsync();
        await using var bench = await OpenAsync(new TestLab(replicas.First.Address));
        using var other = new TestLab(replicas.Second.Address, bench.Lab.Name);
        using var far = new Viewer(other.Client);
        using var near = new Viewer(bench.Client);
        await bench.QueueAsync("A", "B", "C", "D");
        var (second, fourth) = (new TaskCompletionSource(), new TaskCompletionSource());
        bench.StartDigitizer();
        await bench.InjectAsync(Vial("A", 100));
        _ = bench.Meter.InjectAsync(Vial("B", 200) with { Linger = second.Task });
        await far.SeesAsync(status => status is { State: LinkState.Running, Run.Points: > 3900 and < 7000 });

        await replicas.Redis.KillAsync();
        await far.SeesAsync(status => status.State == LinkState.Unknown);
        second.SetResult();
        await bench.InjectAsync(Vial("C", 300));
        await near.SawAllOfAsync(RunFile.Read(await bench.DownloadAsync((await bench.ArrivalsAsync(3))[2])));
        _ = bench.Meter.InjectAsync(Vial("D", 400) with { Linger = fourth.Task });
        await near.SeesAsync(status => status is { State: LinkState.Running, Run.Points: > 3900 });
        await replicas.Redis.RestartAsync();
        await far.SeesAsync(status => status.State == LinkState.Running);
        fourth.SetResult();

        var arrivals = await bench.ArrivalsAsync(4);
        Assert.Equal([1, 2, 3, 4], arrivals.Select(run => run.Injection));
        Assert.Equal(AllFour, await bench.MethanolAsync());
        await far.SawAllOfAsync(RunFile.Read(await bench.DownloadAsync(arrivals[3])));
    }
}
