using Congener.Platform.Steps;

namespace Congener.Compliance.Assessments;

/// <summary>Brings a batch's assessment up to date with its results.</summary>
public sealed class AssessmentStep(AssessmentRecords records) : Step
{
    public override Task RunAsync(Work work, CancellationToken cancel) => records.AssessAsync(work.Caller, work.Key, cancel);

    public override Task FailAsync(Work work, string cause, CancellationToken cancel) =>
        records.RefuseAsync(work.Caller, work.Key, cause, cancel);
}
