using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Factors;
using Congener.Calibration.Solutions;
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
        var (problem, borrowed, given, blocked) = Pose(input);
        var estimates = BlankIteration.Run(problem, _ => 1);
        var final = estimates[^1];
        RefusedException.ThrowIfAny([.. final.Lines.Where(line => !(line.Value.Slope > 0)).Select(line => Fault.At(
            line.Value.Points[0].Seen.Row.Source, line.Key, $"The standards' peaks of {line.Key} do not grow with their contents."))]);

        var propagation = new Propagation(problem, final);
        var record = input.OnRecord.GetValueOrDefault(input.CalibrationBatchId)?.Clone() ?? OwnRecord(input, problem, estimates, propagation);
        if (input.CalibrationBatchId.Length == 0)
        {
            var factors = record.Factors.Concat(given).Concat(blocked.Select(entry => new Factor { Compound = entry.Key, Blocked = entry.Value }))
                .DistinctBy(factor => factor.Compound).ToDictionary(factor => factor.Compound);
            record.Factors.Clear();
            record.Factors.AddRange(input.Method.Analytes.Select(analyte => factors.GetValueOrDefault(analyte.Name)).OfType<Factor>());
        }

        record.Solutions.Clear();
        record.Solutions.AddRange(new Certificates(input, problem, final, propagation, blocked.Keys).All(borrowed));
        record.Notes.Clear();
        record.Notes.AddRange(CalibrationNotes.Of(input, problem, final));
        return record;
    }

    /// <summary>Gathers what the iteration works on.</summary>
    /// <exception cref="RefusedException">The calibration cannot be made.</exception>
    public static (CalibrationProblem Problem, IReadOnlyList<Borrowed> Borrowed, IReadOnlyList<Factor> Given, Dictionary<string, string> Blocked)
        Pose(CalibrationInput input)
    {
        var (batch, method) = (input.Batch.Clone(), input.Method);
        var faults = new List<Fault>();
        IReadOnlyList<Factor> given = input.CalibrationBatchId.Length == 0 ? TypedFactors.Read(batch.Factors, method, faults)
            : input.OnRecord.GetValueOrDefault(input.CalibrationBatchId)?.Factors
            ?? throw new RefusedException([Fault.Of($"The calibration of batch {input.CalibrationBatchId} no longer stands.")]);
        var borrowed = SolutionsOnRecord.Borrow(batch, input.CalibrationBatchId, input.OnRecord, faults);
        var book = RecipeReader.Read([.. borrowed.SelectMany(SolutionsOnRecord.Rows), .. batch.Solutions], method, faults);
        var seen = new Observations(batch, input.Injections, method, faults);
        RefusedException.ThrowIfAny(faults);

        var evidence = new Evidence(method, book, seen, faults);
        var compounds = method.Analytes.Select(analyte => evidence.For(analyte.Name, given.FirstOrDefault(factor => factor.Compound == analyte.Name)))
            .OfType<CompoundEvidence>().ToList();
        if (compounds.Count + evidence.Blocked.Count == 0)
        {
            faults.Add(Fault.At(batch.Injections.FirstOrDefault(row => row.Role == Role.Standard)?.Source, "",
                $"No standard both holds and measures a compound of the method {method.Name}."));
        }

        RefusedException.ThrowIfAny(faults);
        return (new CalibrationProblem(method, book, compounds), borrowed, given, evidence.Blocked);
    }

    private static CalibrationRecord OwnRecord(
        CalibrationInput input, CalibrationProblem problem, IReadOnlyList<Estimate> estimates, Propagation propagation)
    {
        var used = input.Batch.Injections.Zip(input.Injections).Where(pair => Observations.Needs(input.Method, pair.First)).ToList();
        var standards = used.Where(pair => pair.First.Role == Role.Standard).ToList();
        var measured = problem.Compounds.Where(evidence => evidence.Given is null).ToList();
        return new CalibrationRecord
        {
            BatchId = input.BatchId,
            Method = input.Method.Name,
            MethodRevision = input.Method.Revision,
            ReferenceCompound = input.Method.ReferenceCompound,
            Instrument = input.Batch.Instrument,
            Date = standards.Select(pair => pair.First.Date).Where(date => date.Length > 0).Max(StringComparer.Ordinal) ?? input.SubmittedOn,
            EngineVersion = Engine.Version,
            Simulated = used.Exists(pair => pair.First.Run?.Simulated == true),
            Factors = { measured.Select(evidence => MeasuredFactor.Of(evidence.Compound, estimates[^1], input.Method, propagation)) },
            BlankCorrections = { measured.Select(evidence => Approximations.Of(problem, evidence, estimates)).OfType<BlankCorrection>() },
            Retention =
            {
                standards.SelectMany(pair => pair.Second.Compounds).Where(peak => peak is { Blocked: "", Peak.RetentionMin: > 0 })
                    .GroupBy(peak => peak.Compound, peak => peak.Peak.RetentionMin)
                    .Select(times => new RetentionTime { Compound = times.Key, RetentionMin = times.Average() }),
            },
        };
    }
}
