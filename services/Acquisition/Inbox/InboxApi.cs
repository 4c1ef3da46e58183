using Congener.Acquisition.InstrumentFiles;
using Congener.Acquisition.Instruments;
using Congener.Acquisition.RawFiles;
using Congener.Acquisition.Sequences;
using Congener.Acquisition.V1;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Acquisition.Inbox;

public sealed class InboxApi(
    DeliveryService deliveries,
    ArrivalRecords arrivals,
    SequenceRecords sequences,
    RawFileRecords files,
    InstrumentRecords instruments,
    EventStore store,
    ReadModels readModels) : InboxService.InboxServiceBase
{
    public override Task<DeliverRunResponse> DeliverRun(DeliverRunRequest request, ServerCallContext context) =>
        deliveries.DeliverAsync(Caller.Of(context), request, context.CancellationToken);

    public override async Task<ListInboxResponse> ListInbox(ListInboxRequest request, ServerCallContext context)
    {
        var wanted = new PageRequest(request.PageSize, request.PageToken)
        {
            Group = SequenceRecords.GroupOf(request.Instrument),
            NewestFirst = request.All,
        };
        var model = request.All ? ArrivalRecords.All : ArrivalRecords.Waiting;
        var page = await readModels.ListAsync(model, Caller.Of(context).Lab, wanted, context.CancellationToken);
        return new ListInboxResponse { Arrivals = { page.Items }, NextPageToken = page.NextToken };
    }

    public override async Task<AssignRunResponse> AssignRun(AssignRunRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var stored = await arrivals.GetAsync(caller.Lab, request.ArrivalId, cancel);
        var history = await sequences.ReadAsync(caller.Lab, request.BatchId, cancel);
        var (arrival, batch) = (stored.Arrival, history.Batch);
        var refusal = arrival switch
        {
            { State: not (ArrivalState.Waiting or ArrivalState.Dismissed) } => NotInInbox(arrival),
            { Unreadable.Length: > 0 } => $"The run cannot be read. {arrival.Unreadable}",
            _ when !arrival.Instrument.Equals(batch.Instrument, StringComparison.OrdinalIgnoreCase) =>
                $"The run is from {arrival.Instrument}, and the batch is not that instrument's. Move the run first.",
            _ => null,
        };
        if (refusal is not null)
        {
            throw new NotAllowedException(refusal);
        }

        SequenceChanges.QueuedRow(batch, request.Injection);
        var placed = Matcher.Placed(arrival, history.Id, request.Injection, Matching.Hand);
        placed.Run.Channel = request.Channel.Length > 0 ? request.Channel : batch.Channel;
        var bytes = await files.ReadAsync(caller.Lab, placed.Run.File.Sha256, cancel);
        Recording.Choose(InstrumentFile.Read(placed.Run.File.Name, bytes), placed.Run.Channel);
        await store.AppendAsync(caller, DeliveryService.Place(stored, placed, history, new Changes()), cancel);
        var released = await deliveries.ReleaseHeldAsync(caller, arrival.Instrument, cancel);
        return new AssignRunResponse { Arrivals = { placed, released } };
    }

    public override async Task<DismissRunResponse> DismissRun(DismissRunRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var reason = SequenceChanges.Reason(request.Reason, "Dismissing a run");
        var stored = await arrivals.GetAsync(caller.Lab, request.ArrivalId, cancel);
        if (stored.Arrival.State != ArrivalState.Waiting)
        {
            throw new NotAllowedException(NotInInbox(stored.Arrival));
        }

        var dismissed = Matcher.Leaving(stored.Arrival, ArrivalState.Dismissed, reason);
        await store.AppendAsync(caller, stored.Then(new RunSetAside { Arrival = dismissed }, new Changes()), cancel);
        var released = await deliveries.ReleaseHeldAsync(caller, dismissed.Instrument, cancel);
        return new DismissRunResponse { Arrivals = { dismissed, released } };
    }

    public override async Task<MoveRunResponse> MoveRun(MoveRunRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var reason = SequenceChanges.Reason(request.Reason, "Moving a run");
        var stored = await arrivals.GetAsync(caller.Lab, request.ArrivalId, cancel);
        var (target, _) = await instruments.GetAsync(caller.Lab, request.Instrument, cancel);
        if (stored.Arrival.State != ArrivalState.Waiting)
        {
            throw new NotAllowedException(NotInInbox(stored.Arrival));
        }

        if (SequenceRecords.GroupOf(stored.Arrival.Instrument) == SequenceRecords.GroupOf(target.Name))
        {
            throw new NotAllowedException($"The run is from {target.Name} already.");
        }

        // Runs that it held up stay where they are: they may have come under the wrong name too.
        return new MoveRunResponse { Arrival = await deliveries.MoveAsync(caller, stored, target.Name, reason, cancel) };
    }

    public override async Task<ReturnRunResponse> ReturnRun(ReturnRunRequest request, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var reason = SequenceChanges.Reason(request.Reason, "Returning a run");
        var history = await sequences.ReadAsync(caller.Lab, request.BatchId, cancel);
        var stored = SequenceChanges.Row(history.Batch, request.Injection).Run is { } run
            ? await arrivals.FindAsync(caller.Lab, DeliveredFile.IdOf(run.File), cancel)
            : null;
        if (stored?.Arrival.BatchId != history.Id)
        {
            throw new NotAllowedException("That injection has no run that an instrument delivered.");
        }

        var returned = Matcher.Waiting(stored.Arrival, reason);
        var revision = SequenceRecords.Revision(history, SequenceChanges.QueueAgain(history.Batch, request.Injection), reason);
        await store.AppendAsync(caller, stored.Then(new RunReturned { Arrival = returned }, revision), cancel);
        return new ReturnRunResponse { Arrival = returned };
    }

    private static string NotInInbox(Arrival arrival) => arrival.State == ArrivalState.Placed
        ? $"The run is in the batch {arrival.BatchId}. Return it to the inbox first."
        : $"The run is no longer in the inbox: {arrival.Reason}";
}
