using Congener.Acquisition.V1;
using Congener.Calibration.Methods;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Google.Protobuf.Collections;

namespace Congener.Calibration.Review;

/// <summary>Checks the rows of the sequence and the retention sheet, and spells their compounds as results do.</summary>
internal sealed class SequenceReview(MethodDefinition method, List<Fault> faults)
{
    private static readonly string[] Columns = [.. Injection.Descriptor.Fields.InDeclarationOrder().Select(field => field.Name)];

    private readonly CompoundNames names = new(method);
    private readonly HashSet<string> faultyColumns = [];

    public void Check(Batch batch)
    {
        foreach (var row in batch.Injections)
        {
            var check = new RowCheck(row.Source, faults);
            CheckTexts(row, check);
            CheckNumbers(row, check);
            CheckDose(row, check);
            CheckData(row, check);
            check.That(row.SpikeOf.Length == 0
                || batch.Injections.Any(other => other.SpikeOf.Length == 0 && other.Name == row.SpikeOf),
                "spike_of", $"No unspiked injection is named '{row.SpikeOf}'.");
            check.That(row.Instrument.Length == 0
                || row.Instrument.Equals(batch.Instrument, StringComparison.OrdinalIgnoreCase), "instrument",
                $"A batch is one instrument's, and this one is {batch.Instrument}'s. "
                + $"Give '{row.Instrument}' a batch of its own.");
        }

        Determinations.Number(batch);
        foreach (var replicates in batch.Injections.Where(row => row.Exclude.Length == 0)
            .GroupBy(row => (row.Name, row.Role, row.Determination)))
        {
            CheckReplicates([.. replicates]);
        }

        var timed = new HashSet<string>();
        foreach (var row in batch.Retention)
        {
            var check = new RowCheck(row.Source, faults);
            row.Compound = check.Compound("compound", row.Compound, names);
            check.That(names.Find(row.Compound) is null || timed.Add(row.Compound), "compound",
                $"{row.Compound} has two retention times.");
            check.Positive("retention_min", true, row.RetentionMin);
            check.Positive("window_min", row.HasWindowMin, row.WindowMin);
        }
    }

    private static void CheckTexts(Injection row, RowCheck check)
    {
        check.Name("name", row.Name, "The injection has no name.");
        check.Name("sample_id", row.SampleId);
        check.Name("determination", row.Determination);
        check.Name("operator", row.Operator);
        check.Name("category", row.Category);
        check.That(row.Role != Role.Unspecified && Enum.IsDefined(row.Role), "role",
            "The role is standard, blank, linearity, control, sample or wash.");
        check.Date("date", row.Date);
        check.That(row.Time.Length == 0 || LabDate.ParseTime(row.Time) is not null, "time",
            $"'{row.Time}' is not a time such as 14:30.");
    }

    private static void CheckNumbers(Injection row, RowCheck check)
    {
        check.Within("abv", row.HasAbv, row.Abv, 0, 100, "It is a strength in %vol.");
        check.Positive("dilution", row.HasDilution, row.Dilution);
        check.Within("temperature_c", row.HasTemperatureC, row.TemperatureC, -50, 80);
        check.Within("storage_temperature_c", row.HasStorageTemperatureC, row.StorageTemperatureC, -200, 80);
        check.Within("pressure_kpa", row.HasPressureKpa, row.PressureKpa, 30, 200, "It is in kPa.");
        check.Within("humidity_percent", row.HasHumidityPercent && row.HumidityPercent != 0, row.HumidityPercent, 0, 100);
        check.NotNegative("sugar_g_per_l", row.HasSugarGPerL, row.SugarGPerL);
    }

