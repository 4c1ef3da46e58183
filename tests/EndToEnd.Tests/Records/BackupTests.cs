using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Store;
using Congener.Platform.Store.Backup;
using Congener.Sdk;
using Congener.Standalone;
using Congener.Store.V1;
using Google.Protobuf;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public sealed class BackupTests(TestStore shared) : IClassFixture<TestStore>, IDisposable
{
    private const string Records = """
        select to_jsonb(e)::text from congener.mt_events e
        union all select to_jsonb(s)::text from congener.mt_streams s
        union all select lab || sha256 || md5(content) from congener.raw_files
        union all select to_jsonb(c)::text from congener.chain c order by 1
        """;

    private const string ReadModels = "select to_jsonb(r)::text from congener.read_models r order by 1";

    private readonly ScratchFolder disk = new();

    private string Backup => disk.PathOf("lab.backup");

    [Fact]
    public async Task Every_record_of_every_lab_comes_back_and_the_services_go_on_without_redoing_anything()
    {
        await using var old = await TestStore.RunningAsync();
        using var north = old.Lab("north");
        using var south = old.Lab("south");
        var reviewer = await north.AddUserAsync("rita", UserRole.Reviewer);
        var edited = await north.EditMethanolAsync(await north.AnalyzeTracesAsync(), "tail");
        Assert.Equal(0, (await reviewer.RunAsync("sign", "last", "approved", "--hash", edited.SignOff.Sha256)).Exit);
        var signed = await north.Client.WaitForAnalysisAsync(edited.BatchId, cancellationToken: TestLab.Cancel);
        await south.AnalyzeTypedAsync();
        await old.SettleAsync();

        var contents = (await old.RunAsync("backup", Backup, "--format", "json")).Json<BackupContents>();
        await using var fresh = await RestoredAsync();

        Assert.Equal(["north", "south"], contents.Labs);
        Assert.Equal(await old.SqlAsync(ReadModels), await fresh.SqlAsync(ReadModels));
        await fresh.StartAsync();
        await fresh.SettleAsync();
        Assert.Equal(await old.SqlAsync(Records), await fresh.SqlAsync(Records));
        Assert.Equal(["False"], await fresh.SqlAsync("select is_called from congener.work_id_seq"));
        using var again = fresh.Lab("north");
        Assert.Single(signed.SignOff.Signatures);
        Assert.Equal(
            signed,
            await again.WithKey(reviewer.Key).Client.WaitForAnalysisAsync(edited.BatchId, cancellationToken: TestLab.Cancel));
        Assert.Equal(200, (await again.AnalyzeTypedAsync()).Methanol(), 1e-9);
        Assert.Equal(0, (await fresh.RunAsync("audit", "verify")).Exit);
    }

    [Fact]
    public async Task Work_that_was_queued_or_not_yet_noticed_is_done_after_the_restore()
    {
        // Calibration and Acquisition alone: nobody names the peaks, so the batches wait.
        await using var old = await TestStore.EmptyAsync();
        var settings = new HostSettings(old.ConnectionString, HostSettings.ParseEndPoint("0"))
        {
            LogLevel = Serilog.Events.LogEventLevel.Error,
        };
        await using var host = await ServiceHost.StartAsync(
            settings, [.. StandaloneHost.Modules.Where(module => module.Name is "acquisition" or "calibration")], TestLab.Cancel);
        using var lab = new TestLab(host.Address, "lab");
        var queued = await SubmitAsync(lab, "1000,2");
        await old.SqlAsync($"""
            insert into congener.work (step, lab, key) values ('IdentificationStep', 'lab', '{queued}');
            insert into congener.mt_event_progression (name, last_seq_id)
            select 'integration:All', max(seq_id) from congener.mt_events
            """);
        var unnoticed = await SubmitAsync(lab, "1000,4");

        await old.RunAsync("backup", Backup);
        await using var fresh = await RestoredAsync();
        await fresh.StartAsync();

        using var again = fresh.Lab("lab");
        Assert.Equal(200, (await again.Client.WaitForAnalysisAsync(queued, cancellationToken: TestLab.Cancel)).Methanol(), 1e-9);
        Assert.Equal(
            400, (await again.Client.WaitForAnalysisAsync(unnoticed, cancellationToken: TestLab.Cancel)).Methanol(), 1e-9);
    }

    [Fact]
    public async Task A_backup_taken_while_batches_pour_in_is_whole_and_each_batch_in_it_is_finished_once()
    {
        await using var old = await TestStore.RunningAsync();
        using var lab = old.Lab("lab");
        await lab.AnalyzeTypedAsync();
        using var done = new CancellationTokenSource();
        var pouring = Task.WhenAll(Enumerable.Range(1, 2).Select(async hand =>
        {
            for (var area = 1; !done.IsCancellationRequested; area++)
            {
                await SubmitAsync(lab, $"100{hand},{area}");
            }
        }));

        Assert.Equal(0, (await old.RunAsync("backup", Backup)).Exit);
        await done.CancelAsync();
        await pouring;
        await using var fresh = await RestoredAsync();
        await fresh.StartAsync();
        await fresh.SettleAsync();

        const string Batches = "select data ->> 'batchId' from congener.mt_events where type like";
        Assert.Equal(
            await fresh.SqlAsync($"{Batches} '%.BatchSubmitted' order by 1"),
            await fresh.SqlAsync($"{Batches} '%.BatchAssessed' order by 1"));
    }

    [Fact]
    public async Task A_backup_with_any_byte_changed_cut_short_or_added_to_is_refused_before_a_store_is_made()
    {
        var bytes = await WorkedBackupAsync();
        var places = Enumerable.Range(0, bytes.Length).Where(at => at < 40 || at >= bytes.Length - 48 || at % 499 == 0).ToList();
        byte[][] damaged =
        [
            .. places.Select(at => bytes.Select((value, place) => place == at ? (byte)(value ^ 1) : value).ToArray()),
            .. places.Select(at => bytes[..at]),
            [.. bytes, 0],
        ];

        foreach (var file in damaged)
        {
            await File.WriteAllBytesAsync(Backup, file, TestLab.Cancel);
            var outcome = await TestLab.RunToolAsync("restore", Backup, "--data", disk.PathOf("data"));
            Assert.Equal(2, outcome.Exit);
            Assert.Matches("is damaged or cut short|is not a Congener backup", outcome.Error);
        }

        Assert.False(Directory.Exists(disk.PathOf("data")));
    }

    [Fact]
    public async Task A_newer_format_or_a_newer_releases_event_is_refused_by_name()
    {
        disk.Write("lab.backup", "congener backup 99\n");
        (await TestLab.RunToolAsync("restore", Backup, "--dry-run")).Refused(
            $"of format 99. This is Congener {Engine.Version}, which reads formats up to {StoreFormat.Version}. Restore it with");

        BackupEntry[] entries =
            [new() { Header = new() { EngineVersion = "99.0.0" } }, new() { Event = new() { Type = "congener.new.v1.Thing" } }];
        await BackupFile.WriteAsync(Backup, entries.ToAsyncEnumerable(), TestLab.Cancel);

        Assert.Matches("99.0.0.*congener.new.v1.Thing", (await TestLab.RunToolAsync("restore", Backup, "--dry-run")).Error);
    }

    [Fact]
    public async Task A_restore_that_fails_part_way_leaves_nothing_and_can_be_done_again()
    {
        await WorkedBackupAsync();
        await RewriteAsync(disk.PathOf("bad"), entries => [.. entries, entries.Last(entry => entry.Link is not null)]);
        await using var fresh = await TestStore.EmptyAsync();

        var failed = await fresh.RunAsync("restore", disk.PathOf("bad"));

        Assert.Equal(2, failed.Exit);
        Assert.Empty(await fresh.SqlAsync(Records));
        Assert.Equal(0, (await fresh.RunAsync("restore", Backup)).Exit);
    }

    [Fact]
    public async Task A_backup_that_was_edited_and_sealed_again_is_restored_with_the_altered_record_named()
    {
        await WorkedBackupAsync();
        await RewriteAsync(disk.PathOf("forged"), entries =>
        {
            entries.First(entry => entry.File is not null).File.Content = ByteString.CopyFromUtf8("forged");
            return entries;
        });
        await using var fresh = await TestStore.EmptyAsync();

        var outcome = await fresh.RunAsync("restore", disk.PathOf("forged"));

        Assert.Equal(1, outcome.Exit);
        Assert.Matches("changed +raw file s", outcome.Error);
    }

    [Fact]
    public async Task Nothing_is_restored_over_records_or_under_running_services()
    {
        await WorkedBackupAsync();
        var before = await shared.SqlAsync(Records);
        await using var running = await TestStore.RunningAsync();
        await Eventually.HoldsAsync(
            () => running.SqlAsync(
                "select pid from pg_stat_activity where datname = current_database() and query like '%listen congener%'"),
            listening => listening.Count > 0);

        Assert.Contains("already holds records", (await shared.RunAsync("restore", Backup)).Error, StringComparison.Ordinal);
        Assert.Contains("Stop them", (await running.RunAsync("restore", Backup)).Error, StringComparison.Ordinal);
        Assert.Equal(before, await shared.SqlAsync(Records));
        Assert.Empty(await running.SqlAsync(Records));
    }

    [Fact]
    public async Task A_backup_replaces_only_a_backup_and_one_that_fails_leaves_the_old_one()
    {
        var bytes = await WorkedBackupAsync();
        disk.Write("sequence.csv", "name,role");
        var failing = AsyncEnumerable.Range(0, 1).Select<int, BackupEntry>(_ => throw new IOException("The disk is full."));

        await Assert.ThrowsAsync<IOException>(() => BackupFile.WriteAsync(Backup, failing, TestLab.Cancel));

        Assert.Equal(bytes, await File.ReadAllBytesAsync(Backup, TestLab.Cancel));
        Assert.Equal(2, (await shared.RunAsync("backup", disk.PathOf("sequence.csv"))).Exit);
        Assert.Equal(0, (await shared.RunAsync("backup", Backup)).Exit);
        Assert.Equal(["lab.backup", "sequence.csv"], Directory.GetFiles(disk).Select(Path.GetFileName).Order());
    }

    [Fact]
    public async Task Read_models_that_were_lost_or_altered_are_rebuilt_from_the_events()
    {
        using var lab = shared.Lab();
        await lab.AnalyzeTypedAsync();
        await shared.SettleAsync();
        var before = await shared.SqlAsync(ReadModels);
        await shared.SqlAsync($"""
            delete from congener.read_models where lab = '{lab.Name}' and model = 'batches';
            update congener.read_models set data = '' where lab = '{lab.Name}' and model = 'calibrations';
            insert into congener.read_models values ('{lab.Name}', 'methods', 'stray', '', '', 0, '')
            """);
        Assert.Empty((await lab.RunAsync("batch", "list", "--format", "json")).Json<ListBatchesResponse>().Batches);

        var rebuilt = (await shared.RunAsync("audit", "rebuild", "--format", "json")).Json<Rebuild>();

        Assert.Equal((before.Count, 3), (rebuilt.Rows, rebuilt.CorrectedRows));
        Assert.Equal(before, await shared.SqlAsync(ReadModels));
    }

    [Fact]
    public async Task Every_table_is_backed_up_or_known_to_hold_no_record()
    {
        string[] kept = ["chain", "mt_event_progression", "mt_events", "mt_streams", "raw_files", "work"];
        string[] remade =
        [
            "read_models", "read_model_state", "schema_state", "signers", "mt_doc_deadletterevent",
            "mt_event_projection_floors", "mt_high_water_skips", "store_format",
        ];

        var tables = await shared.SqlAsync("select tablename from pg_tables where schemaname = 'congener'");

        Assert.Equal(kept, tables.Except(remade).Order(StringComparer.Ordinal));
    }

    public void Dispose() => disk.Dispose();

    private static async Task<string> SubmitAsync(TestLab lab, string areas)
    {
        using var folder = Lots.Typed().Replace("sequence.csv", "1000,2", areas);
        var sheets = await BatchFolder.OpenAsync(lab.Client, folder, TestLab.Cancel);
        return (await sheets.SubmitAsync(new MethodChoice(), cancellationToken: TestLab.Cancel)).BatchId;
    }

    private async Task<TestStore> RestoredAsync()
    {
        var fresh = await TestStore.EmptyAsync();
        var outcome = await fresh.RunAsync("restore", Backup);
        Assert.Equal((0, ""), (outcome.Exit, outcome.Error));
        return fresh;
    }

    private async Task<byte[]> WorkedBackupAsync()
    {
        using var lab = shared.Lab("lab");
        await lab.AnalyzeTypedAsync();
        await shared.SettleAsync();
        Assert.Equal(0, (await shared.RunAsync("backup", Backup)).Exit);
        return await File.ReadAllBytesAsync(Backup, TestLab.Cancel);
    }

    private async Task RewriteAsync(string path, Func<List<BackupEntry>, List<BackupEntry>> change)
    {
        using var backup = await BackupFile.OpenAsync(Backup, TestLab.Cancel);
        await BackupFile.WriteAsync(path, change([.. backup.Entries()]).ToAsyncEnumerable(), TestLab.Cancel);
    }
}
