using Congener.Acquisition.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Platform.Store;
using Npgsql;

namespace Congener.EndToEnd.Tests.Operation;

public class ReplicaTests
{
    [Fact]
    public async Task Two_replicas_share_the_runs_of_one_batch()
    {
        await using var split = await SplitLab.OpenAsync();
        await using var one = await split.StartIntegrationAsync();
        await using var other = await split.StartIntegrationAsync();
        var batch = await split.SubmitAsync();

        await split.BegunAsync(runs: 4);
        split.Link.Release();

        SplitLab.AssertWhole(await split.WaitAsync(batch));
        var shares = await Eventually.HoldsAsync(
            () => Task.FromResult(
                new[] { one, other }.Select(replica => replica.Log.Split("\"IntegrationStep\" is done").Length - 1).ToList()),
            done => done.Sum() == Workload.Injections);
        Assert.All(shares, share => Assert.InRange(share, 2, Workload.Injections - 2));
    }

    [Fact]
    public async Task Any_replica_of_every_service_answers_and_goes_on_without_the_other()
    {
        var store = await TestPostgres.NewDatabaseAsync();
        await using var first = await TestLab.StartHostAsync(store);
        await using var second = await TestLab.StartHostAsync(store);
        using var byFirst = new TestLab(first.Address);
        using var bySecond = new TestLab(second.Address, byFirst.Name);
        using var workload = new Workload();
        var folder = workload.Raw(1, rateHz: 5);

        var answers = await Task.WhenAll(byFirst.AnalyzeAsync(folder), bySecond.AnalyzeAsync(folder));
        await first.WaitForShutdownAsync(new CancellationToken(canceled: true));

        Assert.Equal(answers[0], answers[1]);
        SplitLab.AssertWhole(await bySecond.AnalyzeAsync(workload.Raw(2, rateHz: 5)));
        Assert.Equal(
            2, (await TestStore.SqlAsync(store, "select type from congener.mt_events where type like '%.BatchAssessed'")).Count);
    }

    [Fact]
    public async Task A_run_on_which_replicas_keep_dying_is_given_up_and_the_others_are_done()
    {
        await using var split = await SplitLab.OpenAsync();
        var batch = await split.SubmitAsync();
        await using (await split.StartIntegrationAsync())
        {
            await split.BegunAsync(runs: 2);
        }

        // The marks outlive the process. One run gets those of four more deaths, and its neighbour those of one.
        var begun = await split.BegunAsync(runs: 2);
        await split.SqlAsync(
            $"update congener.work set starts = starts + case key when '{begun[0]}' then 4 else 1 end where starts = 1");
        split.Link.Release();
        await using var next = await split.StartIntegrationAsync();
        var analysis = await split.WaitAsync(batch);

        var failed =
            await split.SqlAsync("select data ->> 'cause' from congener.mt_events where type like '%.IntegrationFailed'");
        Assert.Contains("died 5 times", Assert.Single(failed), StringComparison.Ordinal);
        Assert.Contains(analysis.Injections, one => one.Blocked.Contains("died 5 times", StringComparison.Ordinal));
        Assert.Equal(9, (await split.SqlAsync("select type from congener.mt_events where type like '%.PeaksIntegrated'")).Count);
    }

    [Fact]
    public async Task An_append_that_commits_long_after_later_ones_is_not_passed_over()
    {
        await using var store = await TestStore.RunningAsync();
        using var slow = store.Lab();
        using var quick = store.Lab();
        using var workload = new Workload();
        var folder = await Sdk.BatchFolder.OpenAsync(slow.Client, workload.Typed(1), TestLab.Cancel);
        folder.Batch.Sheets.Clear();
        var request = new SubmitBatchRequest { Batch = folder.Batch, Method = SplitLab.Spirits };

        // The slow lab's event has its sequence number, and then waits for the first place in its chain.
        await using var holder = new NpgsqlConnection(store.ConnectionString);
        await holder.OpenAsync(TestLab.Cancel);
        await using var held = await holder.BeginTransactionAsync(TestLab.Cancel);
        await holder.ExecuteAsync("insert into congener.chain values ($1, 1, 0, '', 0, '', '', '')", [slow.Name], TestLab.Cancel);
        using var late = slow.Client.Batches.SubmitBatchAsync(request, cancellationToken: TestLab.Cancel);
        await Eventually.HoldsAsync(
            () => store.SqlAsync("select is_called from congener.mt_events_sequence"), taken => taken is ["True"]);
        await quick.Client.Batches.SubmitBatchAsync(request, cancellationToken: TestLab.Cancel);

        // Twice the time after which Marten would take the hole for a rollback.
        await Task.Delay(TimeSpan.FromSeconds(6), TestLab.Cancel);
        await held.RollbackAsync(TestLab.Cancel);
        await late;

        await Eventually.HoldsAsync(
            () => store.SqlAsync("select tenant_id from congener.mt_events where type like '%.BatchAssessed'"),
            labs => labs.Count == 2);
    }
}
