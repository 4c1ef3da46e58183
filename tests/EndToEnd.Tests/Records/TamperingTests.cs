using Congener.Acquisition.V1;
using Congener.Platform.Store;
using Congener.Platform.Store.Chain;
using Congener.Store.V1;
using Google.Protobuf;
using Grpc.Core;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Congener.EndToEnd.Tests.Records;

/// <summary>Each test alters a lab of its own in SQL, as the database's owner.</summary>
[Trait("Category", "Records")]
public class TamperingTests(TestStore store) : IClassFixture<TestStore>
{
    private const string Submitted = "tenant_id = $lab and type like '%.BatchSubmitted'";
    private const string Applied = "tenant_id = $lab and type like '%.CalibrationApplied'";
    private const string Sheet = "lab = $lab and content like 'name,component%'";

    private const string CutLastRecord = """
        with link as (
            delete from chain where lab = $lab and place = (select max(place) from chain where lab = $lab) returning seq_id)
        delete from mt_events using link where mt_events.seq_id = link.seq_id
        """;

    [Theory]
    [InlineData(
        $"update mt_events set data = jsonb_set(data, '{{batch,solutions,1,amount}}', '100.00000000000001') where {Submitted}",
        Tampering.Changed, "BatchSubmitted, version 1 of batch/")]
    [InlineData($"update mt_events set data = data - 'plan' where {Submitted}", Tampering.Changed, "BatchSubmitted")]
    [InlineData($"update mt_events set user_name = 'someone else' where {Submitted}", Tampering.Changed, "BatchSubmitted")]
    [InlineData($"update mt_events set user_name = null where {Submitted}", Tampering.Changed, "BatchSubmitted")]
    [InlineData($"update mt_events set timestamp = timestamp - interval '1 microsecond' where {Submitted}",
        Tampering.Changed, "BatchSubmitted")]
    [InlineData($"update mt_events set timestamp = 'infinity' where {Submitted}", Tampering.Changed, "BatchSubmitted")]
    [InlineData($"update mt_events set type = replace(type, 'Applied', 'Deferred') where {Applied}",
        Tampering.Changed, "CalibrationApplied")]
    [InlineData($"update mt_events set mt_dotnet_type = replace(mt_dotnet_type, 'Applied', 'Deferred') where {Applied}",
        Tampering.Changed, "CalibrationApplied")]
    [InlineData($"update mt_events set is_archived = true where {Applied}", Tampering.Changed, "CalibrationApplied")]
    [InlineData($"update mt_events set bdata = 'x' where {Applied}", Tampering.Changed, "CalibrationApplied")]
    [InlineData($"delete from mt_events where {Applied}", Tampering.Removed, "CalibrationApplied, version 2 of calibration/")]
    [InlineData($"delete from mt_events where {Applied}; delete from chain where lab = $lab and type like '%.CalibrationApplied'",
        Tampering.Removed, "record 8")]
    [InlineData($"update mt_events set seq_id = -seq_id where {Applied}", Tampering.Reordered, "CalibrationApplied")]
    [InlineData(
        $"""
        insert into mt_events (seq_id, id, stream_id, version, data, type, tenant_id, user_name)
        select -seq_id, id, stream_id, 3, data, type, tenant_id, 'intruder' from mt_events where {Applied}
        """,
        Tampering.Inserted, "CalibrationApplied, version 3 of calibration/")]
    [InlineData($"update raw_files set content = content || 'S,methanol,1,mg/L AA' where {Sheet}",
        Tampering.Changed, "raw file solutions.csv")]
    [InlineData($"delete from raw_files where {Sheet}", Tampering.Removed, "raw file solutions.csv")]
    [InlineData(
        "insert into raw_files values ($lab, encode(sha256('new'), 'hex'), 'new')", Tampering.Inserted, "raw file 11507a0e")]
    public async Task One_altered_record_is_named_and_no_other_is_blamed(string sql, Tampering kind, string what)
    {
        using var lab = await WorkedLabAsync();
        Assert.Equal(0, (await lab.RunAsync("audit", "verify")).Exit);

        await store.TamperAsync(lab, sql);

        var finding = Assert.Single(await FindingsAsync(lab));
        Assert.Equal((kind, lab.Name), (finding.Kind, finding.Lab));
        Assert.Contains(what, finding.What, StringComparison.Ordinal);
        Assert.Contains(what, (await store.RunAsync("audit", "verify", "--lab", lab.Name)).Out, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("seq_id", "(select sum(seq_id) from mt_events where tenant_id = $lab and stream_id like 'calibration/%')")]
    [InlineData("version", "3")]
    public async Task Two_events_that_changed_places_are_both_named(string column, string sum)
    {
        using var lab = await WorkedLabAsync();
        const string Both = "tenant_id = $lab and stream_id like 'calibration/%'";

        await store.TamperAsync(lab, $"""
            update mt_events set {column} = {column} - {sum} where {Both};
            update mt_events set {column} = -{column} where {Both}
            """);

        var findings = await FindingsAsync(lab);
        Assert.Equal([(Tampering.Reordered, 7L), (Tampering.Reordered, 8L)], findings.Select(one => (one.Kind, one.Record)));
    }

    [Fact]
    public async Task An_event_moved_to_another_lab_is_missed_in_one_and_found_in_the_other()
    {
        using var lab = await WorkedLabAsync();
        using var other = await WorkedLabAsync();

        await store.TamperAsync(lab, $"""
            update mt_events set tenant_id = '{other.Name}', version = 3, stream_id = (
                select id from mt_streams where tenant_id = '{other.Name}' and id like 'calibration/%')
            where {Applied}
            """);

        Assert.Equal(Tampering.Removed, Assert.Single(await FindingsAsync(lab)).Kind);
        Assert.Equal(Tampering.Inserted, Assert.Single(await FindingsAsync(other)).Kind);
    }

    [Fact]
    public async Task A_cut_off_tail_shows_only_against_a_checkpoint_which_is_then_not_replaced()
    {
        using var lab = await WorkedLabAsync();
        using var safe = new ScratchFolder();
        var file = safe.PathOf("checkpoint.json");
        var head = Assert.Single((await lab.RunAsync("audit", "checkpoint", file, "--format", "json")).Json<Checkpoint>().Heads);

        await store.TamperAsync(lab, CutLastRecord);

        Assert.Contains("No checkpoint covers", (await lab.RunAsync("audit", "verify")).Error, StringComparison.Ordinal);
        Assert.Equal(1, (await lab.RunAsync("audit", "checkpoint", file)).Exit);
        var finding = Assert.Single(await FindingsAsync(lab, "--checkpoint", file));
        Assert.Equal((Tampering.CutOff, head.Records), (finding.Kind, finding.Record));
    }

    [Fact]
    public async Task A_forger_who_makes_some_hashes_anew_breaks_the_chain_and_one_who_makes_all_fails_the_checkpoint()
    {
        using var lab = await WorkedLabAsync();
        using var safe = new ScratchFolder();
        var file = safe.PathOf("checkpoint.json");
        await lab.RunAsync("audit", "checkpoint", file);
        await store.TamperAsync(lab, $"update mt_events set user_name = 'forger' where {Submitted}");

        await ForgeHashesAsync(lab, upToPlace: 5);
        var broken = Assert.Single(await FindingsAsync(lab));
        await ForgeHashesAsync(lab, upToPlace: long.MaxValue);

        Assert.Equal((Tampering.Rewritten, 6), (broken.Kind, broken.Record));
        Assert.Equal(0, (await lab.RunAsync("audit", "verify")).Exit);
        Assert.Equal(Tampering.Rewritten, Assert.Single(await FindingsAsync(lab, "--checkpoint", file)).Kind);
    }

    [Theory]
    [InlineData("update congener.mt_events set user_name = 'x'")]
    [InlineData("delete from congener.mt_events")]
    [InlineData("truncate congener.mt_events")]
    [InlineData("truncate congener.mt_streams cascade")]
    [InlineData("update congener.raw_files set content = ''")]
    [InlineData("delete from congener.raw_files")]
    [InlineData("truncate congener.raw_files")]
    [InlineData("update congener.chain set hash = ''")]
    [InlineData("delete from congener.chain")]
    [InlineData("truncate congener.chain")]
    [InlineData("set session_replication_role = replica; delete from congener.mt_events")]
    public async Task The_database_refuses_its_owner(string sql) => Assert.Contains(
        "Records are never altered", (await Assert.ThrowsAsync<PostgresException>(() => store.SqlAsync(sql))).MessageText,
        StringComparison.Ordinal);

    [Fact]
    public async Task Appends_that_race_repeat_or_fail_leave_an_intact_chain_that_an_old_checkpoint_still_fits()
    {
        using var lab = await WorkedLabAsync();
        using var safe = new ScratchFolder();
        await lab.RunAsync("audit", "checkpoint", safe.PathOf("old.json"));
        Task Upload(string name, int content) => lab.Client.RawFiles.UploadRawFileAsync(
            new UploadRawFileRequest { Name = name, Content = ByteString.CopyFrom((byte)content) },
            cancellationToken: TestLab.Cancel).ResponseAsync;

        await Task.WhenAll(Enumerable.Range(0, 40).Select(number => Upload("Проба \"№\" 🍷", number / 2)));
        await Assert.ThrowsAsync<RpcException>(() => Upload("nul\0", 99));

        var verified = (await lab.RunAsync("audit", "verify", "--checkpoint", safe.PathOf("old.json"), "--format", "json"))
            .Json<Verification>();
        Assert.Equal((true, 22), (verified.Intact, verified.RawFiles));
        Assert.Empty(verified.Notes);
    }

    [Fact]
    public async Task A_guard_that_was_left_off_is_noted_and_a_dropped_table_is_a_finding()
    {
        await using var own = await TestStore.RunningAsync();
        await own.DisposeAsync();

        await own.SqlAsync("alter table congener.raw_files disable trigger append_only");
        var unguarded = await own.RunAsync("audit", "verify");
        await own.SqlAsync("drop table congener.chain");

        Assert.Equal(0, unguarded.Exit);
        Assert.Contains("no longer refuses changes to congener.raw_files", unguarded.Error, StringComparison.Ordinal);
        Assert.Equal(1, (await own.RunAsync("audit", "verify")).Exit);
    }

    [Fact]
    public async Task A_mistyped_lab_is_not_found_intact() =>
        (await store.RunAsync("audit", "verify", "--lab", "typo")).Refused("no records of a lab 'typo'");

    [Theory]
    [InlineData("")]
    [InlineData("{}")]
    [InlineData("name,role")]
    [InlineData("""{"time": "2026-01-01T00:00:00Z", "heads": [{"lab": "lab"}]}""")]
    public async Task A_file_that_is_no_checkpoint_is_refused(string text)
    {
        using var folder = new ScratchFolder().Write("file", text);

        var outcome = await store.RunAsync("audit", "verify", "--checkpoint", folder.PathOf("file"));

        Assert.Equal(2, outcome.Exit);
        Assert.Contains("is not a checkpoint", outcome.Error, StringComparison.Ordinal);
    }

    private static async Task<IReadOnlyList<Finding>> FindingsAsync(TestLab lab, params string[] more)
    {
        var outcome = await lab.RunAsync(["audit", "verify", "--format", "json", .. more]);
        Assert.Equal(1, outcome.Exit);
        return outcome.Json<Verification>().Findings;
    }

    // Records 1 to 4 are its two sheets and their events, 5 is the submission, and 7 and 8 are the calibration.
    private async Task<TestLab> WorkedLabAsync()
    {
        var lab = store.Lab();
        await lab.AnalyzeTypedAsync();
        await store.SettleAsync();
        return lab;
    }

    private async Task ForgeHashesAsync(TestLab lab, long upToPlace)
    {
        var journal = store.Host.Services.GetRequiredService<Journal>();
        var links = await journal.ListAsync(new JournalQuery(lab.Name, 1000), TestLab.Cancel);
        var events = await journal.ReadAsync(lab.Name, links.Select(link => link.Stream).Distinct(), TestLab.Cancel);
        var previous = links.Single(link => link.Place == 4).Hash;
        foreach (var link in links.Where(link => link.Place > 4 && link.Place <= upToPlace))
        {
            link.Content = CanonicalHash.Of(events.Single(stored => stored.Sequence == link.Sequence));
            previous = CanonicalHash.Of(link, previous);
            await store.TamperAsync(
                lab,
                $"update chain set content = '{link.Content}', hash = '{previous}' where lab = $lab and place = {link.Place}");
        }
    }
}
