using Congener.Acquisition.V1;
using Congener.Calibration.Calibrations;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Calibration.Standards;

public sealed class StandardApi(MethodRecords methods, CalibrationRecords calibrations, ReadModels readModels, TimeProvider clock)
    : StandardService.StandardServiceBase
{
    private string Today => LabDate.Format(clock.GetUtcNow());

    public override async Task<PlanStandardsResponse> PlanStandards(PlanStandardsRequest request, ServerCallContext context) =>
        Planner.Plan(request, await BenchAsync(request.Method, Planner.Uses(request), context));

    public override async Task<CheckWeighingsResponse> CheckWeighings(CheckWeighingsRequest request, ServerCallContext context) =>
        Certificates.Check(request, await BenchAsync(request.Method, Bench.Naming(request.Rows), context));

    public override async Task<GetCertificateResponse> GetCertificate(GetCertificateRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var (batchId, name) = (request.BatchId, request.Name);
        while (true)
        {
            var record = (await calibrations.ReadAsync(lab, [batchId], cancel)).GetValueOrDefault(batchId)
                ?? throw new NotFoundException(
                    $"There is no calibration for the batch '{batchId}', so it has no solutions on record.");
            var method = (await calibrations.SubmissionAsync(lab, batchId, cancel)).Method;
            var known = record.Solutions.Select(solution => solution.Name);
            var certificate = Certificates.OnRecord(batchId, name, record, method, Today)
                ?? throw new NotFoundException($"The batch '{batchId}' has no solution '{name}'.{Spelling.Suggest(name, known)}");
            if (certificate.Solution.FromBatchId.Length == 0)
            {
                return new GetCertificateResponse { Certificate = certificate };
            }

            // A solution has one certificate: that of the batch that made it.
            (batchId, name) = (certificate.Solution.FromBatchId, SolutionsOnRecord.Split(certificate.Solution.Name).Name);
        }
    }

    public override async Task<ListSolutionsResponse> ListSolutions(ListSolutionsRequest request, ServerCallContext context)
    {
        var wanted = new PageRequest(request.PageSize, request.PageToken) { NewestFirst = true };
        var page = await readModels.ListAsync(SolutionRecords.ByBatch, Caller.Of(context).Lab, wanted, context.CancellationToken);
        var solutions = page.Items.SelectMany(batch => batch.Solutions)
            .Select(solution => new SolutionSummary(solution) { Expired = Certificates.Expired(solution.Expires, Today) });
        return new ListSolutionsResponse { Solutions = { solutions }, NextPageToken = page.NextToken };
    }

    private async Task<Bench> BenchAsync(MethodChoice? choice, Batch uses, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        BatchLimits.Check(uses);
        var method = await methods.ChooseAsync(lab, choice, cancel);
        return new Bench(method, await calibrations.ReadAsync(lab, [.. SolutionsOnRecord.NamedBatches(uses)], cancel), Today);
    }
}
