using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Methods;
using Congener.Calibration.Review;
using Congener.Calibration.Solutions;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Sdk;

namespace Congener.Calibration.Standards;

/// <summary>Solutions before any injection: what they hold follows from their weighings and a blank that is given.</summary>
/// <param name="OnRecord">The calibrations of the batches that names of the form NAME@BATCH point to.</param>
/// <param name="Today">YYYY-MM-DD.</param>
public sealed record Bench(MethodDefinition Method, IReadOnlyDictionary<string, CalibrationRecord> OnRecord, string Today)
{
    /// <summary>A batch that uses the rows and the named solutions, to look up what it takes from the record.</summary>
    public static Batch Naming(IEnumerable<SolutionComponent> rows, params IEnumerable<string> names) => new()
    {
        Solutions = { rows.Select(row => row.Clone()) },
        Injections = { names.Select(name => new Injection { Name = name, Role = Role.Control }) },
    };

    /// <summary>Spells the compounds of typed contents as results do.</summary>
    public Dictionary<string, double> Spell(IEnumerable<KeyValuePair<string, double>> contents, string where, List<Fault> faults)
    {
        var (check, names) = (new RowCheck(null, faults), new CompoundNames(Method));
        var spelt = new Dictionary<string, double>();
        foreach (var (typed, value) in contents)
        {
            var compound = check.Compound(where, typed, names);
            check.That(names.Find(typed) is null || Method.Compound(compound) is not null, where,
                $"The method {Method.Name} does not list {compound}.");
            check.That(spelt.TryAdd(compound, value), where, $"{compound} is given twice.");
            check.NotNegative(where, true, value);
        }

        return spelt;
    }

    /// <param name="blank">Stated for each spirit that has no impurities of its own.</param>
    /// <exception cref="RefusedException">With every fault of the rows, and those already found.</exception>
    internal RecipeBook Read(Batch batch, IReadOnlyDictionary<string, double> blank, List<Fault> faults)
    {
        BatchLimits.Check(batch);
        var borrowed = SolutionsOnRecord.Borrow(batch, "", OnRecord, faults);
        var book = RecipeReader.Read(batch.Solutions, borrowed, Method, faults);
        RefusedException.ThrowIfAny(faults);

        var impurities =
            from spirit in book.Recipes
            where spirit is { HidesImpurities: true, Origin: null }
            from held in blank
            select new SolutionComponent
            {
                Name = spirit.Name,
                Component = held.Key,
                Amount = held.Value,
                Unit = Method.UnitOf(held.Key),
                Source = spirit.FirstRow.Source,
            };
        book = RecipeReader.Read([.. batch.Solutions, .. impurities], borrowed, Method, faults);
        RefusedException.ThrowIfAny(faults);
        return book;
    }

    internal (List<Solution> Solutions, List<string> Notes) Assign(RecipeBook book)
    {
        var problem = new CalibrationProblem(Method, book, []);
        var final = BlankIteration.Run(problem, _ => 1)[^1];
        var assigned = new AssignedSolutions(problem, final, new Propagation(problem, final));
        return ([.. assigned.All(new HashSet<string>())], [.. Calibrations.CalibrationNotes.OfSpirits(book, final)]);
    }
}
