using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Google.Protobuf.Collections;
using Grpc.Core;

namespace Congener.Compliance.Validation;

public sealed class ValidationApi(EventStore store) : ValidationService.ValidationServiceBase
{
    private const int MostBatches = 200;

    public override async Task<ValidateMethodResponse> ValidateMethod(
        ValidateMethodRequest request, ServerCallContext context) => new()
        {
            Validation = Validator.Of(
            await ReadAsync(request.BatchIds, context), request.HasDilutionLimitPercent ? request.DilutionLimitPercent : null),
        };

    public override async Task<CompareMethodsResponse> CompareMethods(CompareMethodsRequest request, ServerCallContext context) =>
        new() { Comparison = Comparison.Of(await ReadAsync(request.BatchIds, context)) };

    private async Task<List<WorkedBatch>> ReadAsync(RepeatedField<string> batchIds, ServerCallContext context)
    {
        if (batchIds.Count is 0 or > MostBatches)
        {
            throw new BadInputException($"Name 1 to {MostBatches} batches.");
        }

        var worked = new List<WorkedBatch>();
        foreach (var id in batchIds.Distinct())
        {
            var history = await BatchHistory.ReadAsync(
                store, Caller.Of(context).Lab, id, Stage.Assessment, context.CancellationToken);
            if (!history.CaughtUp(Stage.Assessment) || history.Assessed.Count == 0 || history.Calibration is not { } calibration)
            {
                throw new NotAllowedException($"The batch '{id}' has no results: it was refused, or is still being worked.");
            }

            var assessed = history.Assessed.Select(result => result.Determination).ToList();
            worked.Add(new WorkedBatch(id, history.Batch, history.Method, history.Injections, calibration, assessed));
        }

        return worked;
    }
}
