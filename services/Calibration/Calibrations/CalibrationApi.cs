using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Congener.Sdk;
using Grpc.Core;

namespace Congener.Calibration.Calibrations;

public sealed class CalibrationApi(
    MethodRecords methods, CalibrationRecords calibrations, ReadModels readModels, TimeProvider clock)
    : CalibrationService.CalibrationServiceBase
{
    public override async Task<CheckBatchResponse> CheckBatch(CheckBatchRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var batch = request.Batch ?? new Batch();
        MethodDefinition method;
        try
        {
            BatchLimits.Check(batch);
            method = request.Pinned is { } pinned
                ? MethodFile.Complete(pinned, null, "method")
                : await methods.ChooseAsync(lab, request.Choice, cancel);
        }
        catch (RefusedException refused)
        {
            return new CheckBatchResponse { Faults = { refused.Faults } };
        }

        var calibration = batch.CalibrationBatchId;
        if (calibration.Length == 0 && !BatchReview.Calibrates(batch) && request.RevisedBatchId.Length > 0)
        {
            // Correcting a sample's name must not move the batch to a newer calibration.
            calibration = (await calibrations.SubmissionAsync(lab, request.RevisedBatchId, cancel)).Plan.CalibrationBatchId;
        }

        if (calibration.Length == 0 && !BatchReview.Calibrates(batch)
            && BatchReview.InstrumentOf(batch) is { Length: > 0 } instrument)
        {
            var day = batch.Injections.Select(row => row.Date).Max(StringComparer.Ordinal) is { Length: > 0 } last
                ? last
                : LabDate.Format(clock.GetUtcNow());
            calibration = await calibrations.CurrentAsync(lab, instrument, method.Name, day, cancel) ?? "";
        }

        var named = SolutionsOnRecord.NamedBatches(batch).Append(calibration).Where(id => id.Length > 0).Distinct().ToList();
        var onRecord = await calibrations.ReadAsync(lab, named, cancel);
        var review = BatchReview.Of(batch, method, calibration, onRecord, request.InstrumentRetention);
        if (request.RevisedBatchId.Length > 0
            && await calibrations.RestOnAsync(lab, onRecord.Keys, request.RevisedBatchId, cancel))
        {
            review.Faults.Add(Fault.Of("The revision uses a calibration or solution that rests on this very batch."));
        }

        return review;
    }

    public override async Task<GetCalibrationResponse> GetCalibration(
        GetCalibrationRequest request, ServerCallContext context) => new()
        {
            Calibration = (await calibrations.ReadAsync(Caller.Of(context).Lab, [request.BatchId], context.CancellationToken))
            .GetValueOrDefault(request.BatchId)
            ?? throw new NotFoundException($"There is no calibration for the batch '{request.BatchId}'."),
        };

    public override async Task<ListCalibrationsResponse> ListCalibrations(
        ListCalibrationsRequest request, ServerCallContext context)
    {
        var group = (request.Instrument, request.Method) switch
        {
            ("", "") => null,
            ("", _) or (_, "") => throw new BadInputException("Give both the instrument and the method, or neither."),
            var (instrument, method) => CalibrationRecords.Group(instrument, method),
        };
        var page = await readModels.ListAsync(
            CalibrationRecords.Summaries,
            Caller.Of(context).Lab,
            new PageRequest(request.PageSize, request.PageToken) { Group = group, NewestFirst = true },
            context.CancellationToken);
        return new ListCalibrationsResponse { Calibrations = { page.Items }, NextPageToken = page.NextToken };
    }
}
