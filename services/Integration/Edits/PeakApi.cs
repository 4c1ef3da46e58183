using Congener.Acquisition.V1;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Integration.Edits;

public sealed class PeakApi(EventStore store, Peers peers) : PeakService.PeakServiceBase
{
    private const int LongestReason = 1000;

    public override async Task<GetInjectionPeaksResponse> GetInjectionPeaks(
        GetInjectionPeaksRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var run = await RunRecords.ReadAsync(store, lab, request.BatchId, request.Injection, cancel);
        var table = (request.Revision == 0 ? run.Revisions[^1] : run.Revisions.ElementAtOrDefault(request.Revision - 1))
            ?? throw new NotFoundException(
                $"The peaks have no revision {request.Revision}; the latest is {run.Revisions.Count}.");
        var identified = await run.IdentifyAsync(table, SignalRecords.For(peers, lab, run.History, cancel));
        return new GetInjectionPeaksResponse { Peaks = run.Show(table, identified) };
    }

    public override async Task<EditPeaksResponse> EditPeaks(EditPeaksRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var (edit, reason) = (request.Edit ?? new PeakEdit(), request.Reason.Trim());
        if (reason.Length > LongestReason || (reason.Length == 0 && !request.ValidateOnly))
        {
            throw new BadInputException($"An edit needs a reason, of at most {LongestReason} characters.");
        }

        var run = await RunRecords.ReadAsync(store, caller.Lab, request.BatchId, request.Injection, cancel);
        var stream = BatchStreams.Peaks(request.BatchId, run.Row.Run.Id);
        if (request.Revision != run.Revisions.Count)
        {
            throw request.Revision < 1
                ? new BadInputException("An edit names the revision whose peaks it numbers.")
                : new StreamChangedException($"of injection {request.Injection}'s peaks, now at revision {run.Revisions.Count},");
        }

        var wanted = new GetSignalRequest { Run = run.Row.Run };
        var signal = PeakEditor.Measures(edit) && !run.History.Batch.VendorPeaks
            ? RunTable.SignalOf(await peers.For(caller.Lab).RawFiles.GetSignalAsync(wanted, cancellationToken: cancel))
            : null;
        var next = PeakEditor.Apply(run.Revisions, edit, signal, run.History.Method);
        var sources = SignalRecords.For(peers, caller.Lab, run.History, cancel);
        var shown = run.Show(next, await run.IdentifyAsync(next, sources));
        if (request.ValidateOnly)
        {
            return new EditPeaksResponse { Peaks = shown };
        }

        var before = run.Show(run.Revisions[^1], await run.IdentifyAsync(run.Revisions[^1], sources));
        var (old, fresh) = PeakChanges.Between(before.Peaks, shown.Peaks);
        var edited = new PeaksEdited
        {
            BatchId = request.BatchId,
            RunId = next.RunId,
            Revision = next.Revision,
            Reason = reason,
            Injection = request.Injection,
            InjectionName = run.Row.Name,
            Edit = edit,
            OldPeaks = { old },
            NewPeaks = { fresh },
            Change = PeakChanges.Describe(edit, old, fresh),
        };
        var changes = new Changes()
            .Expect(BatchStreams.Batch(request.BatchId), run.History.Events(Stage.Submission).Count)
            .Expect(stream, run.Revisions.Count)
            .Add(stream, next).Add(BatchStreams.Edits(request.BatchId), edited);
        await store.AppendAsync(caller, changes, cancel);
        run = await RunRecords.ReadAsync(store, caller.Lab, request.BatchId, request.Injection, cancel);
        return new EditPeaksResponse { Peaks = run.Show(next, shown.Identified) };
    }
}
