using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology;

namespace Congener.Calibration.Standards;

/// <summary>What a chemist should know before following a plan that could be made.</summary>
internal static class PlanNotes
{
    // A portion that cannot be measured to this share of itself is better taken from a stock.
    private const double Coarse = 0.01;
    private const double SmallestMl = 0.01;

    public static IEnumerable<string> Of(
        PlanStandardsResponse plan, List<Goal> goals, List<Solution> solutions, MethodDefinition method)
    {
        var spirit = solutions.Single(solution => solution.Name == plan.Spirit.Name);
        if (spirit.DensityComputed)
        {
            yield return $"The density of '{spirit.Name}' is from OIML R 22, not measured.";
        }

        if (spirit.Uncorrected && method.CorrectsBlank)
        {
            yield return $"No blank is given, so the plan takes '{spirit.Name}' as clean. "
                + "Every content will be higher by what it holds.";
        }

        foreach (var planned in plan.Solutions)
        {
            foreach (var portion in planned.Portions.Where(portion => IsSmall(portion, method)))
            {
                yield return $"{Rounding.Brief(portion.Amount, 3)} {portion.Unit} of {portion.Component} in '{planned.Name}' "
                    + "is too little to measure to 1 %. Make more of the solution, or dilute it from a stock.";
            }
        }

        foreach (var goal in goals.Where(_ => method.Checks.BlankShare is { HasMax: true }))
        {
            var shares = (goal.Aims ?? new Dictionary<string, double>())
                .Select(aim => (Compound: aim.Key, Share: plan.Spirit.Blank.GetValueOrDefault(aim.Key) / aim.Value));
            foreach (var (compound, share) in shares.Where(one => one.Share > method.Checks.BlankShare.Max))
            {
                yield return $"The blank is {Rounding.Brief(100 * share, 2)} % of the {compound} in '{goal.Name}', "
                    + "which is too much for a calibration standard.";
            }
        }

        var checks = new WindowChecks(method, solutions, []);
        foreach (var solution in solutions)
        {
            foreach (var missed in checks.Of(solution, goals)
                .Where(check => check.Placement is Placement.Below or Placement.Above))
            {
                var (side, limit) =
                    missed.Placement == Placement.Below ? ("below", missed.Window.Min) : ("above", missed.Window.Max);
                yield return $"In '{solution.Name}' the {missed.Kind.ToString().ToLowerInvariant()} of {missed.Component} is "
                    + $"{Rounding.Brief(missed.Observed, 5)} {missed.Unit}, {side} the method's {Rounding.Brief(limit)}.";
            }
        }
    }

    private static bool IsSmall(Portion portion, MethodDefinition method) =>
        portion.Amount < (portion.Unit == "mg" ? method.Uncertainty.WeighingMg / Coarse : SmallestMl);
}
