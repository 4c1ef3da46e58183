using Congener.Calibration.Calibrations;
using Congener.Calibration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using Congener.Standalone;
using Microsoft.Extensions.DependencyInjection;
using Npgsql;

namespace Congener.EndToEnd.Tests.Records;

[Trait("Category", "Records")]
public sealed class SourceRaceTests
{
    [Fact]
    public async Task A_calibration_that_changes_while_a_batch_takes_it_is_read_again()
    {
        await using var running = await TestStore.RunningAsync();
        using var lab = running.Lab();
        using var standards = new ScratchFolder().Write("solutions.csv", Lots.Solutions).Write("sequence.csv", Lots.Standard);
        using var samples = new ScratchFolder().Write("sequence.csv", Lots.Samples);
        var (source, dependent) = ((await lab.AnalyzeAsync(standards)).BatchId, (await lab.AnalyzeAsync(samples)).BatchId);
        await running.DisposeAsync();

        // With no service running, another lab gets the same events up to the moment before the dependent is calibrated.
        await using var parts = ServiceHost.Assemble(
            new HostSettings(running.ConnectionString, HostSettings.ParseEndPoint("0")), StandaloneHost.Modules);
        var (store, work) = (parts.Services.GetRequiredService<EventStore>(), new Work("race", dependent));
        foreach (var stream in BatchStreams.Stages(dependent)[..(int)Stage.Calibration].Append(BatchStreams.Calibration(source)))
        {
            var events = (await store.ReadAsync(lab.Name, stream, TestLab.Cancel)).Select(stored => stored.Event);
            await store.AppendAsync(work.Caller, new Changes().Add(stream, events), TestLab.Cancel);
        }

        var first = await store.ReadAsync(work.Lab, BatchStreams.Calibration(source), TestLab.Cancel);
        var revised = (CalibrationEstablished)first[0].Event;
        revised.Calibration.Revision = 2;

        // Appends go in the order in which they queue: the source's revision, then the step that read the source before it.
        await using var holder = new NpgsqlConnection(running.ConnectionString + ";Pooling=false");
        await holder.OpenAsync(TestLab.Cancel);
        await holder.ExecuteAsync("select pg_advisory_lock(hashtextextended('append race', 0))", [], TestLab.Cancel);
        var revision = store.AppendAsync(
            work.Caller, new Changes().Add(BatchStreams.Calibration(source), revised, new CalibrationApplied()), TestLab.Cancel);
        await QueuedAsync(running, 1);
        var step = new CalibrationStep(store).RunAsync(work, TestLab.Cancel);
        await QueuedAsync(running, 2);
        await holder.CloseAsync();

        await revision;
        await Assert.ThrowsAsync<StreamChangedException>(() => step);
        await new CalibrationStep(store).RunAsync(work, TestLab.Cancel);
        var history = await BatchHistory.ReadAsync(store, work.Lab, dependent, Stage.Calibration, TestLab.Cancel);
        Assert.Equal(2, history.Calibration?.Revision);
    }

    private static Task<List<string>> QueuedAsync(TestStore store, int appends) => Eventually.HoldsAsync(
        () => store.SqlAsync("select pid from pg_stat_activity where datname = current_database() and wait_event = 'advisory'"),
        waiting => waiting.Count == appends);
}
