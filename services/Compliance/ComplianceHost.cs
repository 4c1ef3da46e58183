using Congener.Compliance.Analyses;
using Congener.Compliance.Assessments;
<<<<<<< HEAD
using Congener.Compliance.Validation;
=======
using Congener.Compliance.History;
using Congener.Compliance.Specifications;
>>>>>>> f9763f0 (wip)
using Congener.Platform.Hosting;
using Congener.Platform.Steps;
using Congener.Quantitation.V1;

namespace Congener.Compliance;

public static class ComplianceHost
{
    public static ServiceModule Module => new ServiceModule("compliance", 5105)
        .Api<AnalysisApi>()
<<<<<<< HEAD
        .Api<ValidationApi>()
=======
        .Api<QualityApi>()
        .Api<SpecificationApi>()
>>>>>>> f9763f0 (wip)
        .With<AnalysisRecords>()
        .With<HistoryRecords>()
        .With<SpecificationRecords>()
        .With<AssessmentRecords>()
        .ReadModel(AnalysisRecords.Summaries)
        .ReadModel(HistoryRecords.Samples)
        .ReadModel(HistoryRecords.Controls)
        .ReadModel(HistoryRecords.Done)
        .ReadModel(HistoryRecords.Days)
        .ReadModel(HistoryRecords.InUse)
        .ReadModel(SpecificationRecords.Saved)
        .Step<AssessmentStep>(
            Trigger.On<BatchQuantified>(quantified => quantified.BatchId),
            Trigger.On<QuantitationFailed>(failed => failed.BatchId));
}
