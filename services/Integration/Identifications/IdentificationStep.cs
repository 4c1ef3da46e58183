using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Platform.Store;

namespace Congener.Integration.Identifications;

/// <summary>Names and fits a batch's peaks, once each of its runs has a table or has failed.</summary>
public sealed class IdentificationStep(EventStore store, Peers peers) : Step
{
    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        // Every run brings us here, so the tables are read only once there is something to do.
        var submitted = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Submission, cancel);
        var stages = BatchStreams.Stages(work.Key)[..((int)Stage.Identification + 1)];
        var last = await store.LastSequencesAsync(work.Lab, [.. stages, .. RunStreams(submitted)], cancel);
        if (BatchStreams.CaughtUp([.. last.Take(stages.Length)]) || last.Skip(stages.Length).Contains(0))
        {
            return;
        }

        var history = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Identification, cancel);
        var runs = await store.ReadAsync(work.Lab, RunStreams(history), cancel);
        if (runs.All(events => events.Count > 0))
        {
            var outcomes = runs.Select(events => events[^1].Event).ToList();
            var identified = await Identification.OfAsync(
                history.Batch, history.Method, history.Plan, outcomes.OfType<PeaksIntegrated>(),
                outcomes.OfType<IntegrationFailed>(), SignalRecords.For(peers, work.Lab, history, cancel));
            await ConcludeAsync(work, history, identified, cancel);
        }
    }

    public override async Task FailAsync(Work work, string cause, CancellationToken cancel)
    {
        var history = await BatchHistory.ReadAsync(store, work.Lab, work.Key, Stage.Identification, cancel);
        var blocked = history.Injections.Select(one => new IdentifiedInjection { Injection = one.Injection, Blocked = cause });
        await ConcludeAsync(work, history, new PeaksIdentified { Injections = { blocked } }, cancel);
    }

    internal static string[] RunStreams(BatchHistory history) =>
    [
        .. history.Batch.Injections.Where(row => row.Run is not null)
            .Select(row => BatchStreams.Peaks(history.Id, row.Run.Id)).Distinct(),
    ];

    private async Task ConcludeAsync(Work work, BatchHistory history, PeaksIdentified all, CancellationToken cancel)
    {
        if (!history.CaughtUp(Stage.Identification))
        {
            var before = history.Injections;
            var changed = all.Injections.Where(injection => !injection.Equals(before[injection.Injection - 1]));
            var closing = new PeaksIdentified { BatchId = history.Id, Injections = { changed }, Notes = { all.Notes } };
            await store.AppendAsync(work.Caller, history.Conclude(Stage.Identification, [], closing), cancel);
        }
    }
}
