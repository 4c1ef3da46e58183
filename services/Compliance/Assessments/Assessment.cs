using Congener.Acquisition.V1;
using Congener.Compliance.Checks;
using Congener.Compliance.V1;

namespace Congener.Compliance.Assessments;

/// <summary>A batch's results, worded and checked. The results have no revisions yet.</summary>
public sealed record Assessment(IReadOnlyList<ResultAssessed> Results, BatchAssessed Batch)
{
    public IEnumerable<Check> Checks => Results.SelectMany(result => result.Checks).Concat(Batch.Checks);

    public static Assessment Of(AssessmentInput input)
    {
        List<Subject> subjects = [.. input.Determinations.Select(determination => new Subject(input, determination))];
        foreach (var subject in subjects)
        {
            ResultChecks.Apply(input, subject);
            Wording.Apply(input.Method, subject);
        }

        foreach (var subject in subjects)
        {
            Trueness.Apply(input, subject, subjects);
        }

        var batch = new BatchAssessed
        {
            BatchId = input.BatchId,
            DeterminationIds = { input.Determinations.Select(determination => determination.Id) },
            Checks = { Linearity.Of(input) },
        };
        var assessment = new Assessment([.. subjects.Select(subject => subject.Assessed)], batch);
        batch.Summary = Summary(input, assessment.Checks.Count(check => check.Verdict == Verdict.Fail));
        return assessment;
    }

    private static AnalysisSummary Summary(AssessmentInput input, int failed) => new()
    {
        BatchId = input.BatchId,
        State = input.Batch.Injections.Zip(input.Injections).Any(pair => pair.Second.Waiting && pair.First.Exclude.Length == 0)
            ? AnalysisState.Waiting
            : failed > 0 ? AnalysisState.Failed : AnalysisState.Passed,
        Samples = input.Determinations.Where(one => one.Role == Role.Sample).DistinctBy(one => one.Name).Count(),
        FailedChecks = failed,
    };
}
