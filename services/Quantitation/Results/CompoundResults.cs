using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;
using Congener.Metrology.Units;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>The result for each compound that a determination measured.</summary>
internal static class CompoundResults
{
    public static IEnumerable<Measurement> Of(
        IReadOnlyList<Replicate> replicates, MethodDefinition method, CalibrationRecord calibration)
    {
        var blocked = replicates.FirstOrDefault(replicate => replicate.Peaks.Blocked.Length > 0)?.Peaks.Blocked;
        var isAnswer = replicates[0].Row.Role is Role.Sample or Role.Control;
        var factors = calibration.Factors.ToDictionary(factor => factor.Compound);
        var wanted = method.Analytes.Where(compound => replicates.Any(replicate =>
            replicate.Peaks.Find(compound.Name) is not null || replicate.Row.Areas.ContainsKey(compound.Name))).ToList();

        // A retention sheet may list more compounds than the standards hold. Only one that shows is missed.
        wanted.RemoveAll(compound => !factors.ContainsKey(compound.Name) && replicates.All(replicate =>
            replicate.Row.Run is not null && replicate.Peaks.Find(compound.Name) is null or { Area: 0, Blocked: "" }));

        // A sample never drops out of the report in silence, even if nothing in it could be measured.
        if (wanted.Count == 0 && (isAnswer || blocked is not null))
        {
            blocked ??= "No compound of the method was measured in it.";
            wanted = [.. method.Analytes.Where(compound => factors.ContainsKey(compound.Name))];
        }

        foreach (var compound in wanted)
        {
            var result = new Result { Compound = compound.Name, Unit = method.UnitOf(compound.Name) };
            var factor = factors.GetValueOrDefault(compound.Name);
            var lack = Lack(replicates, compound, factor, ContentUnit.Named(result.Unit));

            // What a standard or blank cannot be read back as is no loss: nobody asked for it.
            if (lack is not null && !isAnswer)
            {
                continue;
            }

            result.Blocked = blocked
                ?? replicates.Select(replicate => replicate.Peaks.Find(compound.Name)?.Blocked)
                    .FirstOrDefault(why => why?.Length > 0)
                ?? lack ?? "";
            yield return new(result, result.Blocked.Length == 0 && factor is not null
                ? Measure(result, replicates, compound, factor)
                : []);
        }
    }

    private static string? Lack(IReadOnlyList<Replicate> replicates, MethodCompound compound, Factor? factor, ContentUnit unit) =>
        factor is null ? $"There is no factor for {compound.Name}: no standard holds and measures it."
        : !factor.HasValue ? factor.Blocked
        : replicates.Any(replicate => replicate.PerLevel(compound, unit) is null
            || (replicate.Row.Role == Role.Wash && replicate.Vial.ReferenceArea <= 0))
            ? $"A result in {unit.Name} needs the strength or the internal standard's dose, and the batch gives none."
        : null;

    private static List<Reading> Measure(
        Result result, IReadOnlyList<Replicate> replicates, MethodCompound compound, Factor factor)
    {
        var unit = ContentUnit.Named(result.Unit);
        var readings = new List<Reading>();
        foreach (var replicate in replicates)
        {
            if (replicate.Peaks.Find(compound.Name) is { } peak && replicate.PerLevel(compound, unit) is { } perLevel)
            {
                readings.Add(new Reading(replicate, peak, factor, perLevel));
            }
        }

        result.Replicates.AddRange(readings.Select(reading => reading.Value));
        result.Value = Descriptive.Mean(result.Replicates);
        if (readings.Count > 1 && result.Value > 0)
        {
            result.RsdPercent = 100 * Descriptive.Sd(result.Replicates) / result.Value;
        }

        foreach (var other in ContentUnit.All)
        {
            var values = readings.ConvertAll(reading => reading.Level * reading.Replicate.PerLevel(compound, other));
            if (!values.Contains(null))
            {
                result.Equivalents[other.Name] = Descriptive.Mean(values.OfType<double>());
            }
        }

        DetectionLimits.Set(result, factor, readings);
        return readings;
    }
}
