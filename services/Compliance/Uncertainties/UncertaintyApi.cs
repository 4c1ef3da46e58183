using Congener.Compliance.History;
using Congener.Compliance.Proficiency;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.Uncertainties;

public sealed class UncertaintyApi(
    UncertaintyRecords records, ProficiencyRecords proficiency, ReadModels readModels, TimeProvider clock)
    : UncertaintyService.UncertaintyServiceBase
{
    public override async Task<GetLabUncertaintyResponse> GetLabUncertainty(
        GetLabUncertaintyRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var learnt = new List<LabUncertainty>();
        foreach (var method in await MethodsAsync(lab, request.Method, cancel))
        {
            learnt.AddRange(await records.NowAsync(lab, method, request.WithEvidence, cancel));
        }

        var compound = Spelling.Key(CompoundCatalogue.Find(request.Compound)?.Name ?? request.Compound);
        var shown = learnt.FindAll(span => request.Compound.Length == 0 || Spelling.Key(span.Compound) == compound);
        return shown.Count > 0 || request.Compound.Length == 0
            ? new GetLabUncertaintyResponse { Uncertainties = { shown } }
            : throw new NotFoundException(
                $"There is no control, duplicate, recovery or proficiency result of '{request.Compound}'."
                + Spelling.Suggest(request.Compound, learnt.Select(span => span.Compound)));
    }

    public override Task<RecordProficiencyResultResponse> RecordProficiencyResult(
        RecordProficiencyResultRequest request, ServerCallContext context)
    {
        var result = ProficiencyReview.Of(request.Result ?? new(), DateOnly.FromDateTime(clock.GetUtcNow().UtcDateTime));
        return proficiency.RecordAsync(Caller.Of(context), result, context.CancellationToken);
    }

    public override Task<WithdrawProficiencyResultResponse> WithdrawProficiencyResult(
        WithdrawProficiencyResultRequest request, ServerCallContext context) =>
        proficiency.WithdrawAsync(Caller.Of(context), request.EntryId, request.Reason, context.CancellationToken);

    public override async Task<ListProficiencyResultsResponse> ListProficiencyResults(
        ListProficiencyResultsRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var group = request.Method.Length > 0 ? HistoryRecords.Group((await MethodsAsync(lab, request.Method, cancel))[0]) : null;
        var page = await readModels.ListAsync(
            ProficiencyRecords.Entries, lab, new PageRequest(request.PageSize, request.PageToken) { Group = group }, cancel);
        return new ListProficiencyResultsResponse { Entries = { page.Items }, NextPageToken = page.NextToken };
    }

    // The one that is named, or with no name all.
    private async Task<List<string>> MethodsAsync(string lab, string named, CancellationToken cancel)
    {
        var used = await records.MethodsAsync(lab, cancel);
        return named.Length == 0 ? used
            : used.Find(method => method.Equals(named.Trim(), StringComparison.OrdinalIgnoreCase)) is { } found ? [found]
            : throw new NotFoundException($"The lab has no evidence under the method '{named}'.{Spelling.Suggest(named, used)}");
    }
}
