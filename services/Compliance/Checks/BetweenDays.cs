using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Checks;

/// <summary>A result against the latest earlier one for the same material from another day or operator.</summary>
internal static class BetweenDays
{
    /// <param name="earlier">Determinations of the same material, oldest first.</param>
    public static void Apply(AssessmentInput input, Subject subject, IReadOnlyList<ResultAssessed> earlier)
    {
        var own = subject.Determination;
        foreach (var result in subject.Values.Where(result => subject.IsTested && !subject.Assessed.Spiked && Comparable(result)))
        {
            var others = earlier.Where(other => Differences(own, other.Determination) > 0)
                .SelectMany(other => other.Determination.Results
                    .Where(theirs => theirs.Compound == result.Compound && theirs.Unit == result.Unit && Comparable(theirs))
                    .Select(theirs => new Pair(result, theirs, other))).ToList();
            if (others is not [.., var latest])
            {
                continue;
            }

            var ranges = input.Method.RangesOf(result.Compound);
            var reproducibility = input.Rules.Reproducibility is not null
                || ranges.Any(range => range.HasReproducibilityLimitPercent);
            if (reproducibility)
            {
                var pair = others.FindLast(other => Differences(own, other.From.Determination) == 2) ?? latest;
                Compare(input, subject, pair, CheckKind.Reproducibility, input.Rules.Reproducibility,
                    range => range.HasReproducibilityLimitPercent ? range.ReproducibilityLimitPercent : null)
                    .NoPassIf(Differences(own, pair.From.Determination) < 2, "It takes both another day and another operator.")
                    .Noting(pair.Origin(input.BatchId));
            }

            if (!reproducibility || input.Rules.IntermediatePrecision is not null
                || ranges.Any(range => range.HasIntermediateSdPercent))
            {
                Compare(input, subject, latest, CheckKind.IntermediatePrecision, input.Rules.IntermediatePrecision,
                    range => range.CriticalDifference(result.Replicates.Count, latest.Theirs.Replicates.Count))
                    .Noting(latest.Origin(input.BatchId));
            }
        }
    }

    private static bool Comparable(Result result) => result.Standing is not (Standing.NotAccepted or Standing.Blocked);

    // Of the day and the operator. An operator who is not named may be the same one.
    private static int Differences(Determination one, Determination other)
    {
        var (first, second) = (Spelling.Key(one.Operator), Spelling.Key(other.Operator));
        return (one.Date != other.Date ? 1 : 0) + (first.Length > 0 && second.Length > 0 && first != second ? 1 : 0);
    }

    private static Check Compare(
        AssessmentInput input, Subject subject, Pair pair, CheckKind kind, Rule? rule, Func<MeasuringRange, double?> limitOf)
    {
        var (compound, mean) = (pair.Ours.Compound, (pair.Ours.Value + pair.Theirs.Value) / 2);
        var outside = input.Method.IsOutside(compound, mean);
        var limit = outside ? null : limitOf(input.Method.RangeAt(compound, mean) ?? new MeasuringRange()) ?? rule.Most();
        return subject.Add(Judging.Open(kind, rule?.Clause, "%", compound))
            .Judge(Judging.Spread([pair.Ours.Value, pair.Theirs.Value]), null, limit, rule?.WarnOnly ?? false)
            .Unless(outside, ResultChecks.OutsideRange)
            .Unless(mean <= 0, "Not detected.");
    }

    private sealed record Pair(Result Ours, Result Theirs, ResultAssessed From)
    {
        public string Origin(string batchId) =>
            $"Against {Rounding.Brief(Theirs.Value, 4)} {Ours.Unit} of {From.Determination.Date}"
            + (From.Determination.Operator.Length > 0 ? $" by {From.Determination.Operator}" : "")
            + (From.BatchId == batchId ? "." : $" in batch {From.BatchId}.");
    }
}
