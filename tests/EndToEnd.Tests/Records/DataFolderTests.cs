using Congener.Compliance.V1;
using Congener.PrivatePostgres;
using Congener.Store.V1;
using static Congener.EndToEnd.Tests.Harness.TestLab;

namespace Congener.EndToEnd.Tests.Records;

/// <summary>The verbs as a lab with no server types them.</summary>
[Trait("Category", "Records")]
public class DataFolderTests
{
    [Fact]
    public async Task A_data_folder_keeps_its_own_checkpoint_and_later_work_does_not_cover_a_cut_off_tail()
    {
        using var data = new ScratchFolder();
        using var batch = Lots.Typed();
        await RunToolAsync("analyze", batch, "--data", data);
        var intact = await RunToolAsync("audit", "verify", "--data", data);
        await using (var cluster = await PrivateCluster.OpenAsync(data, null, Cancel))
        {
            await TestStore.TamperAsync(cluster.ConnectionString, """
                delete from mt_events where stream_id like 'assessment/%'; delete from chain where stream like 'assessment/%'
                """);
        }

        var cut = await RunToolAsync("audit", "verify", "--data", data, "--format", "json");
        var later = await RunToolAsync("analyze", Repository.PathOf("examples", "vodka"), "--data", data);
        var still = await RunToolAsync("audit", "verify", "--data", data, "--format", "json");

        Assert.Equal((0, ""), (intact.Exit, intact.Error));
        Assert.Equal((1, Tampering.CutOff), (cut.Exit, Assert.Single(cut.Json<Verification>().Findings).Kind));
        Assert.Contains("no longer fit", later.Error, StringComparison.Ordinal);
        Assert.Equal((1, Tampering.Rewritten), (still.Exit, Assert.Single(still.Json<Verification>().Findings).Kind));
    }

    [Fact]
    public async Task A_backup_restored_into_an_empty_folder_gives_the_same_results_and_only_once()
    {
        using var disk = new ScratchFolder();
        var (old, fresh, file) = (disk.PathOf("old"), disk.PathOf("new"), disk.PathOf("lab.backup"));
        var analysis = (await RunToolAsync(
            "analyze", Repository.PathOf("examples", "raw-traces"), "--data", old, "--format", "json")).Json<Analysis>();

        Assert.Equal(0, (await RunToolAsync("backup", file, "--data", old)).Exit);
        Assert.Equal(0, (await RunToolAsync("restore", file, "--data", fresh)).Exit);

        Assert.Equal(
            analysis, (await RunToolAsync("batch", "show", "last", "--data", fresh, "--format", "json")).Json<Analysis>());
        Assert.Equal(
            0, (await RunToolAsync("audit", "verify", "--data", fresh, "--checkpoint", Path.Join(old, "checkpoint.json"))).Exit);
        Assert.Equal(2, (await RunToolAsync("restore", file, "--data", fresh)).Exit);
    }

    [Fact]
    public async Task A_mistyped_folder_is_neither_backed_up_nor_found_intact_nor_created()
    {
        using var disk = new ScratchFolder();

        var backup = await RunToolAsync("backup", disk.PathOf("lab.backup"), "--data", disk.PathOf("typo"));
        var verify = await RunToolAsync("audit", "verify", "--data", disk.PathOf("typo"));

        Assert.Equal((2, 2), (backup.Exit, verify.Exit));
        Assert.Empty(Directory.GetFileSystemEntries(disk));
    }
}
