using Congener.Acquisition.V1;
using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Factors;
using Congener.Calibration.Methods;
using Congener.Calibration.Solutions;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Sdk;

namespace Congener.Calibration.Review;

/// <summary>Finds every fault that can be seen in a batch before its peaks are known.</summary>
public sealed class BatchReview
{
    private readonly Batch batch;
    private readonly MethodDefinition method;
    private readonly List<Fault> faults = [];

    private BatchReview(Batch batch, MethodDefinition method) => (this.batch, this.method) = (batch, method);

    private IEnumerable<Injection> Used => batch.Injections.Where(row => row.Exclude.Length == 0);

    /// <summary>Whether the batch brings its own standards or factors.</summary>
    public static bool Calibrates(Batch batch) =>
        batch.Factors.Count > 0 || batch.Injections.Any(row => row is { Role: Role.Standard, Exclude: "" });

    public static string InstrumentOf(Batch batch) =>
        batch.Injections.Select(row => row.Instrument).Prepend(batch.Instrument).FirstOrDefault(name => name.Length > 0) ?? "";

    /// <param name="calibrationBatchId">The calibration on record that the batch is to use, if any.</param>
    /// <param name="onRecord">The calibrations of the batches that it names.</param>
    public static CheckBatchResponse Of(
        Batch submitted,
        MethodDefinition method,
        string calibrationBatchId,
        IReadOnlyDictionary<string, CalibrationRecord> onRecord,
        IEnumerable<RetentionTime>? instrumentTimes = null)
    {
        var review = new BatchReview(submitted.Clone(), method);
        var (batch, faults) = (review.batch, review.faults);
        batch.Instrument = InstrumentOf(batch);
        new RowCheck(null, faults).Name("name", batch.Name);
        new RowCheck(null, faults).Name("instrument", batch.Instrument);
        new SequenceReview(method, faults).Check(batch);
        TypedFactors.Read(batch.Factors, method, faults);

        var borrowed = SolutionsOnRecord.Borrow(batch, calibrationBatchId, onRecord, faults);
        var book = RecipeReader.Read(batch.Solutions, borrowed, method, faults);
        var names = new SolutionNames(borrowed.Select(one => one.Name).Concat(batch.Solutions.Select(row => row.Name)));
        var calibration = onRecord.GetValueOrDefault(calibrationBatchId);
        review.CheckNames(names);
        review.CheckCalibration(calibrationBatchId, calibration);
        review.CheckColumns();
        review.CheckSolutions(book);
        review.CheckSamples(names);
        return new CheckBatchResponse
        {
            Batch = batch,
            Method = method,
            Plan = review.Plan(book, calibration, instrumentTimes ?? []),
            Faults =
            {
                faults.Distinct().OrderBy(fault => fault.Source?.File, StringComparer.Ordinal).ThenBy(fault => fault.Source?.Row),
            },
        };
    }

    private Source Sheet => new() { File = batch.Injections.FirstOrDefault()?.Source?.File ?? "" };

    private void CheckNames(SolutionNames solutions)
    {
        foreach (var row in batch.Injections)
        {
            row.Name = (row.NamesSolution ? solutions.Find(row.Name) : null) ?? row.Name;
            row.IstdSolution = (row.IstdSolution.Length > 0 ? solutions.Find(row.IstdSolution) : null) ?? row.IstdSolution;
        }

        foreach (var row in Used.Where(row => row.IstdSolution.Length > 0).DistinctBy(row => row.IstdSolution))
        {
            new RowCheck(row.Source, faults).That(
                solutions.Find(row.IstdSolution) is not null || row.IstdSolution.Contains('@'), "istd_solution",
                $"'{row.IstdSolution}' is not on the solutions sheet.{Spelling.Suggest(row.IstdSolution, solutions.All)}");
        }

        foreach (var row in Used.Where(row => row.Role is Role.Standard or Role.Linearity).DistinctBy(row => row.Name))
        {
            var check = new RowCheck(row.Source, faults);
            var toldElsewhere = row.Name.Length == 0 || row.Name.Contains('@');
            check.That(solutions.Find(row.Name) is not null || toldElsewhere, "name", batch.Solutions.Count == 0
                ? $"The solutions sheet is missing or empty, and '{row.Name}' needs it. Add solutions.csv."
                : $"'{row.Name}' is not on the solutions sheet.{Spelling.Suggest(row.Name, solutions.All)}");
            check.That(row.Role != Role.Standard || !Used.Any(other => other.Role == Role.Blank && other.Name == row.Name),
                "role", $"'{row.Name}' cannot be both a standard and a blank.");
        }
    }

