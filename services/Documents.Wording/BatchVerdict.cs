using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Quantitation.V1;

namespace Congener.Documents.Wording;

/// <summary>Where a batch stands. Only <see cref="Passed"/> may be shown in green.</summary>
public enum Finding
{
    Working,
    Waiting,
    Refused,
    Failed,
    InDoubt,

    /// <summary>Nothing failed, because nothing was judged.</summary>
    Unchecked,

    /// <summary>Release 1.0.0 assessed it, and no check failed.</summary>
    PassedWithoutSafeguards,
    Passed,
}

/// <summary>What may be said of a batch as a whole, and what that rests on.</summary>
/// <param name="Grounds">Absent where release 1.0.0 assessed the batch.</param>
public sealed record BatchVerdict(AnalysisState State, int FailedChecks, Grounds? Grounds)
{
    /// <summary>Samples that have a category and no conclusion. A summary does not know them.</summary>
    public int OpenSamples { get; init; }

    /// <summary>Of a batch with no grounds: it is known that none of the method's checks was judged.</summary>
    public bool HadNoCheck { get; init; }

    public int ResultsInDoubt => Grounds?.ResultsInDoubt ?? 0;

    public Finding Finding => State switch
    {
        AnalysisState.Waiting => Finding.Waiting,
        AnalysisState.Refused => Finding.Refused,
        AnalysisState.Failed => Finding.Failed,
        AnalysisState.Passed => Unfailed,
        _ => Finding.Working,
    };

    private Finding Unfailed => Grounds switch
    {
        null => HadNoCheck ? Finding.Unchecked : Finding.PassedWithoutSafeguards,
        { ResultsInDoubt: > 0 } or { FactorsInDoubt: > 0 } => Finding.InDoubt,
        { ChecksPassed: > 0 } or { ControlsHeld: > 0 } or { ReplicatedSamples: > 0 } => Finding.Passed,

        // Standards that agree vouch for a calibration, and for no sample.
        { SingleSamples: 0, StandardInjections: > 1 } => Finding.Passed,
        _ => Finding.Unchecked,
    };

    public static BatchVerdict Of(AnalysisSummary summary) => new(summary.State, summary.FailedChecks, summary.Grounds);

    public static BatchVerdict Of(Analysis analysis) =>
        new(analysis.State, analysis.Checks.Count(check => check.Verdict == Verdict.Fail), analysis.Grounds)
        {
            OpenSamples = analysis.Conformity.Count(sample => sample.Verdict is Verdict.Inconclusive or Verdict.NotAssessed),
            HadNoCheck = !analysis.Checks.Any(IsPassedCheck),
        };

    /// <summary>Of samples and controls. A sum counts only for a doubt of its own, which none of its terms has.</summary>
    public static int CountInDoubt(IEnumerable<Result> results, IEnumerable<Result> sums) =>
        results.Count(result => result.IsTested() && result.Doubts.Count > 0)
        + sums.Count(sum => sum.IsTested() && sum.Doubts.Any(doubt => doubt.Code == DoubtCode.SumOmits));

    /// <summary>These three judge the sample or the standard's spirit, and say nothing of the measurement.</summary>
    public static bool IsPassedCheck(Check check) =>
        check is { Verdict: Verdict.Pass, Kind: not (CheckKind.Range or CheckKind.Conformity or CheckKind.BlankShare) };

    /// <summary>The verdict in a sentence or two, which count the failed checks and the results in doubt.</summary>
    public string Conclusion(Vocabulary words)
    {
        string[] sentences =
        [
            FailedChecks == 0 ? ""
                : FailedChecks == 1 ? words.Say("FAILED: 1 check.")
                : words.Say("FAILED: {0} checks.", FailedChecks),
            FailedChecks == 0 || Unfailed == Finding.InDoubt ? Judgement(words) : "",
            OpenSamples == 0 ? ""
                : OpenSamples == 1 ? words.Say("Conformity is not established for 1 sample.")
                : words.Say("Conformity is not established for {0} samples.", OpenSamples),
            State == AnalysisState.Waiting ? words.Say("Injections are still to come.") : "",
        ];
        return string.Join(' ', sentences.Where(sentence => sentence.Length > 0));
    }

    /// <summary>What was there to judge by, and what was not.</summary>
    public string Evidence(Vocabulary words)
    {
        if (Grounds is not { } grounds)
        {
            return words.Say("Release 1.0.0 assessed this batch, by the method's own checks and with no safeguards.");
        }

        string[] parts =
        [
            Counted(grounds.ChecksPassed, "", words.Say("1 passed check of the method"),
                words.Say("{0} passed checks of the method", grounds.ChecksPassed)),
            Counted(grounds.StandardInjections, words.Say("no injection of a standard"), words.Say("1 injection of a standard"),
                words.Say("{0} injections of standards", grounds.StandardInjections)),
            Counted(grounds.ControlsHeld, words.Say("no good control"), words.Say("1 good control"),
                words.Say("{0} good controls", grounds.ControlsHeld)),
            Counted(grounds.ReplicatedSamples, "", words.Say("1 sample with replicates"),
                words.Say("{0} samples with replicates", grounds.ReplicatedSamples)),
            Counted(grounds.SingleSamples, "", words.Say("1 sample injected once"),
                words.Say("{0} samples injected once", grounds.SingleSamples)),
        ];
        return words.Say("Evidence: {0}.", string.Join("; ", parts.Where(part => part.Length > 0)));
    }

    private static string Counted(int count, string none, string one, string several) => count switch
    {
        0 => none,
        1 => one,
        _ => several,
    };

    private string Judgement(Vocabulary words) => Unfailed switch
    {
        Finding.InDoubt => Counted(ResultsInDoubt, words.Say("IN DOUBT: the calibration."), words.Say("IN DOUBT: 1 result."),
            words.Say("IN DOUBT: {0} results.", ResultsInDoubt)),
        Finding.Unchecked when Grounds is null => words.Say("Unchecked: no check of the method was judged."),
        Finding.Unchecked => words.Say("Unchecked: no check, control or replicate confirms these results."),
        Finding.PassedWithoutSafeguards => words.Say("No check failed."),
        _ when Grounds?.ChecksPassed > 0 => words.Say("No check failed, and no result is in doubt."),
        _ => words.Say("Our safeguards put no result in doubt."),
    };
}
