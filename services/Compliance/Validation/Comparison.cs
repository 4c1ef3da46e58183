using Congener.Acquisition.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Statistics;
using Congener.Quantitation.V1;
using MathNet.Numerics.Distributions;

namespace Congener.Compliance.Validation;

/// <summary>The same injections by several methods, side by side.</summary>
public static class Comparison
{
    public static MethodComparison Of(IReadOnlyList<WorkedBatch> batches)
    {
        if (batches.Count < 2)
        {
            throw new BadInputException("A comparison takes two different methods, or two batches.");
        }

        var comparison = new MethodComparison { Batches = { batches.Select(batch => batch.Summary) } };
        var labels = Labels(batches);
        var freedoms = new List<int>();
        foreach (var first in batches[0].Determinations.Where(one => one.Role is Role.Sample or Role.Control))
        {
            var twins = batches.Select(batch => batch.Determinations.FirstOrDefault(one =>
                one.Id == first.Id && one.Provenance.Evidence == first.Provenance.Evidence)).ToList();
            if (twins.Count(twin => twin is not null) < 2)
            {
                comparison.Notes.Add($"No other batch has the injections of '{first.Name}'.");
                continue;
            }

            if (twins.Exists(twin => twin is not null && twin.Provenance.Runs.Any(run => run.PeaksRevision > 1)))
            {
                comparison.Notes.Add(
                    $"Peaks of '{first.Name}' were edited by hand. An edit belongs to one batch, so the areas may differ.");
            }

            foreach (var result in first.Results)
            {
                comparison.Results.Add(Compare(result, twins, labels));
                freedoms.Add(result.Replicates.Count - 1);
            }
        }

        if (comparison.Results.Count == 0)
        {
            throw new BadInputException("The batches share no injections of a sample or control.");
        }

        foreach (var compound in comparison.Results.Zip(freedoms).GroupBy(row => row.First.Compound))
        {
            comparison.Compounds.AddRange(labels.Select((_, method) =>
                Summarise(compound.Key, [.. compound.Select(row => (row.First.Values[method], Math.Max(1, row.Second)))])));
        }

        return comparison;
    }

    // Two revisions of one method are told apart by their batches.
    private static List<string> Labels(IReadOnlyList<WorkedBatch> batches) =>
    [
        .. batches.Select(batch =>
            batches.Count(other => other.Method.Name == batch.Method.Name) > 1
                ? $"{batch.Method.Name} ({batch.Id[..6]})"
                : batch.Method.Name),
    ];

    private static ComparedResult Compare(Result first, List<Determination?> twins, List<string> labels)
    {
        var compared = new ComparedResult
        {
            Name = first.Name,
            Determination = first.Determination,
            Compound = first.Compound,
            Unit = first.Unit,
        };
        foreach (var (twin, label) in twins.Zip(labels))
        {
            var value = new ComparedValue { Method = label };
            if (twin?.Results.FirstOrDefault(result => result.Compound == first.Compound) is { } own
                && own.Equivalents.TryGetValue(first.Unit, out var content))
            {
                value.Value = content;
                (value.InDoubt, value.BelowQuantitation) = (own.Doubts.Count > 0, own.Standing == Standing.BelowQuantitation);
                if (own.HasRsdPercent)
                {
                    value.RsdPercent = own.RsdPercent;
                }

                if (compared.Values.Count > 0 && first.Value > 0)
                {
                    value.DifferencePercent = 100 * ((content / first.Value) - 1);
                }
            }

            compared.Values.Add(value);
        }

        return compared;
    }

    private static ComparedCompound Summarise(string compound, List<(ComparedValue Value, int Freedom)> results)
    {
        var summary = new ComparedCompound
        {
            Compound = compound,
            Method = results[0].Value.Method,
            Results = results.Count(result => result.Value.Value > 0),
        };
        if (results.FindAll(result => result.Value.HasRsdPercent) is { Count: > 0 } scattered)
        {
            summary.RsdPercent = Math.Sqrt(
                scattered.Sum(result => result.Freedom * Math.Pow(result.Value.RsdPercent, 2))
                / scattered.Sum(result => result.Freedom));
        }

        var differences = results.Where(result => result.Value.HasDifferencePercent)
            .Select(result => result.Value.DifferencePercent).ToList();
        if (differences.Count > 0)
        {
            summary.MeanDifferencePercent = differences.Average();
        }

        if (differences.Count > 1)
        {
            summary.DifferenceIntervalPercent =
                StudentT.InvCDF(0, 1, differences.Count - 1, 0.975) * Descriptive.Sd(differences) / Math.Sqrt(differences.Count);
        }

        return summary;
    }
}
