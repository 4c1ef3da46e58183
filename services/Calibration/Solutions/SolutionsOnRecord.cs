using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Calibration.Solutions;

/// <summary>A solution of an earlier batch, under the name that this batch calls it.</summary>
/// <param name="DosedCompound">The internal standard, where the batch adds it as portions of this solution.</param>
public sealed record Borrowed(string Name, string BatchId, Solution Solution, string DosedCompound = "");

/// <summary>
/// Solutions that a batch names and does not make: NAME@BATCH, or a plain name from the calibration that it uses.
/// They enter the mass balance as certified solutions.
/// </summary>
public static class SolutionsOnRecord
{
    /// <summary>The batches that names of the form NAME@BATCH point to.</summary>
    public static IEnumerable<string> NamedBatches(Batch batch) =>
        Unmade(batch).Select(wanted => Split(wanted.Name).BatchId).OfType<string>().Distinct();

    /// <param name="onRecord">By batch; one that has no calibration is absent.</param>
    /// <param name="calibrationBatchId">Empty where the batch makes its own calibration.</param>
    public static IReadOnlyList<Borrowed> Borrow(
        Batch batch, string calibrationBatchId, IReadOnlyDictionary<string, CalibrationRecord> onRecord, List<Fault> faults)
    {
        var borrowed = new List<Borrowed>();
        foreach (var (name, source) in Unmade(batch))
        {
            var (plain, named) = Split(name);
            var record = onRecord.GetValueOrDefault(named ?? calibrationBatchId);
            if (record?.Solutions.FirstOrDefault(solution => solution.Name == plain) is not { } solution)
            {
                if (named is not null)
                {
                    faults.Add(Fault.At(source, "", $"No solution '{plain}' is on record in a calibrated batch '{named}'."));
                }
            }
            else if (solution.Contents.FirstOrDefault(content => !content.HasValue) is { } unassigned)
            {
                faults.Add(Fault.At(source, "", $"The solution '{name}' has no assigned content of {unassigned.Compound}."));
            }
            else
            {
                var doses = batch.Injections.Any(row => row.IstdSolution == name);
                borrowed.Add(new Borrowed(name, named ?? calibrationBatchId, solution, doses ? record.ReferenceCompound : ""));
            }
        }

        return borrowed;
    }

    /// <summary>The solution as rows of stated contents.</summary>
    public static IEnumerable<SolutionComponent> Rows(Borrowed borrowed)
    {
        var solution = borrowed.Solution;
        var stated = solution.MgPerL.Count > 0
            ? solution.MgPerL.OrderBy(entry => entry.Key, StringComparer.Ordinal)
                .Select(entry => (Compound: entry.Key, Amount: entry.Value, Unit: ContentUnit.MgPerL.Name))
            : solution.Contents.Select(content => (content.Compound, Amount: content.Value, content.Unit));
        foreach (var (compound, amount, unit) in stated)
        {
            var row = new SolutionComponent
            {
                Name = borrowed.Name,
                Component = compound,
                Amount = amount,
                Unit = unit,
                Prepared = solution.Prepared,
                Expires = solution.Expires,
            };
            if (solution.HasDensityGPerMl)
            {
                row.DensityGPerMl = solution.DensityGPerMl;
            }

            // A content's uncertainty already holds that of the ethanol or standard that it is counted against.
            var content = solution.Contents.FirstOrDefault(assigned => assigned.Compound == compound);
            if (content is { Value: > 0, Uncertainty.Lacks.Count: 0 })
            {
                row.Uncertainty = amount * content.Uncertainty.Standard / content.Value;
            }
            else if (borrowed.DosedCompound == compound)
            {
                if (solution.InternalStandardUncertainty is { Lacks.Count: 0 } budget)
                {
                    row.Uncertainty = amount * budget.Standard / solution.InternalStandardMgPerG;
                }
            }
            else if (content is null || compound == Compound.Ethanol)
            {
                row.Uncertainty = 0;
            }

            yield return row;
        }
    }

    /// <summary>NAME@BATCH in its two parts.</summary>
    public static (string Name, string? BatchId) Split(string name) =>
        name.LastIndexOf('@') is > 0 and var at ? (name[..at].Trim(), name[(at + 1)..].Trim()) : (name, null);

    /// <summary>The named solutions and all that went into them, in the order of making.</summary>
    public static List<Solution> Lineage(IEnumerable<Solution> all, IEnumerable<string> names)
    {
        // Solutions stand after those that they are made from, so one pass backwards finds them all.
        var (wanted, found) = (names.ToHashSet(), new List<Solution>());
        foreach (var solution in all.Reverse().Where(one => wanted.Contains(one.Name)))
        {
            found.Insert(0, solution);
            wanted.UnionWith(solution.Components.Select(row => row.Component));
        }

        return found;
    }

    private static IEnumerable<(string Name, Source? Source)> Unmade(Batch batch)
    {
        var made = new SolutionNames(batch.Solutions.Select(row => row.Name));
        return batch.Injections.Where(injection => injection.NamesSolution)
            .Select(injection => (injection.Name, (Source?)injection.Source))
            .Concat(batch.Injections.Where(injection => injection.IstdSolution.Length > 0)
                .Select(injection => (Name: injection.IstdSolution, (Source?)injection.Source)))
            .Concat(batch.Solutions.Where(row => CompoundCatalogue.Find(row.Component) is null)
                .Select(row => (Name: row.Component, (Source?)row.Source)))
            .Where(wanted => made.Find(wanted.Name) is null).DistinctBy(wanted => wanted.Name);
    }
}