    private static void CheckDose(Injection row, RowCheck check)
    {
        check.Positive("istd_mass_g", row.HasIstdMassG, row.IstdMassG);
        check.Positive("volume_ml", row.HasVolumeMl, row.VolumeMl);
        check.Name("istd_solution", row.IstdSolution);
        check.Positive("istd_solution_g", row.HasIstdSolutionG, row.IstdSolutionG);
        check.Positive("sample_g", row.HasSampleG, row.SampleG);
        check.Within("density", row.HasDensityGPerMl, row.DensityGPerMl, 0.5, 2, "It is in g/mL.");
        var named = row.IstdSolution.Length > 0;
        check.That(named == row.HasIstdSolutionG, named ? "istd_solution_g" : "istd_solution",
            "A standard that is added as a solution needs both the solution's name and the mass that was weighed in.");
        check.That(!row.HasIstdMassG || !row.HasIstdSolutionG, "istd_mass_g",
            "The internal standard is given both by its own mass and as a solution. Keep one of the two.");
        check.That(!row.HasVolumeMl || !row.HasSampleG, "sample_g",
            "The portion is given both by volume and by mass. Keep one of the two.");
        check.That(!row.HasSampleG || row.HasDensityGPerMl, "density", "A portion that was weighed needs its density, in g/mL.");
    }

    private void CheckData(Injection row, RowCheck check)
    {
        Respell(row, row.Areas, "", check);
        Respell(row, row.Heights, "height ", check);
        Respell(row, row.RetentionMin, "retention ", check);
        Respell(row, row.Added, "added ", check);
        var sources = new[] { row.Run is not null, row.Areas.Count > 0, row.Queued }.Count(given => given);
        check.That(sources > 0 || row.Exclude.Length > 0, "",
            "The injection has neither a file nor areas. Fill in one of the two, or delete the row.");
        check.That(sources < 2, "file", "The injection has both a file and areas. Keep one of the two.");
    }

    private void Respell(Injection row, MapField<string, double> byCompound, string prefix, RowCheck check)
    {
        var typed = byCompound.ToList();
        byCompound.Clear();
        foreach (var (heading, value) in typed)
        {
            var column = (prefix + heading).Trim();
            var compound = heading.Length == 0 && byCompound == row.Added ? "" : names.Find(heading);
            check.NotNegative(column, true, value);
            if (compound is null || byCompound.ContainsKey(compound))
            {
                // A column's fault is told once, not for every row.
                check.That(!faultyColumns.Add(column), column,
                    compound is null ? UnknownColumn(heading) : $"{compound} has two columns.");
            }

            byCompound.TryAdd(compound ?? heading, value);
        }
    }

    private string UnknownColumn(string heading) =>
        Spelling.Suggest(heading, Columns) is { Length: > 0 } near
            ? $"Unknown column '{heading}'.{near}"
            : names.Unknown(heading);

    // A property of the sample may stand on any of its rows, but must not differ between them.
    private void CheckReplicates(List<Injection> rows)
    {
        void Agree(string column, Func<Injection, object?> value)
        {
            if (rows.Where(row => value(row) is not (null or "")).DistinctBy(value).Skip(1).FirstOrDefault() is { } odd)
            {
                faults.Add(Fault.At(odd.Source, column,
                    $"The replicates of '{odd.Name}' differ here. If they are separate, "
                    + "tell them apart by name or determination."));
            }
        }

        Agree("sample_id", row => row.SampleId);
        Agree("customer", row => row.Customer);
        Agree("category", row => row.Category.ToLowerInvariant());
        Agree("spike_of", row => row.SpikeOf);
        foreach (var row in rows)
        {
            if (!row.HasAbv && rows.Find(other => other.HasAbv) is { } strength
                && rows.Where(other => other.HasAbv).All(other => other.Abv == strength.Abv))
            {
                row.Abv = strength.Abv;
            }
        }

        // An empty dilution means 1, which beside a filled one is more likely an oversight than a second preparation.
        if (method.Reference != Reference.Ethanol && rows.Exists(row => row.DilutionFactor != 1)
            && rows.Find(row => !row.HasDilution) is { } bare)
        {
            faults.Add(Fault.At(
                bare.Source, "dilution", $"Another replicate of '{bare.Name}' is diluted. Give this one's dilution too, or 1."));
        }
    }
}
