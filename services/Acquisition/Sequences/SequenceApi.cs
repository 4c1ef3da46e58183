using Congener.Acquisition.V1;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Acquisition.Sequences;

public sealed class SequenceApi(SequenceRecords sequences, EventStore store) : SequenceService.SequenceServiceBase
{
    public override async Task<ListSequencesResponse> ListSequences(ListSequencesRequest request, ServerCallContext context)
    {
        var wanted = new PageRequest(request.PageSize, request.PageToken) { Group = SequenceRecords.GroupOf(request.Instrument) };
        var page = await sequences.ListAsync(Caller.Of(context).Lab, wanted, context.CancellationToken);
        return new ListSequencesResponse { Sequences = { page.Items }, NextPageToken = page.NextToken };
    }

    public override async Task<GetSequenceResponse> GetSequence(GetSequenceRequest request, ServerCallContext context) =>
        new() { Sequence = await ReadAsync(request.BatchId, context) };

    public override async Task<SkipInjectionsResponse> SkipInjections(SkipInjectionsRequest request, ServerCallContext context)
    {
        var reason = SequenceChanges.Reason(request.Reason, "Skipping an injection");
        await ReviseAsync(request.BatchId, batch => SequenceChanges.Skip(batch, request.Injections, reason), reason, context);
        return new SkipInjectionsResponse { Sequence = await ReadAsync(request.BatchId, context) };
    }

    public override async Task<RepeatInjectionResponse> RepeatInjection(RepeatInjectionRequest request, ServerCallContext context)
    {
        var reason = SequenceChanges.Reason(request.Reason, "Repeating an injection");
        await ReviseAsync(request.BatchId, batch => SequenceChanges.Repeat(batch, request.Injection, reason), reason, context);
        return new RepeatInjectionResponse { Sequence = await ReadAsync(request.BatchId, context) };
    }

    private async Task<Sequence> ReadAsync(string batchId, ServerCallContext context) =>
        SequenceRecords.Describe(await sequences.ReadAsync(Caller.Of(context).Lab, batchId, context.CancellationToken));

    private async Task ReviseAsync(string batchId, Func<Batch, Batch> change, string reason, ServerCallContext context)
    {
        var (caller, cancel) = (Caller.Of(context), context.CancellationToken);
        var history = await sequences.ReadAsync(caller.Lab, batchId, cancel);
        await store.AppendAsync(caller, SequenceRecords.Revision(history, change(history.Batch), reason), cancel);
    }
}
