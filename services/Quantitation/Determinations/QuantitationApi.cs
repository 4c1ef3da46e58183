using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Quantitation.V1;
using Grpc.Core;

namespace Congener.Quantitation.Determinations;

public sealed class QuantitationApi(EventStore store) : QuantitationService.QuantitationServiceBase
{
    public override async Task<GetDeterminationsResponse> GetDeterminations(
        GetDeterminationsRequest request, ServerCallContext context)
    {
        var history = await BatchHistory.ReadAsync(
            store, Caller.Of(context).Lab, request.BatchId, Stage.Quantitation, context.CancellationToken);
        return new GetDeterminationsResponse { Determinations = { history.Determinations } };
    }
}
