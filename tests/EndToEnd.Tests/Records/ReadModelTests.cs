using Congener.Acquisition.V1;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public sealed class ReadModelTests(TestStore store) : IClassFixture<TestStore>
{
    [Fact]
    public async Task A_revision_clears_the_instrument_in_the_list_and_keeps_what_it_does_not_speak_of()
    {
        using var lab = store.Lab();
        using var folder = new ScratchFolder().Write("solutions.csv", Lots.Solutions)
            .Write("sequence.csv", "name,role,ethanol,methanol\nS,standard,1000,1\nVodka,sample,1000,2\n")
            .Write("batch.csv", "key,value\nname,Monday\ninstrument,GC-1\n");
        var batchId = (await lab.AnalyzeAsync(folder)).BatchId;
        var before = await ListedAsync(lab);

        folder.Write("batch.csv", "key,value\nname,Tuesday\n");
        var revised = await lab.RunAsync("batch", "revise", batchId, folder, "--reason", "Another instrument's");

        Assert.True(revised.Exit < 2, revised.Error);
        Assert.Equal(("Monday", "GC-1"), (before.Name, before.Instrument));
        Assert.Equal(new BatchSummary(before) { Name = "Tuesday", Instrument = "" }, await ListedAsync(lab));
    }

    [Theory]
    [InlineData(-1)]
    [InlineData(1)]
    public async Task A_start_rebuilds_the_read_models_that_another_version_made_and_no_others(int versions)
    {
        const string Rows = "select distinct model from congener.read_models where model in ('batches', 'analyses')";
        const string State = "select to_jsonb(s)::text from congener.read_model_state s order by 1";
        using (var lab = store.Lab())
        {
            await lab.AnalyzeTypedAsync();
        }

        await store.SettleAsync();
        await store.DisposeAsync();
        var state = await store.SqlAsync(State);
        Assert.Equal(2, (await store.SqlAsync(Rows)).Count);
        await store.SqlAsync(FormattableString.Invariant($"""
            delete from congener.read_models where model in ('batches', 'analyses');
            update congener.read_model_state set version = version + ({versions}) where model = 'batches'
            """));

        await store.StartAsync();

        Assert.Equal(["batches"], await store.SqlAsync(Rows));
        Assert.Equal(state, await store.SqlAsync(State));
    }

    private static async Task<BatchSummary> ListedAsync(TestLab lab) =>
        Assert.Single((await lab.Client.Batches.ListBatchesAsync(new(), cancellationToken: TestLab.Cancel)).Batches);
}
