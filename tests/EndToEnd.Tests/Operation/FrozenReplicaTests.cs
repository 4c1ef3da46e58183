using Congener.Acquisition.V1;
using Congener.EndToEnd.Tests.Records;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Congener.EndToEnd.Tests.Operation;

[Trait("Category", "Faults")]
public class FrozenReplicaTests
{
    [Fact]
    public async Task A_replica_that_freezes_in_an_append_loses_it_and_the_lab_goes_on()
    {
        await using var store = await TestStore.RunningAsync();
        using var lab = store.Lab();
        using var workload = new Workload();
        using var thaw = new ManualResetEventSlim();
        var frozen = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);

        // A read model is written in the lab's turn, after the event has its sequence number.
        var freezing = new ServiceModule("freezing", 0).ReadModel(new ReadModel<RawFile>("none", _ =>
        {
            frozen.SetResult();
            thaw.Wait(TimeSpan.FromMinutes(5));
            return [];
        }));
        await using var replica = ServiceHost.Assemble(new(store.ConnectionString, HostSettings.ParseEndPoint("0")), [freezing]);
        var append = Task.Run(
            () => replica.Services.GetRequiredService<EventStore>().AppendAsync(
                Caller.Owner(lab.Name), new Changes().Add("file/lost", new RawFileStored()), TestLab.Cancel),
            TestLab.Cancel);
        await frozen.Task;

        SplitLab.AssertWhole(await Eventually.SucceedsAsync(() => lab.AnalyzeAsync(workload.Typed(1))));
        thaw.Set();

        Assert.True(Sql.IsOutage(await Assert.ThrowsAnyAsync<NpgsqlException>(() => append)));
        Assert.Empty(await store.SqlAsync("select seq_id from congener.mt_events where stream_id = 'file/lost'"));
        Assert.Equal(0, (await store.RunAsync("audit", "verify")).Exit);
    }
}
