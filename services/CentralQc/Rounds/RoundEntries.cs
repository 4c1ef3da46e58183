using Congener.Central.V1;
using Congener.Metrology;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Quantitation.V1;

namespace Congener.CentralQc.Rounds;

/// <summary>Makes a round of the approved results that carry its sample ids.</summary>
public static class RoundEntries
{
    private const int MostSamples = 100, MostTerms = 1000, LongestName = 100;
    private const double Largest = 1e30;

    /// <summary>The plan as it is stored.</summary>
    /// <exception cref="BadInputException">With what is wrong in it.</exception>
    public static RoundPlan Checked(RoundPlan given)
    {
        var sampleIds = given.SampleIds.DefaultIfEmpty(given.Name).Select(id => id.Trim());
        var plan = new RoundPlan
        {
            Name = given.Name.Trim(),
            SampleIds = { sampleIds.Distinct(StringComparer.OrdinalIgnoreCase) },
            Unit = ContentUnit.Find(given.Unit)?.Name ?? given.Unit,
            Terms = { given.Terms.Select(terms => new LevelTerms(terms) { Level = Spelled(terms.Level) }) },
        };
        var fault = plan.SampleIds.Append(plan.Name).Any(name => name.Length is 0 or > LongestName || name.Any(char.IsControl))
                ? $"A round's name and its sample ids are 1 to {LongestName} visible characters."
            : plan.SampleIds.Count > MostSamples || plan.Terms.Count > MostTerms
                ? $"A round has at most {MostSamples} samples, and terms for at most {MostTerms} levels."
            : plan.Unit.Length > 0 && ContentUnit.Find(plan.Unit) is null
                ? $"The unit is one of {string.Join(", ", ContentUnit.All.Select(unit => unit.Name))}."
            : plan is { Terms.Count: > 0, Unit: "" } ? "Assigned values and standard deviations need the round's unit."
            : plan.Terms.CountBy(terms => terms.Level).Any(level => level.Value > 1) ? "A level has terms twice."
            : plan.Terms.FirstOrDefault(terms => !IsSound(terms)) is { } unsound
                ? $"At '{unsound.Level}', sigma must be above zero; an uncertainty is zero or more, and needs its value."
            : null;
        return fault is null ? plan : throw new BadInputException(fault);
    }

    /// <param name="exclusions">Those in force.</param>
    public static Round Evaluate(RoundPlan plan, IEnumerable<Digest> digests, IReadOnlyList<Exclusion> exclusions)
    {
        var real = digests.Where(digest => !digest.Receipt.Simulated)
            .OrderBy(digest => digest.Receipt.Order, StringComparer.Ordinal).ToList();
        var entries =
            from sampleId in plan.SampleIds
            from compound in Reported(real, sampleId)
            where compound.Any(row => row.Result.Standing == Standing.Quantified)
            from entry in Entries(
                plan.SampleIds.Count > 1 ? $"{sampleId}, {compound.Key}" : compound.Key, plan.Unit, [.. compound])
            select Decided(entry, exclusions);
        var round = RoundStatistics.Of(plan.Name, entries, plan.Terms);
        round.Notes.AddRange(plan.Terms.Select(terms => terms.Level).Except(round.Levels.Select(level => level.Level))
            .Select(level => $"The plan has terms for '{level}', which no lab has quantified."));
        return round;
    }

    private static string Spelled(string level) => CompoundCatalogue.Find(level)?.Name ?? level;

    private static bool IsSound(LevelTerms terms) => Math.Abs(terms.AssignedValue) < Largest
        && (!terms.HasProficiencySd || terms.ProficiencySd is > 0 and < Largest)
        && (!terms.HasAssignedUncertainty || terms is { HasAssignedValue: true, AssignedUncertainty: >= 0 and < Largest });

    // Each lab's last batch with that compound: results of several days would pass off their scatter as repeatability.
    private static IEnumerable<IGrouping<string, Report>> Reported(List<Digest> digests, string sampleId) => digests
        .SelectMany(digest => digest.Results, (digest, result) => new Report(digest.Receipt, result))
        .Where(row => row.Result.SampleId.Equals(sampleId, StringComparison.OrdinalIgnoreCase))
        .GroupBy(row => (row.Receipt.Lab, row.Result.Compound)).OrderBy(own => own.Key.Lab, StringComparer.Ordinal)
        .SelectMany(own => own.GroupBy(row => row.Receipt.BatchId).Last())
        .GroupBy(row => row.Result.Compound).OrderBy(compound => compound.Key, StringComparer.Ordinal);

    private static IEnumerable<RoundEntry> Entries(string level, string plannedUnit, List<Report> reports)
    {
        var unit = plannedUnit.Length > 0 ? plannedUnit : reports.Where(row => row.Result.Standing == Standing.Quantified)
            .DistinctBy(row => row.Receipt.Lab).CountBy(row => row.Result.Unit).MaxBy(count => count.Value).Key;
        foreach (var (receipt, result) in reports)
        {
            var entry = new RoundEntry { Lab = receipt.Lab, Level = level, Unit = unit };
            double? scale = result.Unit == unit ? 1
                : result.Equivalents.TryGetValue(unit, out var same) && same / result.Value is > 0 and < Largest and var ratio
                    ? ratio
                : null;
            if (result.Standing != Standing.Quantified || scale is not { } factor)
            {
                entry.Exclusion = new Exclusion { Reason = WhyNot(result.Standing) };
                yield return entry;
                continue;
            }

            if (result.ExpandedUncertainty > 0)
            {
                (entry.ExpandedUncertainty, entry.StandardUncertainty) =
                    (factor * result.ExpandedUncertainty, factor * result.ExpandedUncertainty / 2);
            }

            foreach (var value in result.Replicates)
            {
                yield return new RoundEntry(entry) { Value = factor * value };
            }
        }
    }

    private static string WhyNot(Standing standing) => standing switch
    {
        Standing.Quantified => "cannot be given in the round's unit",
        Standing.NotDetected => "not detected",
        Standing.BelowQuantitation => "below the LOQ",
        Standing.BelowRange => "below the method's range",
        Standing.AboveRange => "above the method's range",
        Standing.NotAccepted => "not accepted",
        _ => "blocked",
    };

    private static RoundEntry Decided(RoundEntry entry, IReadOnlyList<Exclusion> exclusions)
    {
        entry.Exclusion ??= exclusions.LastOrDefault(
            left => left.Lab == entry.Lab && (left.Level.Length == 0 || left.Level == entry.Level));
        return entry;
    }

    private sealed record Report(Receipt Receipt, SampleResult Result);
}