    private void CheckCalibration(string batchId, CalibrationRecord? calibration)
    {
        var check = new RowCheck(Sheet, faults);
        if (batch.Injections.Count == 0)
        {
            check.That(false, "", "The sequence has no injections.");
        }
        else if (batchId.Length == 0)
        {
            var otherwise = batch.Instrument.Length > 0
                ? $": {batch.Instrument} has no calibration on record for the method {method.Name}."
                : ", or name the instrument to use its calibration on record.";
            check.That(Calibrates(batch) || batch.Injections.Any(row => row.Role == Role.Unspecified), "role",
                "There is no standard. Add one, or a factors sheet" + otherwise);
        }
        else if (calibration?.BatchId != batchId)
        {
            check.That(false, "calibration", $"The batch '{batchId}' has no calibration of its own on record.");
        }
        else
        {
            check.That(!Calibrates(batch), "calibration",
                "The batch names a calibration on record and also brings standards or factors.");
            check.That(calibration.Method == method.Name && calibration.ReferenceCompound == method.ReferenceCompound,
                "calibration",
                $"The calibration of batch {batchId} was made under another method or reference ({calibration.Method}).");
            check.That(batch.Instrument.Length == 0 || calibration.Instrument.Length == 0
                || calibration.Instrument.Equals(batch.Instrument, StringComparison.OrdinalIgnoreCase), "calibration",
                $"The calibration of batch {batchId} is of {calibration.Instrument}, not of {batch.Instrument}.");
        }
    }

    private void CheckColumns()
    {
        var reference = method.ReferenceCompound;
        var typed = Used.Where(row => row.Areas.Count > 0).ToList();
        var present = reference.Length == 0 || typed.Count == 0 || typed.Exists(row => row.Areas.ContainsKey(reference));
        new RowCheck(Sheet, faults).That(present, reference,
            $"The areas of {reference} are missing, and the method {method.Name} divides by them. Add the column.");
    }

    private void CheckSolutions(RecipeBook book)
    {
        IReadOnlyDictionary<string, Mixture> mixtures;
        try
        {
            mixtures = MassBalance.Solve(book, method);
        }
        catch (RefusedException refused)
        {
            faults.AddRange(refused.Faults);
            return;
        }

        foreach (var row in Used.Where(row => mixtures.ContainsKey(row.IstdSolution)).DistinctBy(row => row.IstdSolution))
        {
            CheckDosing(row, mixtures[row.IstdSolution]);
        }

        var blanks = Used.Where(row => row.Role == Role.Blank).Select(row => row.Name).ToHashSet();
        var standards = Used.Where(row => row.Role == Role.Standard && mixtures.ContainsKey(row.Name));
        foreach (var row in standards.DistinctBy(row => row.Name))
        {
            if (StandardLevel.Of(row, mixtures, Compound.Ethanol, method) is null)
            {
                faults.AddRange(StandardLevel.Lacking(row, method).Faults);
            }
            else if (method.CorrectsBlank && book.UnknownSpirits(row.Name, blanks.Contains) is [var spirit, ..])
            {
                faults.Add(Fault.At(row.Source, "name", Evidence.NoBlank(row.Name, spirit)));
            }
        }
    }

