using System.Security.Cryptography;
using Congener.Acquisition.V1;
using Congener.Agent.Folders;
using Congener.Sdk;
using static Congener.EndToEnd.Tests.Hardware.Bench;

namespace Congener.EndToEnd.Tests.Hardware;

[Trait("Category", "Hardware")]
public sealed class WatchedFolderTests
{
    private static readonly TimeSpan Settle = TimeSpan.FromSeconds(30);

    private readonly HandClock clock = new();

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public async Task Real_folders_copied_slowly_arrive_whole_and_once(bool notifications)
    {
        string[] originals =
        [
            .. Directory.GetDirectories(Repository.Shared("corpus", "agilent", "6890-sequence"), "*.D").Order().Take(3),
            Repository.Shared("corpus", "agilent", "179-GC-FID.D"),
        ];
        await using var bench = await OpenAsync();
        var (watched, agent) = Watch(bench, notifications);

        foreach (var original in originals)
        {
            await CopySlowlyAsync(original, Path.Join(watched, "today", Path.GetFileName(original)));
        }

        var before = Snapshot(watched);
        await SettledAsync(agent, 4);
        await agent.DisposeAsync();
        var (_, restarted) = Watch(bench, notifications);
        await CopySlowlyAsync(originals[0], Path.Join(watched, "copy.D"));
        await SettledAsync(restarted, 1);

        var arrivals = await bench.ArrivalsAsync(4);
        Assert.Equal(originals.Select(path => "today/" + Path.GetFileName(path)), arrivals.Select(run => run.Origin));
        Assert.Equal(
            originals.Select(path => Convert.ToHexStringLower(SHA256.HashData(RunFolder.Pack(path)))),
            arrivals.Select(run => run.Run.File.Sha256));
        Assert.All(arrivals, run => Assert.Equal(("", false), (run.Unreadable, run.Run.Simulated)));
        Assert.True(Assert.Single(restarted.Answers).Duplicate);
        Assert.Equal(before, Snapshot(watched).Where(file => !file.Path.Contains("copy.D", StringComparison.Ordinal)));
    }

