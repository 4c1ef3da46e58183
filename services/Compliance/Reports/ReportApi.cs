using Congener.Calibration.V1;
using Congener.Compliance.Labs;
using Congener.Compliance.SignOffs;
using Congener.Compliance.V1;
using Congener.Compliance.Validation;
using Congener.Documents.Model;
using Congener.Documents.Rendering;
using Congener.Documents.Wording;
using Congener.Platform.Batches;
using Congener.Platform.Hosting;
using Congener.Platform.Identity;
using Congener.Platform.Store;
using Grpc.Core;

namespace Congener.Compliance.Reports;

public sealed class ReportApi(
    SignOffRecords signOffs,
    LabRecords labs,
    ChromatogramRecords chromatograms,
    ValidationApi validation,
    EventStore store,
    ReadModels readModels,
    Peers peers) : ReportService.ReportServiceBase
{
    public override async Task<RenderTestReportResponse> RenderTestReport(
        RenderTestReportRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var batch = await BatchAsync(lab, request, cancel);
        var report = TestReport.Of(batch, await chromatograms.DrawAsync(lab, batch, request.Chromatograms, cancel));
        return new RenderTestReportResponse { File = Render(report, request.Style, $"report-{batch.NumberOf(batch.Approval)}") };
    }

    public override async Task<RenderCertificateResponse> RenderCertificate(
        RenderCertificateRequest request, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var wanted = new GetCertificateRequest { BatchId = request.BatchId, Name = request.Name };
        var certificate = (await peers.For(lab).Standards.GetCertificateAsync(wanted, cancellationToken: cancel)).Certificate;
        var batch = await signOffs.ReadAsync(lab, certificate.BatchId, cancel);

        // The signatures vouch for the certificate only if what they were put to holds these very contents.
        var signed = batch.Content.Calibration?.Solutions.Any(one => one.Contents.Equals(certificate.Solution.Contents)) == true;
        var signOff = signed ? batch.SignOff : new SignOff();
        var revision = signOff.State == SignOffState.Approved ? signOff.Approvals[^1].LabRevision : 0;
        var report = CertificateReport.Of(
            await IssueAsync(lab, request.Style, revision, cancel), certificate, batch.Content.Method, signOff);
        return new RenderCertificateResponse { File = Render(report, request.Style, $"certificate-{certificate.BatchId}") };
    }

    public override async Task<RenderValidationResponse> RenderValidation(
        RenderValidationRequest request, ServerCallContext context)
    {
        var study = (await validation.ValidateMethod(request.Study ?? new(), context)).Validation;
        var reports = await StudiesAsync([.. study.Batches], request.Style, context);
        return new RenderValidationResponse { File = Render(reports.Validation(study), request.Style, "validation") };
    }

    public override async Task<RenderComparisonResponse> RenderComparison(
        RenderComparisonRequest request, ServerCallContext context)
    {
        var study = (await validation.CompareMethods(request.Study ?? new(), context)).Comparison;
        var reports = await StudiesAsync([.. study.Batches], request.Style, context);
        return new RenderComparisonResponse { File = Render(reports.Comparison(study), request.Style, "comparison") };
    }

    private static ReportFile Render(Report report, ReportStyle? style, string name) =>
        ReportFiles.Render(report, style?.Format ?? default, name);

    /// <param name="labRevision">An approved document keeps the heading that the lab had then; 0 takes today's.</param>
    private async Task<Issue> IssueAsync(string lab, ReportStyle? style, int labRevision, CancellationToken cancel) =>
        new(Vocabulary.For(style?.Language ?? ""), (await labs.ReadAsync(lab, labRevision, cancel)).Settings,
            DateTimeOffset.UtcNow);

    private async Task<ReportedBatch> BatchAsync(string lab, RenderTestReportRequest request, CancellationToken cancel)
    {
        async Task<ResultApproved?> ApprovedAsync(int number) =>
            number > 0 ? (await signOffs.ApprovalAsync(lab, request.BatchId, number, cancel)).Approved : null;

        var current = request.Approval == 0 ? await signOffs.ReadAsync(lab, request.BatchId, cancel) : null;
        if (current is { SignOff: { State: not SignOffState.Approved } signOff, Content: var content })
        {
            if (content.Analysis.State is AnalysisState.Working or AnalysisState.Refused)
            {
                throw new NotAllowedException("The batch has no results to report: it was refused, or is still being worked on.");
            }

            var (issue, selection) =
                (await IssueAsync(lab, request.Style, 0, cancel), new Selection(content.Batch, request.Sample, request.Customer));
            return new ReportedBatch(issue, content, signOff.Signatures, signOff.FailedChecks, selection)
            {
                Before = await ApprovedAsync(signOff.Approvals.Count),
            };
        }

        var found = await signOffs.ApprovalAsync(lab, request.BatchId, request.Approval, cancel);
        var approved = found.Approved;
        return new ReportedBatch(
            await IssueAsync(lab, request.Style, approved.Approval.LabRevision, cancel),
            approved.Content,
            approved.Signatures,
            approved.FailedChecks,
            new Selection(approved.Content.Batch, request.Sample, request.Customer))
        {
            Approval = approved.Approval,
            Before = await ApprovedAsync(approved.Approval.ReplacesNumber),
            ReplacedBy = found.ReplacedBy,
        };
    }

    private async Task<StudyReports> StudiesAsync(
        List<StudiedBatch> batches, ReportStyle? style, ServerCallContext context)
    {
        var (lab, cancel) = (Caller.Of(context).Lab, context.CancellationToken);
        var first = await BatchHistory.ReadAsync(store, lab, batches[0].BatchId, Stage.Submission, cancel);
        var states = await readModels.GetAsync(SignOffRecords.States, lab, batches.Select(batch => batch.BatchId), cancel);
        var approved = states.Values.Where(summary => summary.State == SignOffState.Approved).Select(summary => summary.BatchId);
        return new StudyReports(await IssueAsync(lab, style, 0, cancel), first.Method, approved.ToHashSet());
    }
}
