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

            List<Level> known = [.. levels[result.Compound]];
            result.Doubt(
                new[] { drifts.GetValueOrDefault(result.Compound), NearMiss(known, result) ?? AllMiss(known) }.OfType<Doubt>());
        }
    }

    // A standard that reads right has only the factor's word for it.
    private static Doubt? NearMiss(List<Level> levels, Result result) => levels
        .Where(level => level.TimesFrom(result.Value) <= Near
            && (!level.IsStandard || level.Miss is not null || levels.Count(one => one.IsStandard) > 1))
        .MinBy(level => level.TimesFrom(result.Value))?.Miss;

    // No solution agrees with the standards. A single one says so only from near their level, where the line must hold.
    private static Doubt? AllMiss(List<Level> levels)
    {
        var others = levels.FindAll(level => !level.IsStandard);
        return others.Count > 0 && others.TrueForAll(level => level.Miss is not null)
            && (others.Count > 1
                || levels.Exists(standard => standard.IsStandard && standard.TimesFrom(others[0].Content) <= Near))
            ? others[0].Miss
            : null;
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
        var isStandard = solution.Determination.Role == Role.Standard;
        return new Level(result.Compound, assigned.Value / solution.Rows[0].DilutionFactor, isStandard, !off ? null
            : Doubt.Raise(DoubtCode.LevelOff, solution.Determination.Injections).With("solution", name)
                .With("compound", result.Compound).With("recovery_percent", 100 * result.Value / assigned.Value));
    }

    private sealed record Level(string Compound, double Content, bool IsStandard, Doubt? Miss)
    {
        public double TimesFrom(double content) => Math.Max(content / Content, Content / content);
    }
}
