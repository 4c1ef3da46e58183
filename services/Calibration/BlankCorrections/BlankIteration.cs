using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Calibration.Uncertainty;
using Congener.Common.V1;
using Congener.Sdk;

namespace Congener.Calibration.BlankCorrections;

/// <summary>The solutions, and the line of each compound, that follow from one guess at the blanks.</summary>
public sealed record Estimate(IReadOnlyDictionary<string, Mixture> Mixtures, IReadOnlyDictionary<string, ResponseLine> Lines);

/// <summary>
/// The blank correction of Eurasian patent 036994. A standard holds what its spirit held, and measuring the spirit takes
/// the standard's factor, so the two are found in turns, starting from a clean spirit.
/// </summary>
public static class BlankIteration
{
    // Enough for a blank with 97 % of the standard's response.
    private const int MostSteps = 1000;

    private const double Unchanged = 1e-12;

    /// <summary>Every approximation. The first takes the blanks as zero, and the last is final.</summary>
    /// <exception cref="RefusedException">A solution is impossible, or the iteration does not settle.</exception>
    public static IReadOnlyList<Estimate> Run(CalibrationProblem problem, Nudge nudge)
    {
        var rule = problem.Method.BlankCorrection;
        List<BlankLevel> blanks =
            [.. problem.Compounds.SelectMany(evidence => evidence.Blanks.Keys, (of, blank) => new BlankLevel(blank, of, 0))];
        List<Estimate> estimates = [Estimate(problem, blanks, nudge)];
        while (blanks.Count > 0 && (rule.Converge || estimates.Count <= rule.Steps))
        {
            var next = blanks.ConvertAll(blank => Measure(blank, estimates[^1], nudge));
            var moving = next.Where((blank, i) => !(Math.Abs(blank.Level - blanks[i].Level) <= Unchanged * Math.Abs(blank.Level)))
                .ToList();
            if (rule.Converge && moving.Count == 0)
            {
                break;
            }

            if (estimates.Count > MostSteps)
            {
                throw new RefusedException(moving.ConvertAll(stuck => Fault.At(problem.Book.Find(stuck.Name)?.FirstRow.Source, "",
                    $"The blank correction of {stuck.Of.Compound} does not converge: "
                    + $"'{stuck.Name}' holds nearly as much as the standard.")));
            }

            blanks = next;
            estimates.Add(Estimate(problem, blanks, nudge));
        }

        return estimates;
    }

    /// <summary>
    /// q, the blank's response over that of the standards made on it. Each step shrinks the error by this factor.
    /// Null where no standard is made on a blank.
    /// </summary>
    public static (string Blank, double Share)? LargestShare(RecipeBook book, CompoundEvidence evidence) => evidence.Blanks
        .Select(blank => (Blank: blank.Key, Response: blank.Value.Typical, Standards: evidence.Standards
            .Where(seen => book.Lineage(seen.Solution).Any(recipe => recipe.Name == blank.Key)).ToList()))
        .Where(blank => blank.Standards.Count > 0)
        .Select(blank => ((string, double Share)?)(blank.Blank, blank.Standards.Average(seen => blank.Response / seen.Response)))
        .MaxBy(blank => blank?.Share);

    // The slope alone measures the blank: an intercept is the blank itself, seen from the standards.
    private static BlankLevel Measure(BlankLevel blank, Estimate last, Nudge nudge)
    {
        var response = blank.Of.Blanks[blank.Name].Typical * nudge(new Input(InputKind.Blank, blank.Name));
        return blank with { Level = last.Lines[blank.Of.Compound].Slope * response };
    }

    private static Estimate Estimate(CalibrationProblem problem, List<BlankLevel> blanks, Nudge nudge)
    {
        var method = problem.Method;
        var levels = blanks.GroupBy(blank => blank.Name)
            .ToDictionary(same => same.Key, same => same.ToDictionary(blank => blank.Of.Compound, blank => blank.Level));
        var mixtures = MassBalance.Solve(problem.Book, method, levels, nudge);
        return new Estimate(mixtures, problem.Compounds.ToDictionary(evidence => evidence.Compound, Line));

        ResponseLine Line(CompoundEvidence evidence) => evidence.Given is { } given
            ? new ResponseLine(given.Value * nudge(new Input(InputKind.GivenFactor)), given.Intercept, [])
            : ResponseLine.Fit([.. evidence.Standards.Select(Point)], method.Calibration);

        LinePoint Point(Observation seen)
        {
            var dose = nudge(new Input(InputKind.Dose, seen.Dose));
            var level = StandardLevel.Of(seen.Row, mixtures, seen.Peak.Compound, method, dose)
                ?? throw StandardLevel.Lacking(seen.Row, method);
            return new LinePoint(seen, seen.Response * nudge(new Input(InputKind.Response, seen.Injection.Injection)), level);
        }
    }

    private sealed record BlankLevel(string Name, CompoundEvidence Of, double Level);
}
