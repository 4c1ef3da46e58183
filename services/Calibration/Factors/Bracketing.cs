using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Doubts;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;

namespace Congener.Calibration.Factors;

/// <summary>Bracketed calibration: a factor from each group of standards and the next, for the injections between them.</summary>
internal static class Bracketing
{
    public static IEnumerable<Bracket> Of(Batch batch, CalibrationProblem whole, BlankDoubts blankDoubts)
    {
        var groups = StandardGroups(batch);
        foreach (var (opening, closing) in groups.Zip(groups.Skip(1)))
        {
            var problem = whole with { Compounds = [.. whole.Compounds.Select(one => Within(one, opening, closing, whole))] };
            var final = BlankIteration.Run(problem, _ => 1)[^1];
            var propagation = new Propagation(problem, final);
            foreach (var evidence in whole.Compounds.Where(one => IsBracketed(one, opening, closing, whole))
                .Where(one => final.Lines[one.Compound].Slope > 0))
            {
                yield return new Bracket
                {
                    AfterInjection = opening[^1],
                    BeforeInjection = closing[0],
                    Factor = MeasuredFactor.Of(evidence.Compound, final, whole.Method, propagation, blankDoubts),
                };
            }
        }
    }

    // The numbers of the standards' injections that have no sample or control between them.
    private static List<List<int>> StandardGroups(Batch batch)
    {
        List<List<int>> groups = [[]];
        foreach (var (index, row) in batch.Injections.Index())
        {
            if (row is { Role: Role.Standard, Exclude: "" })
            {
                groups[^1].Add(index + 1);
            }
            else if (row.Role is Role.Sample or Role.Control)
            {
                groups.Add([]);
            }
        }

        return groups.FindAll(group => group.Count > 0);
    }

    private static List<Observation> Among(CompoundEvidence evidence, List<int> injections) =>
        [.. evidence.Standards.Where(seen => injections.Contains(seen.Injection.Injection))];

    private static bool IsBracketed(CompoundEvidence evidence, List<int> opening, List<int> closing, CalibrationProblem whole) =>
        Among(evidence, opening).Count > 0 && Among(evidence, closing).Count > 0
        && (!whole.Method.Calibration.Intercept
            || Among(evidence, [.. opening, .. closing]).DistinctBy(seen => seen.Vial).Count() > 1);

    // A compound that is not bracketed here keeps all its standards, since the solutions still hold it.
    private static CompoundEvidence Within(
        CompoundEvidence evidence, List<int> opening, List<int> closing, CalibrationProblem whole) =>
        IsBracketed(evidence, opening, closing, whole)
            ? evidence with { Standards = Among(evidence, [.. opening, .. closing]) }
            : evidence;
}
