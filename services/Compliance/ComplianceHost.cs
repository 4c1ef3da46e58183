using Congener.Compliance.Analyses;
using Congener.Compliance.Assessments;
using Congener.Compliance.Labs;
using Congener.Compliance.SignOffs;
using Congener.Compliance.Users;
using Congener.Compliance.Validation;
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Quantitation.V1;

namespace Congener.Compliance;

public static class ComplianceHost
{
    public static ServiceModule Module => new ServiceModule("compliance", 5105)
        .WithUsers()
        .Api<AnalysisApi>()
        .Api<ValidationApi>()
        .With<AnalysisRecords>()
        .With<AssessmentRecords>()
        .ReadModel(AnalysisRecords.Summaries)
        .Api<LabApi>()
        .Api<SignOffApi>()
        .With<LabRecords>()
        .With<SignOffRecords>()
        .ReadModel(SignOffRecords.States)
        .ReadModel(SignOffRecords.Approvals)
        .Step<AssessmentStep>(
            Trigger.On<BatchQuantified>(quantified => quantified.BatchId),
            Trigger.On<QuantitationFailed>(failed => failed.BatchId));
}