    [Fact]
    public async Task Other_vendors_runs_arrive_and_another_programs_dat_file_does_not()
    {
        string[] originals = ["real/ezchrom.dat", "real/totalchrom.RAX", "run.sirslt/run.dx", "xydata.jdx"];
        var field = Repository.Shared("field");
        await using var bench = await OpenAsync();
        var (watched, agent) = Watch(bench);

        File.WriteAllText(Path.Join(watched, "settings.dat"), "no run");
        foreach (var name in originals)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.Join(watched, name))!);
            File.WriteAllBytes(Path.Join(watched, name), File.ReadAllBytes(Path.Join(field, name)));
        }

        await SettledAsync(agent, originals.Length);

        Assert.Equal(
            originals.Select(name => (name, "")),
            agent.Answers.Select(answer => (answer.Arrival.Origin, answer.Arrival.Unreadable)).Order());
    }

    [Fact]
    public async Task A_folder_that_the_data_system_touches_again_fills_no_second_injection()
    {
        var original = Repository.Shared("corpus", "agilent", "179-GC-FID.D");
        await using var bench = await OpenAsync();
        var (watched, agent) = Watch(bench);

        await CopySlowlyAsync(original, Path.Join(watched, "run.D"));
        await SettledAsync(agent, 1);
        File.WriteAllText(Path.Join(watched, "run.D", "audit.log"), "Opened for review");
        await SettledAsync(agent, 2);

        Assert.Equal([false, true], agent.Answers.Select(answer => answer.Duplicate));
        Assert.Single(await bench.ArrivalsAsync(1));
    }

    [Fact]
    public async Task An_unreadable_file_is_set_aside_with_the_reason_until_it_is_whole()
    {
        await using var bench = await OpenAsync();
        await bench.QueueAsync("Gin");
        var (watched, agent) = Watch(bench);
        var whole = FileOf("Gin", 70).ToBytes();

        File.WriteAllText(Path.Join(watched, "notes.docx"), "no run");
        File.WriteAllBytes(Path.Join(watched, "gin.txt"), whole[..20_000]);
        await SettledAsync(agent, 1);
        var reason = File.ReadAllText(Assert.Single(Directory.GetFiles(bench.Folder.PathOf("spool/set-aside"), "*.reason.txt")));
        var inbox = await bench.Lab.RunAsync("inbox", "list");
        File.WriteAllBytes(Path.Join(watched, "gin.txt"), whole);
        await SettledAsync(agent, 2);

        Assert.Contains("cut short", reason, StringComparison.Ordinal);
        Assert.Contains("cut short", inbox.Out, StringComparison.Ordinal);
        Assert.Equal(
            [ArrivalState.Placed, ArrivalState.Superseded], (await bench.ArrivalsAsync(2)).Select(run => run.State).Order());
        Assert.Equal(70, (await bench.MethanolAsync())["Gin"]);
    }

    [Fact]
    public async Task A_file_that_stays_locked_is_reported_and_taken_once_it_is_free()
    {
        await using var bench = await OpenAsync();
        var (watched, agent) = Watch(bench);

        using (var writer =
            new FileStream(Path.Join(watched, "gin.txt"), FileMode.CreateNew, FileAccess.Write, FileShare.None, 0))
        {
            writer.Write(FileOf("Gin").ToBytes());
            await SettledAsync(agent, 1);
        }

        await SettledAsync(agent, 2);
        Assert.Equal(
            [(true, ""), (false, "Gin")],
            agent.Answers.Select(one => (one.Arrival.Unreadable.Length > 0, one.Arrival.SampleName)));
        Assert.Single((await bench.Client.Inbox.ListInboxAsync(new(), cancellationToken: Cancel)).Arrivals);
    }

    [Fact]
    public async Task A_share_that_goes_away_is_a_fault_until_it_is_back()
    {
        await using var bench = await OpenAsync();
        var (watched, agent) = Watch(bench);
        using var viewer = new Viewer(bench.Client);
        await viewer.SeesAsync(status => status.State == LinkState.Ready);

        Directory.Delete(watched);
        await viewer.SeesAsync(status => status.State == LinkState.Fault);
        Directory.CreateDirectory(watched);
        File.WriteAllBytes(Path.Join(watched, "gin.txt"), FileOf("Gin").ToBytes());
        await SettledAsync(agent, 1);

        Assert.Equal("Gin", Assert.Single(await bench.ArrivalsAsync(1)).SampleName);
    }

    private static List<(string Path, long Length, DateTime Written)> Snapshot(string folder) =>
    [
        .. new DirectoryInfo(folder).GetFiles("*", SearchOption.AllDirectories)
            .Select(file => (file.FullName, file.Length, file.LastWriteTimeUtc)).Order(),
    ];

    private (string Folder, RunningAgent Agent) Watch(Bench bench, bool notifications = true)
    {
        var folder = Directory.CreateDirectory(bench.Folder.PathOf("watched")).FullName;
        return (folder, bench.Start(new WatchedFolder(folder)
        {
            Settle = Settle,
            Poll = TimeSpan.FromMilliseconds(50),
            Notifications = notifications,
            Clock = clock,
        }));
    }

    private Task SettledAsync(RunningAgent agent, int answers) => UntilAsync(() =>
    {
        clock.Advance(Settle);
        return agent.Answers.Count >= answers;
    });

    // Nearly a settling time passes after every piece, and the agent has time to look.
    private async Task CopySlowlyAsync(string from, string to)
    {
        foreach (var file in Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            var (target, bytes) = (Path.Join(to, Path.GetRelativePath(from, file)), File.ReadAllBytes(file));
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            File.WriteAllBytes(target, []);
            foreach (var piece in bytes.Chunk(32 << 10))
            {
                File.AppendAllBytes(target, piece);
                await Task.Delay(piece.Length < 4096 ? 0 : 60, Cancel);
                clock.Advance(Settle * 0.9);
            }
        }
    }

    private sealed class HandClock : TimeProvider
    {
        private long ticks;

        public override long TimestampFrequency => TimeSpan.TicksPerSecond;

        public override long GetTimestamp() => Interlocked.Read(ref ticks);

        public void Advance(TimeSpan time) => Interlocked.Add(ref ticks, time.Ticks);
    }
}
