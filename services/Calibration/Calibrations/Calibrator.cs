using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Doubts;
using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
using Congener.Calibration.Standards;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Sdk;

namespace Congener.Calibration.Calibrations;

/// <param name="Injections">By number less 1.</param>
/// <param name="SubmittedOn">YYYY-MM-DD.</param>
public sealed record CalibrationInput(
    string BatchId, Batch Batch, MethodDefinition Method, IReadOnlyList<IdentifiedInjection> Injections, string SubmittedOn)
{
    /// <summary>The batch whose factors are used; empty where this one makes its own.</summary>
    public string CalibrationBatchId { get; init; } = "";

    /// <summary>The calibrations of the earlier batches that this one names, by batch.</summary>
    public IReadOnlyDictionary<string, CalibrationRecord> OnRecord { get; init; } = new Dictionary<string, CalibrationRecord>();
}

/// <summary>From a batch's weighings and areas to its factors and assigned contents.</summary>
public static class Calibrator
{
    /// <summary>The record's revision is left to the caller, unless the factors are another batch's.</summary>
    /// <exception cref="RefusedException">The calibration cannot be made.</exception>
    public static CalibrationRecord Calibrate(CalibrationInput input)
    {
        var (batch, method) = (input.Batch.Clone(), input.Method);
        var faults = new List<Fault>();
        var earlier = input.OnRecord.GetValueOrDefault(input.CalibrationBatchId);
        IReadOnlyList<Factor> given = input.CalibrationBatchId.Length == 0 ? TypedFactors.Read(batch.Factors, method, faults)
            : earlier?.Factors
            ?? throw new RefusedException([Fault.Of($"The calibration of batch {input.CalibrationBatchId} no longer stands.")]);
        var borrowed = SolutionsOnRecord.Borrow(batch, input.CalibrationBatchId, input.OnRecord, faults);
        var book = RecipeReader.Read(batch.Solutions, borrowed, method, faults);
        var seen = new Observations(batch, input.Injections, method, book, faults);
        RefusedException.ThrowIfAny(faults);

        var blankDoubts = new BlankDoubts(method, book, seen, input.Injections);
        var evidence = new Evidence(method, book, seen, blankDoubts, faults);
        var problem = Pose(input, book, evidence, given, faults);
        var estimates = BlankIteration.Run(problem, _ => 1);
        var final = estimates[^1];
        RefusedException.ThrowIfAny([.. FaultsOfLines(final, method)]);

        var propagation = new Propagation(problem, final);
        var record = earlier?.Clone() ?? OwnRecord(input, problem, estimates);
        if (earlier is null)
        {
            record.Factors.AddRange(method.Analytes.Select(analyte => FactorOf(analyte.Name)).OfType<Factor>());
            foreach (var bracket in method.Calibration.Bracketed ? Bracketing.Of(batch, problem, blankDoubts) : [])
            {
                record.Factors.First(factor => factor.Compound == bracket.Factor.Compound).Brackets.Add(bracket);
            }
        }

        var measured = input.Injections.SelectMany(injection => injection.Compounds).Select(peak => peak.Compound).ToHashSet();
        record.Simulated |= batch.Solutions.Any(row => row.IsSimulated)
            || borrowed.Any(solution => input.OnRecord[solution.BatchId].Simulated);
        record.Solutions.Clear();
        record.Solutions.AddRange(new AssignedSolutions(problem, final, propagation).All(measured, seen.Blanks));
        var standards = record.Factors.SelectMany(factor => factor.Points, (_, point) => point.Solution).ToHashSet();
        new WindowChecks(method, record.Solutions, [.. problem.Compounds.SelectMany(one => one.Blanks.Keys).Distinct()])
            .Record(earlier is null ? standards : []);
        record.EarlierStandards.AddRange(SolutionsOnRecord.Lineage(earlier?.Solutions ?? [], standards).Select(AsMade));
        if (earlier is null)
        {
            FactorDoubts.Judge(record, method, record.Solutions);
        }
        else
        {
            FactorDoubts.Borrow(record, method, earlier.Solutions);
        }

        record.Notes.Clear();
        record.Notes.AddRange(CalibrationNotes.OfBlanks(batch, problem).Concat(CalibrationNotes.OfUnstated(problem))
            .Concat(CalibrationNotes.OfSpirits(book, final)));
        return record;

        Factor? FactorOf(string compound) =>
            evidence.Blocked.TryGetValue(compound, out var why) ? new Factor { Compound = compound, Blocked = why }
            : given.FirstOrDefault(factor => factor.Compound == compound)
            ?? (final.Lines.ContainsKey(compound) ? MeasuredFactor.Of(compound, final, method, propagation, blankDoubts) : null);
    }

