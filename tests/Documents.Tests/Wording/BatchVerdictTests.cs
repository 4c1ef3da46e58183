using Congener.Compliance.V1;
using Congener.Documents.Wording;

namespace Congener.Documents.Tests.Wording;

public class BatchVerdictTests
{
    [Theory]
    [InlineData("'checksPassed': 4, 'singleSamples': 1", Finding.Passed, "No check failed, and no result is in doubt.")]
    [InlineData("'replicatedSamples': 1", Finding.Passed, "Our safeguards put no result in doubt.")]
    [InlineData("'controlsHeld': 1, 'singleSamples': 1", Finding.Passed, "Our safeguards put no result in doubt.")]
    [InlineData("'checksPassed': 4, 'resultsInDoubt': 3", Finding.InDoubt, "IN DOUBT: 3 results.")]
    [InlineData("'standardInjections': 2, 'factorsInDoubt': 1", Finding.InDoubt, "IN DOUBT: the calibration.")]
    [InlineData("'standardInjections': 2, 'singleSamples': 1", Finding.Unchecked,
        "Unchecked: no check, control or replicate confirms these results.")]
    public void A_batch_with_no_failed_check_passes_only_on_evidence(string grounds, Finding finding, string conclusion)
    {
        var verdict = new BatchVerdict(AnalysisState.Passed, 0, Grounds.Parser.ParseJson($"{{{grounds.Replace('\'', '"')}}}"));

        Assert.Equal((finding, conclusion), (verdict.Finding, verdict.Conclusion(Vocabulary.English)));
        Assert.DoesNotContain(
            (verdict.Conclusion(Vocabulary.Russian) + verdict.Evidence(Vocabulary.Russian)).Replace("Congener", ""),
            char.IsAsciiLetter);
    }

    [Fact]
    public void Failures_doubts_and_open_samples_are_all_counted()
    {
        var grounds = new Grounds { ResultsInDoubt = 1, ChecksPassed = 7, StandardInjections = 1, SingleSamples = 2 };
        var verdict = new BatchVerdict(AnalysisState.Failed, 2, grounds) { OpenSamples = 1 };

        Assert.Equal(
            "FAILED: 2 checks. IN DOUBT: 1 result. Conformity is not established for 1 sample.",
            verdict.Conclusion(Vocabulary.English));
        Assert.Equal(
            "Evidence: 7 passed checks of the method; 1 injection of a standard; no good control; 2 samples injected once.",
            verdict.Evidence(Vocabulary.English));
    }

    [Theory]
    [InlineData(CheckKind.Repeatability, Finding.PassedWithoutSafeguards, "No check failed.")]
    [InlineData(CheckKind.Conformity, Finding.Unchecked, "Unchecked: no check of the method was judged.")]
    public void A_batch_of_release_1_0_0_claims_only_what_was_judged(CheckKind passed, Finding finding, string conclusion)
    {
        var verdict = BatchVerdict.Of(
            new Analysis { State = AnalysisState.Passed, Checks = { new Check { Kind = passed, Verdict = Verdict.Pass } } });

        Assert.Equal((finding, conclusion), (verdict.Finding, verdict.Conclusion(Vocabulary.English)));
        Assert.Contains("no safeguards", verdict.Evidence(Vocabulary.English));
    }
}
