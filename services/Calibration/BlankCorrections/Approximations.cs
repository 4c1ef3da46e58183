using Congener.Calibration.V1;

namespace Congener.Calibration.BlankCorrections;

/// <summary>The iteration's steps as they are kept for the record.</summary>
internal static class Approximations
{
    /// <summary>Null where no standard of the compound is made on a blank.</summary>
    public static BlankCorrection? Of(CalibrationProblem problem, CompoundEvidence evidence, IReadOnlyList<Estimate> estimates)
    {
        if (BlankIteration.LargestShare(problem.Book, evidence) is not var (_, share))
        {
            return null;
        }

        var compound = evidence.Compound;
        var correction = new BlankCorrection { Compound = compound, Unit = problem.Method.UnitOf(compound), Share = share };
        foreach (var (step, estimate) in estimates.Index())
        {
            Dictionary<string, double> Contents(IEnumerable<string> solutions) =>
                solutions.Distinct().Where(name => estimate.Mixtures[name].Content(compound) is not null)
                    .ToDictionary(name => name, name => estimate.Mixtures[name].Content(compound).GetValueOrDefault());

            var approximation = new Approximation
            {
                Step = step,
                Factor = estimate.Lines[compound].Slope,
                Blanks = { Contents(evidence.Blanks.Keys) },
                Standards = { Contents(evidence.Standards.Select(seen => seen.Solution)) },
            };

            // Compounds are iterated together, and one that has settled only repeats itself.
            if (correction.Approximations is not [.., var last]
                || last.Factor != approximation.Factor || !last.Blanks.Equals(approximation.Blanks))
            {
                correction.Approximations.Add(approximation);
            }
        }

        return correction;
    }
}
