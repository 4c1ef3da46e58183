using Congener.Compliance.Analyses;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Platform.Batches;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.SignOffs;

public sealed class SignOffApi(SignOffRecords records, EventStore store, ReadModels readModels)
    : SignOffService.SignOffServiceBase
{
    public override async Task<SignAsAuthorResponse> SignAsAuthor(SignAsAuthorRequest request, ServerCallContext context)
    {
        var wanted = new Signature { Meaning = Meaning.Authored, Sha256 = request.Sha256, Reason = request.Reason.Trim() };
        return new()
        {
            SignOff = await records.SignAsync(Caller.Of(context), request.BatchId, wanted, context.CancellationToken),
        };
    }

    public override async Task<SignAsReviewerResponse> SignAsReviewer(SignAsReviewerRequest request, ServerCallContext context)
    {
        if (request.Meaning is not (Meaning.Reviewed or Meaning.Approved or Meaning.Rejected))
        {
            throw new BadInputException("A reviewer signs a batch as reviewed, approved or rejected.");
        }

        var wanted = new Signature
        {
            Meaning = request.Meaning,
            Sha256 = request.Sha256,
            Reason = request.Reason.Trim(),
            Justifications = { request.Justifications.Select(one => new Justification(one) { Text = one.Text.Trim() }) },
        };
        return new()
        {
            SignOff = await records.SignAsync(Caller.Of(context), request.BatchId, wanted, context.CancellationToken),
        };
    }

    public override Task<GetApprovalResponse> GetApproval(GetApprovalRequest request, ServerCallContext context) =>
        records.ApprovalAsync(Caller.Of(context).Lab, request.BatchId, request.Number, context.CancellationToken);

    public override async Task<GetSignedContentResponse> GetSignedContent(
        GetSignedContentRequest request, ServerCallContext context) =>
        new()
        {
            Content = await records.ContentAsync(
                Caller.Of(context).Lab, request.BatchId, request.Sha256, context.CancellationToken),
        };

    public override async Task<ListAwaitingReviewResponse> ListAwaitingReview(
        ListAwaitingReviewRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var wanted = new PageRequest(request.PageSize, request.PageToken) { Group = SignOffRecords.Awaiting };
        var page = await readModels.ListAsync(SignOffRecords.States, lab, wanted, cancel);
        var ids = page.Items.Select(summary => summary.BatchId).ToList();
        var analyses = await readModels.GetAsync(AnalysisRecords.Summaries, lab, ids, cancel);
        var submissions = await store.ReadAsync(lab, ids.ConvertAll(BatchStreams.Batch), cancel);
        var batches = (await WithApprovalsAsync(lab, page.Items, cancel)).Zip(submissions, (summary, events) =>
        {
            var history = new BatchHistory(summary.BatchId, [events]);
            return new AwaitingBatch
            {
                SignOff = summary,
                Analysis = analyses[summary.BatchId],
                Name = history.Batch.Name,
                Method = history.Method.Name,
                SubmittedBy = history.Submission.User,
            };
        });
        return new ListAwaitingReviewResponse { Batches = { batches }, NextPageToken = page.NextToken };
    }

    public override async Task<GetSignOffSummariesResponse> GetSignOffSummaries(
        GetSignOffSummariesRequest request, ServerCallContext context)
    {
        if (request.BatchIds.Count > PageRequest.Largest)
        {
            throw new BadInputException($"Ask for at most {PageRequest.Largest} batches at a time.");
        }

        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var known = await readModels.GetAsync(SignOffRecords.States, lab, request.BatchIds, cancel);
        var summaries = request.BatchIds.Select(
            id => known.GetValueOrDefault(id) ?? new() { BatchId = id, State = SignOffState.Draft });
        return new GetSignOffSummariesResponse { Summaries = { await WithApprovalsAsync(lab, [.. summaries], cancel) } };
    }

    private async Task<IEnumerable<SignOffSummary>> WithApprovalsAsync(
        string lab, IReadOnlyList<SignOffSummary> summaries, CancellationToken cancel)
    {
        var approvals = await readModels.GetAsync(
            SignOffRecords.Approvals, lab, summaries.Select(summary => summary.BatchId), cancel);
        return summaries.Select(summary =>
            new SignOffSummary(summary) { Approvals = approvals.GetValueOrDefault(summary.BatchId)?.Number ?? 0 });
    }
}
