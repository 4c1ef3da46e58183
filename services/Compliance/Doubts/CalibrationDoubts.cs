using Congener.Acquisition.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Doubts;

/// <summary>A factor against what else is known: the instrument's earlier factors, and solutions near a result.</summary>
internal static class CalibrationDoubts
{
    // A solution speaks for results from a third of its content to three times it.
    private const double Near = 3;

    public static void Apply(AssessmentInput input, IReadOnlyList<Subject> subjects, IEnumerable<Check> ofBatch)
    {
        var drifts = ofBatch.Where(check => check.Kind == CheckKind.FactorDrift)
            .ToDictionary(check => check.Compound, check => Drift(input, check));
        var levels = subjects.Where(subject => subject.Determination.Role is Role.Linearity or Role.Standard)
            .SelectMany(solution => solution.Values.Select(result => ReadBack(input, solution, result))).OfType<Level>()
            .ToLookup(level => level.Compound);
        foreach (var result in subjects.Where(subject => subject.IsTested).SelectMany(subject => subject.Values))
        {
            // Standards that disagree, or a factor that cannot be, explain both.
            if (input.Calibration.Factors.Any(factor => factor.Compound == result.Compound && factor.Doubts.Count > 0))
            {
                continue;
            }

            var nearest = levels[result.Compound].Where(level => level.TimesFrom(result) <= Near)
                .MinBy(level => level.TimesFrom(result));
            result.Doubt(new[] { drifts.GetValueOrDefault(result.Compound), nearest?.Miss }.OfType<Doubt>());
        }
    }

    // An absolute factor moves with every change of gas or liner. A factor that agrees with the last has been answered for.
    private static Doubt? Drift(AssessmentInput input, Check check)
    {
        var limit = input.Method.SafeguardsInForce.FactorDriftPercent;
        var factor = input.Calibration.Factors.First(one => one.Compound == check.Compound).Value;
        var last = input.History.Duties.LastOrDefault(duty => duty.Factors.ContainsKey(check.Compound))?.Factors[check.Compound];
        return input.Method.Reference != Reference.None && input.Rules.FactorDrift is not { HasMax: true, WarnOnly: false }
            && check.Observed > limit && last is { } before && 100 * Math.Abs((factor / before) - 1) > limit
            ? Doubt.Raise(DoubtCode.FactorDrifted).With("compound", check.Compound).With("change_percent", check.Observed)
                .With("limit_percent", limit)
            : null;
    }

    private static Level? ReadBack(AssessmentInput input, Subject solution, Result result)
    {
        var name = solution.Determination.Name;
        if (input.Assigned(name, result.Compound) is not { Value: > 0 } assigned)
        {
            return null;
        }

        var percent = input.Method.AtLeastRepeatability(result.Compound, input.Method.SafeguardsInForce.StandardsPercent);
        var allowed = double.Hypot(
            double.Hypot(percent / 100 * assigned.Value, assigned.Uncertainty?.Expanded ?? 0), result.SlightDifference);

        // A solution on a spirit with no blank holds more than it was assigned.
        var mayHoldMore = input.Calibration.Solutions.Any(one => one.Name == name && one.Uncorrected);
        var off = result.Value < assigned.Value - allowed || (result.Value > assigned.Value + allowed && !mayHoldMore);
        return new Level(result.Compound, assigned.Value / solution.Rows[0].DilutionFactor, !off ? null
            : Doubt.Raise(DoubtCode.LevelOff, solution.Determination.Injections).With("solution", name)
                .With("compound", result.Compound).With("recovery_percent", 100 * result.Value / assigned.Value));
    }

    private sealed record Level(string Compound, double Content, Doubt? Miss)
    {
        public double TimesFrom(Result result) => Math.Max(result.Value / Content, Content / result.Value);
    }
}
