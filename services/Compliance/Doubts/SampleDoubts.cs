using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Doubts;

/// <summary>The safeguards on a sample itself: its file, its unknown peaks, its spike and its budget.</summary>
internal static class SampleDoubts
{
    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        SameRuns.Apply(input, subjects);
        foreach (var sample in subjects.Where(subject => subject.Determination.Role == Role.Sample))
        {
            foreach (var doubt in UnknownPeaks.Of(input.Method, sample))
            {
                sample.Doubt(doubt);
            }

            foreach (var result in sample.Values.Where(_ => sample.Assessed.Spiked))
            {
                Spike(input, sample, result, subjects);
            }
        }

        // Another doubt would be the cause of a wide budget, and says more.
        foreach (var result in subjects.Where(subject => subject.IsTested).SelectMany(subject => subject.Values))
        {
            result.Doubt(result.Doubts.Count == 0 && WideBudget(input, result) is { } wide ? [wide] : []);
        }
    }

    private static void Spike(AssessmentInput input, Subject spike, Result spiked, IReadOnlyList<Subject> batch)
    {
        if (spike.CheckOf(CheckKind.Spike, spiked.Compound) is not { HasObserved: true, HasMax: false } check
            || Trueness.Unspiked(spike, spiked.Compound, batch) is not { } sample
            || Trueness.Added(input, spike, spiked.Compound, batch) is not { } added)
        {
            return;
        }

        var ofBoth =
            double.Hypot(ControlFinding.Leeway(input, spiked, spiked.Value), ControlFinding.Leeway(input, sample, sample.Value));
        var least = input.Method.SafeguardsInForce.ControlPercent / 100 * (sample.Value + added);
        if (check.Observed > double.Hypot(Math.Max(ofBoth, least), spiked.SlightDifference))
        {
            var doubt = Doubt.Raise(DoubtCode.SpikeOff, spike.Determination.Injections).With("spike", spike.Determination.Name)
                .With("compound", spiked.Compound).With("recovery_percent", 100 * (spiked.Value - sample.Value) / added);
            spiked.Doubt([doubt]);
            sample.Doubt([doubt]);
        }
    }

    // At k = 2: a k that is large for want of replicates widens U, and is no sign of a slip.
    private static Doubt? WideBudget(AssessmentInput input, Result result)
    {
        if (result is not { Standing: Standing.Quantified, Budget: { Shares.Count: > 0 } budget })
        {
            return null;
        }

        var usual = OneUncertainty.Usual(input, result)?.Expanded ?? OneUncertainty.Safeguard(input.Method, result);
        return 2 * budget.Standard > (input.Method.SafeguardsInForce.BudgetTimes * usual) + result.SlightDifference
            ? Doubt.Raise(DoubtCode.BudgetWide).With("compound", result.Compound)
                .With("budget_percent", 100 * budget.Expanded / result.Value).With("usual_percent", 100 * usual / result.Value)
                .With("source_kind", Vocabulary.English.Of(budget.Shares.MaxBy(share => share.Standard)!.Source))
            : null;
    }
}
