using System.Text;
using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Platform.Store.Backup;
using Congener.Sdk;
using Congener.Standalone;
using Congener.Store.V1;
using Google.Protobuf;
using Grpc.Core;
using Serilog.Events;
using static System.FormattableString;

namespace Congener.EndToEnd.Tests.Compatibility;

/// <summary>Each release commits a backup with what it showed of it. Every later build must show the same.</summary>
[Trait("Category", "Records")]
public sealed class ReleasedBackupTests
{
    private const string Backup = "store.backup", Results = "results.txt";

    public static TheoryData<string> Releases => [.. Baseline.Releases(Backup)];

    [Theory(SkipTestWithoutData = true)]
    [MemberData(nameof(Releases))]
    public async Task A_releases_backup_restores_verifies_and_replays_with_the_same_results(string release)
    {
        await using var store = await TestStore.EmptyAsync();
        var events = await EventsAsync(Baseline.PathOf(release, Backup));

        var restored = await store.RunAsync("restore", Baseline.PathOf(release, Backup));
        Assert.Equal((0, ""), (restored.Exit, restored.Error));
        await store.StartAsync();
        await store.SettleAsync();

        // The store's own parser would pass over a field that has lost its name.
        Assert.All(events, stored => JsonParser.Default.Parse(stored.Json, EventTypes.Find(stored.Type)));
        var verified = (await store.RunAsync("audit", "verify", "--format", "json")).Json<Verification>();
        Assert.Equal((true, events.Count), (verified.Intact, verified.Events));
        Assert.Equal(File.ReadAllLines(Baseline.PathOf(release, Results)), await ReplayAndReadAsync(store.Host.Address));
    }

    [Fact]
    public async Task A_store_of_format_1_is_upgraded_where_it_stands_and_reads_as_it_did()
    {
        using var disk = new ScratchFolder();
        await using var store = await TestStore.EmptyAsync();
        Assert.Equal(0, (await store.RunAsync("restore", Baseline.PathOf("1.0.0", Backup))).Exit);
        const string Chain = "select hash from congener.chain order by lab, place";
        var chain = await store.SqlAsync(Chain);

        // As 1.0.0 left it, and with one read model standing for those that it did not have.
        await store.SqlAsync("""
            drop table congener.read_model_state; update congener.schema_state set fingerprint = 'earlier';
            update congener.store_format set version = 1, since_release = '1.0.0';
            delete from congener.read_models where model = 'batches'
            """);
        await store.StartAsync();
        await store.SettleAsync();

        Assert.Equal(
            ["1", $"{StoreFormat.Version}"], await store.SqlAsync("select version from congener.store_format order by version"));
        Assert.Equal(File.ReadAllLines(Baseline.PathOf("1.0.0", Results)), await ReplayAndReadAsync(store.Host.Address));
        Assert.Equal(chain, await store.SqlAsync(Chain));
        Assert.True((await store.RunAsync("audit", "verify", "--format", "json")).Json<Verification>().Intact);
        Assert.Equal(0, (await store.RunAsync("backup", disk.PathOf(Backup))).Exit);
        Assert.Equal($"congener backup {StoreFormat.Version}", File.ReadLines(disk.PathOf(Backup)).First());
    }

    [Fact]
    public async Task Every_event_type_stands_in_a_committed_backup()
    {
        var held = await Task.WhenAll(Baseline.Releases(Backup).Select(release => EventsAsync(Baseline.PathOf(release, Backup))));

        Assert.SkipWhen(Baseline.Growing, "this run writes the backup");
        Assert.Empty(TypesMissingFrom(held.SelectMany(events => events)));
    }