    // What a later batch needs to show that its factors rest on an expired or impure standard.
    private static Solution AsMade(Solution solution) => new()
    {
        Name = solution.Name,
        Components = { solution.Components },
        Prepared = solution.Prepared,
        Expires = solution.Expires,
        Checks = { solution.Checks },
    };

    private static CalibrationProblem Pose(
        CalibrationInput input, RecipeBook book, Evidence evidence, IReadOnlyList<Factor> given, List<Fault> faults)
    {
        var compounds = input.Method.Analytes
            .Select(analyte => evidence.For(analyte.Name, given.FirstOrDefault(factor => factor.Compound == analyte.Name)))
            .OfType<CompoundEvidence>().ToList();
        if (compounds.Count + evidence.Blocked.Count == 0)
        {
            faults.Add(Fault.At(input.Batch.Injections.FirstOrDefault(row => row.Role == Role.Standard)?.Source, "",
                $"No standard both holds and measures a compound of the method {input.Method.Name}."));
        }

        RefusedException.ThrowIfAny(faults);
        return new CalibrationProblem(input.Method, book, compounds);
    }

    private static IEnumerable<Fault> FaultsOfLines(Estimate final, MethodDefinition method)
    {
        foreach (var (compound, line) in final.Lines.Where(line => line.Value.Points.Count > 0))
        {
            var row = line.Points[0].Seen.Row.Source;
            if (method.Calibration.Intercept && line.Levels < 2)
            {
                yield return Fault.At(row, compound, Evidence.OneLevel(compound));
            }
            else if (!(line.Slope > 0))
            {
                yield return Fault.At(row, compound, $"The standards' peaks of {compound} do not grow with their contents.");
            }
        }
    }

    private static CalibrationRecord OwnRecord(
        CalibrationInput input, CalibrationProblem problem, IReadOnlyList<Estimate> estimates)
    {
        var used = input.Batch.Injections.Zip(input.Injections)
            .Where(pair => Observations.Needs(input.Method, pair.First)).ToList();
        var standards = used.Where(pair => pair.First.Role == Role.Standard).ToList();
        var dates = standards.Select(pair => input.Batch.DayOf(pair.Second.Injection)).Where(date => date.Length > 0);
        var record = new CalibrationRecord
        {
            BatchId = input.BatchId,
            Method = input.Method.Name,
            MethodRevision = input.Method.Revision,
            ReferenceCompound = input.Method.ReferenceCompound,
            Instrument = input.Batch.Instrument,
            Date = dates.Max(StringComparer.Ordinal) ?? input.SubmittedOn,
            EngineVersion = Engine.Version,
            EngineRevision = Engine.Revision,
            Simulated = used.Exists(pair => pair.First.Run?.Simulated == true),
            BlankCorrections =
            {
                problem.Compounds.Select(evidence => Approximations.Of(problem, evidence, estimates)).OfType<BlankCorrection>(),
            },
            Shapes = standards.Select(pair => pair.Second.Shapes).FirstOrDefault(shapes => shapes is not null),
            Retention =
            {
                standards.SelectMany(pair => pair.Second.Compounds).Where(peak => peak is { Blocked: "", Peak.RetentionMin: > 0 })
                    .GroupBy(peak => peak.Compound, peak => peak.Peak.RetentionMin)
                    .Select(times => new RetentionTime { Compound = times.Key, RetentionMin = times.Average() }),
            },
        };
        if (input.Method.Reference != Reference.None && standards.Count > 0)
        {
            record.ReferenceArea = standards.Average(pair => pair.Second.ReferenceArea(input.Method));
            var contents = standards.ConvertAll(
                pair => StandardLevel.ReferenceMgPerL(pair.First, estimates[^1].Mixtures, input.Method));
            if (!contents.Contains(null))
            {
                record.ReferenceMgPerL = contents.Average().GetValueOrDefault();
            }
        }

        return record;
    }
}
