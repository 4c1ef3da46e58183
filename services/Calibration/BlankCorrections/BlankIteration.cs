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
        var blanks = BlankLevels(problem, (_, _) => 0);
        List<Estimate> estimates = [Estimate(problem, blanks, nudge)];
        while (blanks.Count > 0 && (rule.Converge || estimates.Count <= rule.Steps))
        {
            // The slope alone measures the blank: an intercept is the blank itself, seen from the standards.
            var next = BlankLevels(problem, (evidence, blank) =>
                estimates[^1].Lines[evidence.Compound].Slope * evidence.Blanks[blank].Average() * nudge(new Input(InputKind.Blank, blank)));
            var moving = next.SelectMany(blank => blank.Value
                .Where(level => !(Math.Abs(level.Value - blanks[blank.Key][level.Key]) <= Unchanged * Math.Abs(level.Value)))
                .Select(level => (Blank: blank.Key, Compound: level.Key))).ToList();
            if (rule.Converge && moving.Count == 0)
            {
                break;
            }

            if (estimates.Count > MostSteps)
            {
                throw new RefusedException([.. moving.Select(stuck => Fault.At(problem.Book.Find(stuck.Blank)?.FirstRow.Source, "",
                    $"The blank correction of {stuck.Compound} does not converge: '{stuck.Blank}' holds nearly as much as the standard."))]);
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
        .Select(blank => (Blank: blank.Key, Response: blank.Value.Average(), Standards: evidence.Standards
            .Where(seen => book.Lineage(seen.Solution).Any(recipe => recipe.Name == blank.Key)).ToList()))
        .Where(blank => blank.Standards.Count > 0)
        .Select(blank => ((string, double Share)?)(blank.Blank, blank.Standards.Average(seen => blank.Response / seen.Response)))
        .MaxBy(blank => blank?.Share);

    private static Dictionary<string, Dictionary<string, double>> BlankLevels(
        CalibrationProblem problem, Func<CompoundEvidence, string, double> level) => problem.Compounds
        .SelectMany(evidence => evidence.Blanks.Keys, (evidence, blank) => Tuple.Create(blank, evidence))
        .GroupBy(pair => pair.Item1, pair => pair.Item2)
        .ToDictionary(blank => blank.Key, blank => blank.ToDictionary(evidence => evidence.Compound, evidence => level(evidence, blank.Key)));

    private static Estimate Estimate(CalibrationProblem problem, Dictionary<string, Dictionary<string, double>> blanks, Nudge nudge)
    {
        var mixtures = MassBalance.Solve(problem.Book, problem.Method, blanks, nudge);
        return new Estimate(mixtures, problem.Compounds.ToDictionary(evidence => evidence.Compound, evidence => evidence.Given is { } given
            ? new ResponseLine(given.Value * nudge(new Input(InputKind.GivenFactor)), given.Intercept, [])
            : ResponseLine.Fit([.. evidence.Standards.Select(Point)], problem.Method.Calibration)));

        LinePoint Point(Observation seen)
        {
            var number = seen.Injection.Injection;
            var level = StandardLevel.Of(seen.Row, mixtures[seen.Solution], seen.Peak.Compound, problem.Method, nudge(new Input(InputKind.Dose, number)));
            return new LinePoint(seen, seen.Response * nudge(new Input(InputKind.Response, number)), level ?? throw StandardLevel.Lacking(seen.Row, problem.Method));
        }
    }
}
