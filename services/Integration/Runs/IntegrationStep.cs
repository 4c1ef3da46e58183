using Congener.Acquisition.V1;
using Congener.Integration.V1;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using Google.Protobuf;

namespace Congener.Integration.Runs;

/// <summary>Gives a run its first peak table, or says why it can have none.</summary>
public sealed class IntegrationStep(EventStore store, Peers peers) : Step
{
    public static string Key(InjectionAcquired acquired) => $"{acquired.BatchId}/{acquired.Run.Id}";

    public override async Task RunAsync(Work work, CancellationToken cancel)
    {
        var (batchId, runId) = Parts(work);
        var streams = await store.ReadAsync(work.Lab, [BatchStreams.Peaks(batchId, runId), BatchStreams.Batch(batchId)], cancel);
        if (streams is not [[], var events])
        {
            return;
        }

        // The batch as it stood when the run came: a revision may since have dropped the run, and another may bring it back.
        var before = events.TakeWhile(stored => stored.Event is not InjectionAcquired other || other.Run.Id != runId).ToList();
        var run = ((InjectionAcquired)events[before.Count].Event).Run;
        var history = new BatchHistory(batchId, [before]);
        var request = new GetSignalRequest { Run = run };
        var recording = await peers.For(work.Lab).RawFiles.GetSignalAsync(request, cancellationToken: cancel);
        var table = RunTable.Of(recording, history.Method.Integration, history.Batch.VendorPeaks);
        (table.BatchId, table.RunId) = (batchId, runId);
        await AppendFirstAsync(work, table, cancel);
    }

    public override Task FailAsync(Work work, string cause, CancellationToken cancel)
    {
        var (batchId, runId) = Parts(work);
        return AppendFirstAsync(work, new IntegrationFailed { BatchId = batchId, RunId = runId, Cause = cause }, cancel);
    }

    private static (string BatchId, string RunId) Parts(Work work)
    {
        var slash = work.Key.LastIndexOf('/');
        return (work.Key[..slash], work.Key[(slash + 1)..]);
    }

    private Task AppendFirstAsync(Work work, IMessage outcome, CancellationToken cancel)
    {
        var (batchId, runId) = Parts(work);
        var stream = BatchStreams.Peaks(batchId, runId);
        return store.AppendAsync(work.Caller, new Changes().Expect(stream, 0).Add(stream, outcome), cancel);
    }
}
