using Congener.Compliance.Analyses;
using Congener.Compliance.Assessments;
using Congener.Compliance.Audit;
using Congener.Compliance.Detectors;
using Congener.Compliance.Feed;
using Congener.Compliance.History;
using Congener.Compliance.Labs;
using Congener.Compliance.Proficiency;
using Congener.Compliance.Publishing;
using Congener.Compliance.Renewals;
using Congener.Compliance.Reports;
using Congener.Compliance.SignOffs;
using Congener.Compliance.Specifications;
using Congener.Compliance.Traces;
using Congener.Compliance.Uncertainties;
using Congener.Compliance.Users;
using Congener.Compliance.V1;
using Congener.Compliance.Validation;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Platform.Store;
using Congener.Quantitation.V1;

namespace Congener.Compliance;

public static class ComplianceHost
{
    public static ServiceModule Module => new ServiceModule("compliance", 5105)
        .WithUsers()
        .WithPublishing()
        .Api<AuditApi>()
        .With<TrailRecords>()
        .With<TraceRecords>()
        .Api<AnalysisApi>()
        .Api<ValidationApi>()
        .Api<QualityApi>()
        .Api<UncertaintyApi>()
        .With<UncertaintyRecords>()
        .With<ProficiencyRecords>()
        .ReadModel(UncertaintyRecords.Evidence)
        .ReadModel(UncertaintyRecords.Methods)
        .ReadModel(ProficiencyRecords.Entries)
        .Api<DetectorApi>()
        .With<DetectorRecords>()
        .Api<SpecificationApi>()
        .With<AnalysisRecords>()
        .With<HistoryRecords>()
        .With<SpecificationRecords>()
        .With<AssessmentRecords>()
        .ReadModel(AnalysisRecords.Summaries)
        .Api<FeedApi>()
        .With<FeedRecords>()
        .With<JournalTail>()
        .Api<LabApi>()
        .Api<SignOffApi>()
        .Api<ReportApi>()
        .With<ChromatogramRecords>()
        .With<LabRecords>()
        .With<SignOffRecords>()
        .ReadModel(SignOffRecords.States)
        .ReadModel(SignOffRecords.Approvals)
        .ReadModel(HistoryRecords.Samples)
        .ReadModel(HistoryRecords.Controls)
        .ReadModel(HistoryRecords.Done)
        .ReadModel(HistoryRecords.Days)
        .ReadModel(HistoryRecords.InUse)
        .ReadModel(SpecificationRecords.Saved)
        .Step<RejectionStep>(
            Trigger.On<BatchSigned>(signed => signed.BatchId, when: signed => signed.Signature.Meaning != Meaning.Authored))
        .Step<AssessmentStep>(
            Trigger.On<BatchQuantified>(quantified => quantified.BatchId),
            Trigger.On<QuantitationFailed>(failed => failed.BatchId));
}