    /// <summary>With UPDATE_BASELINES=1, the backup is kept as this release's if that has none.</summary>
    [Fact]
    public async Task This_build_writes_a_backup_with_every_event_type_and_nothing_private()
    {
        using var disk = new ScratchFolder();
        await using var store = await TestStore.EmptyAsync();
        var settings = new HostSettings(store.ConnectionString, HostSettings.ParseEndPoint("0"))
        {
            LogLevel = LogEventLevel.Error,
            Exchange = new() { PublishCentre = EveryEvent.Office },
        };
        await using var host = await ServiceHost.StartAsync(settings, StandaloneHost.Modules, TestLab.Cancel);
        using var work = new EveryEvent(host.Address);
        await work.RunAsync();
        await store.SettleAsync();

        Assert.Equal(0, (await store.RunAsync("backup", disk.PathOf(Backup))).Exit);

        Assert.Empty(TypesMissingFrom(await EventsAsync(disk.PathOf(Backup))));
        using var backup = await BackupFile.OpenAsync(disk.PathOf(Backup), TestLab.Cancel);
        var text = string.Concat(backup.Entries().Select(entry => Encoding.UTF8.GetString(entry.ToByteArray())));
        Assert.DoesNotContain([KeyText.Prefix, "congener-test-", Repository.Root, "127.0.0.1"], text.Contains);
        if (Baseline.Growing && !File.Exists(Baseline.PathOf(Engine.Version, Backup)))
        {
            var results = await ReplayAndReadAsync(host.Address);
            var folder = Directory.CreateDirectory(Baseline.PathOf(Engine.Version, "")).FullName;
            await File.WriteAllTextAsync(Path.Join(folder, Results), string.Join('\n', results) + "\n", TestLab.Cancel);
            File.Copy(disk.PathOf(Backup), Path.Join(folder, Backup));
        }
    }

    private static IEnumerable<string> TypesMissingFrom(IEnumerable<StoredEvent> events) =>
        EventTypes.All.Select(type => type.FullName).Except(events.Select(stored => stored.Type));

    private static async Task<List<StoredEvent>> EventsAsync(string path)
    {
        using var backup = await BackupFile.OpenAsync(path, TestLab.Cancel);
        return [.. backup.Entries().Select(entry => entry.Event).OfType<StoredEvent>()];
    }

    private static async Task<List<string>> ReplayAndReadAsync(string server)
    {
        var (lines, call) = (new List<string>(), new CallOptions(cancellationToken: TestLab.Cancel));
        foreach (var name in new[] { "north", "south" })
        {
            using var lab = new TestLab(server, name);
            foreach (var batch in (await lab.Client.Batches.ListBatchesAsync(new(), call)).Batches)
            {
                Assert.Empty((await lab.RunAsync("replay", batch.BatchId, "--format", "json")).Json<Replay>().Differences);
                var analysis = await lab.Client.WaitForAnalysisAsync(batch.BatchId, cancellationToken: TestLab.Cancel);
                lines.AddRange(Describe(analysis).Select(line => $"{name}, {batch.Name}: {line}"));
            }

            lines.AddRange(await lab.Client.ReadResultsAsync(cancellationToken: TestLab.Cancel)
                .Select(entry => $"{name}, feed: {entry.Kind} {entry.Cursor} {entry.Approval.Signature.Sha256}")
                .ToListAsync(TestLab.Cancel));
            var trail = await lab.As("admin", UserRole.Admin).Client.Audit
                .ListAuditEntriesAsync(new() { PeopleOnly = true, PageSize = 1000 }, call);
            lines.AddRange(trail.Entries.Select(
                entry => $"{name}, record {entry.Record}: {entry.User} {entry.Event} {entry.Reason}".Trim()));
        }

        using var office = new TestLab(server, EveryEvent.Office);
        var round = (await office.Client.Rounds.GetRoundAsync(new() { Round = "PT-1", Edition = 1 }, call)).View.Round;
        return [.. lines, .. round.Levels.Select(level => Invariant($"round: {level.Level} {level.Mean:R} {level.LabCount}"))];
    }

    private static IEnumerable<string> Describe(Analysis analysis) =>
    [
        $"{analysis.State} {analysis.SignOff?.State} {analysis.SignOff?.Sha256}".Trim(),
        .. analysis.Results.Select(one => Invariant($"{one.Name} {one.Compound} {one.Value:R} {one.Unit} '{one.Reported}'")),
        .. analysis.Checks.Select(one => $"{one.Kind} '{one.Name}' '{one.Compound}' {one.Verdict}"),
    ];
}
