using Congener.Compliance.Traces;
using Congener.Compliance.V1;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Platform.Store.Chain;
using Grpc.Core;
using Npgsql;

namespace Congener.Compliance.Audit;

public sealed class AuditApi(TrailRecords trail, TraceRecords traces, Journal journal, NpgsqlDataSource database)
    : AuditService.AuditServiceBase
{
    public override Task<ListAuditEntriesResponse> ListAuditEntries(ListAuditEntriesRequest request, ServerCallContext context) =>
        trail.ListAsync(Caller.Of(context), request, context.CancellationToken);

    public override async Task<TraceResultResponse> TraceResult(TraceResultRequest request, ServerCallContext context) =>
        new() { Results = { await traces.TraceAsync(Caller.Of(context).Lab, request, context.CancellationToken) } };

    public override async Task ExportBatchEvents(
        ExportBatchEventsRequest request,
        IServerStreamWriter<ExportBatchEventsResponse> responseStream,
        ServerCallContext context)
    {
        foreach (var stored in await journal.ReadBatchAsync(Caller.Of(context).Lab, request.BatchId, context.CancellationToken))
        {
            await responseStream.WriteAsync(new ExportBatchEventsResponse { Event = stored }, context.CancellationToken);
        }
    }

    public override async Task<VerifyRecordsResponse> VerifyRecords(VerifyRecordsRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        return new() { Verification = await ChainVerifier.VerifyAsync(database, lab, request.Checkpoints, cancel) };
    }
}
