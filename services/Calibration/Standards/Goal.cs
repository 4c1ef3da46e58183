using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Sdk;

namespace Congener.Calibration.Standards;

/// <summary>A solution to prepare, as the windows that it must fall into.</summary>
/// <param name="Aims">The contents that the lab asked for. Null for a method's solution, which aims at the middle.</param>
internal sealed record Goal(SolutionWindow Windows, IReadOnlyDictionary<string, double>? Aims)
{
    private const int MostTargets = 50;
    private const double UsualTolerancePercent = 5;

    public string Name => Windows.Name;

    /// <summary>The unit of a window. Ethanol per litre of ethanol is a constant, so there its window is a strength.</summary>
    public static ContentUnit UnitOf(MethodDefinition method, string compound) =>
        ContentUnit.Named(method.UnitOf(compound)) is var unit && compound == Compound.Ethanol && unit.Basis == Basis.Alcohol
            ? ContentUnit.PercentVol
            : unit;

    public static List<Goal> Read(IReadOnlyList<Target> targets, Bench bench, List<Fault> faults)
    {
        if (targets.Count > MostTargets)
        {
            throw new RefusedException([Fault.Of("There are more targets than the limit of 50.")]);
        }

        var names = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var goals = new List<Goal>();
        foreach (var target in targets)
        {
            var check = new RowCheck(null, faults);
            check.Name("target", target.Name, "The solution has no name.");
            check.That(names.Add(target.Name), "target", $"'{target.Name}' is given twice.");
            check.That(!target.Name.Contains('@') && new CompoundNames(bench.Method).Find(target.Name) is null, "target",
                $"'{target.Name}' would be taken for a compound or a solution on record. Give it another name.");
            check.Within("total_g", target.HasTotalG, target.TotalG, 0, 100_000);
            check.Within("total_ml", target.HasTotalMl, target.TotalMl, 0, 100_000);
            check.Within("tolerance_percent", target.HasTolerancePercent, target.TolerancePercent, 0.1, 50);
            if ((target.Contents.Count > 0 ? Own(target, bench, faults) : Prescribed(target, bench.Method, check)) is { } goal)
            {
                goal.Resize(target);
                goals.Add(goal);
            }
        }

        return goals;
    }

    private static Goal Own(Target target, Bench bench, List<Fault> faults)
    {
        var aims = bench.Spell(target.Contents, target.Name, faults);
        var tolerance = (target.HasTolerancePercent ? target.TolerancePercent : UsualTolerancePercent) / 100;
        var windows = aims.ToDictionary(
            aim => aim.Key, aim => new Window { Min = aim.Value * (1 - tolerance), Max = aim.Value * (1 + tolerance) });
        return new Goal(new SolutionWindow { Name = target.Name, MadeFrom = target.MadeFrom, Contents = { windows } }, aims);
    }

    private static Goal? Prescribed(Target target, MethodDefinition method, RowCheck check)
    {
        var known = method.Solutions.Where(one => one.Contents.Count > 0).Select(one => one.Name).ToList();
        if (method.Prescribed(target.Name) is not { Contents.Count: > 0 } prescribed)
        {
            check.That(false, "target", $"The method {method.Name} has no solution '{target.Name}'."
                + Spelling.Suggest(target.Name, known)
                + (known.Count > 0 ? $" Give its contents, or one of: {string.Join(", ", known)}." : " Give its contents."));
            return null;
        }

        var windows = prescribed.Clone();
        windows.MadeFrom = target.MadeFrom.Length > 0 ? target.MadeFrom : windows.MadeFrom;
        return new Goal(windows, null);
    }

    private void Resize(Target target)
    {
        if (target.HasTotalG)
        {
            Windows.ClearTotalMl();
            Windows.TotalG = target.TotalG;
        }
        else if (target.HasTotalMl)
        {
            Windows.ClearTotalG();
            Windows.TotalMl = target.TotalMl;
        }
    }
}