    private void CheckDosing(Injection row, Mixture dosing)
    {
        var cause = method.Reference != Reference.Added ? $"The method {method.Name} takes no added standard."
            : dosing.LevelBase is null ? $"The solution '{row.IstdSolution}' {MassBalance.LacksLevel(method)}"
            : $"'{row.IstdSolution}' is taken by mass, so it needs a strength in %vol and a density.";
        new RowCheck(row.Source, faults).That(dosing.StandardMgPerG is not null, "istd_solution", cause);
    }

    // A control that is no solution is prepared as a sample is.
    private void CheckSamples(SolutionNames solutions)
    {
        foreach (var row in Used.Where(row => row.HasIstdSolutionG && row.Role != Role.Sample))
        {
            new RowCheck(row.Source, faults).That(row.HasVolumeMl || row.HasSampleG, "sample_g",
                $"The method {method.Name} needs the volume of '{row.Name}' that was taken.");
        }

        foreach (var row in Used.Where(row => row.Role == Role.Sample
            || (row.Role == Role.Control && solutions.Find(row.Name) is null && !row.Name.Contains('@'))))
        {
            CheckSample(row);
        }
    }

    private void CheckSample(Injection row)
    {
        var check = new RowCheck(row.Source, faults);
        var measuredIn = method.Reference == Reference.Ethanol ? Basis.Alcohol : Basis.Liquid;
        var converts = method.Analytes.Any(analyte => ContentUnit.Named(method.UnitOf(analyte.Name)).Basis != measuredIn);
        check.That(row.HasAbv || !converts, "abv", $"The method {method.Name} needs the strength of '{row.Name}', in %vol.");
        if (method.Reference == Reference.Added)
        {
            check.That(row.HasIstdMassG || row.HasIstdSolutionG, "istd_mass_g",
                $"The method {method.Name} needs the mass of {method.ReferenceCompound} added to '{row.Name}'.");
            check.That(row.HasVolumeMl || row.HasSampleG, "volume_ml",
                $"The method {method.Name} needs the volume of '{row.Name}' that was taken.");
        }
    }

    private BatchPlan Plan(RecipeBook book, CalibrationRecord? calibration, IEnumerable<RetentionTime> instrumentTimes)
    {
        var plan = new BatchPlan { CalibrationBatchId = calibration?.BatchId ?? "", Shapes = calibration?.Shapes };
        IEnumerable<string>[] orders =
            [method.Compounds.Where(one => !one.Unplaced).Select(one => one.Name), CompoundCatalogue.All.Select(one => one.Name)];
        foreach (var name in Used.Where(row => row.Role == Role.Standard).Select(row => row.Name).Distinct())
        {
            var held = book.CompoundsIn(name).ToHashSet();
            var ordered = orders.Select(order => order.Where(held.Contains).ToList())
                .FirstOrDefault(known => known.Count == held.Count);
            if (ordered is not null)
            {
                plan.Standards.Add(new StandardContents { Name = name, Compounds = { ordered } });
            }
        }

        // An instrument serves several methods, and may have times for compounds that this one does not know.
        var names = new CompoundNames(method);
        var usable = instrumentTimes.Select(time => new RetentionTime(time) { Compound = names.Find(time.Compound) ?? "" })
            .Where(time => time.Compound.Length > 0).DistinctBy(time => time.Compound).ToList();
        if (calibration is { Retention.Count: > 0 })
        {
            plan.FallbackRetention.AddRange(calibration.Retention);
            plan.FallbackOrigin = $"the standards of batch {calibration.BatchId}";
        }
        else if (usable.Count > 0)
        {
            plan.FallbackRetention.AddRange(usable);
            plan.FallbackOrigin = $"the instrument {batch.Instrument}";
        }
        else if (method.Compounds.Where(compound => compound.HasRetentionMin).ToList() is { Count: > 0 } timed)
        {
            plan.FallbackRetention.AddRange(timed.Select(one => one.HasRetentionWindowMin
                ? new RetentionTime { Compound = one.Name, RetentionMin = one.RetentionMin, WindowMin = one.RetentionWindowMin }
                : new RetentionTime { Compound = one.Name, RetentionMin = one.RetentionMin }));
            plan.FallbackOrigin = $"the method {method.Name}";
        }

        return plan;
    }
}
