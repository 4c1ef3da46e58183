using Congener.Central.V1;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Metrology.Statistics;
using Congener.Quantitation.V1;
using static System.FormattableString;

namespace Congener.CentralQc.Views;

/// <summary>What the labs found, and how well, by method, compound and period.</summary>
public static class SideBySide
{
    public static IEnumerable<LabSummary> Of(IReadOnlyList<Digest> digests, Period period)
    {
        // The same injections may have been approved in two batches, of which the later counts.
        var results = digests.Reverse().SelectMany(digest => digest.Results, (digest, result) => (digest.Receipt, Result: result))
            .DistinctBy(row => (row.Receipt.Lab, row.Receipt.Method, row.Result.Compound, row.Result.Evidence))
            .ToLookup(row => KeyOf(row.Receipt, row.Result.Compound, row.Result.Date, row.Result.Unit), row => row.Result);
        var controls = Upkeep.Controls(digests)
            .ToLookup(row => KeyOf(row.Receipt, row.Point.Compound, row.Point.Date, row.Point.Unit), row => row.Point);
        return results.Select(group => group.Key).Union(controls.Select(group => group.Key))
            .OrderBy(key => string.Join('\0', key.Method, key.Compound, key.Period, key.Lab, key.Unit), StringComparer.Ordinal)
            .Select(key => Summary(key, [.. results[key]], [.. controls[key]]));

        Key KeyOf(Receipt receipt, string compound, string date, string unit) =>
            new(receipt.Method, compound, PeriodOf(date, period), receipt.Lab, unit);
    }

    private static string PeriodOf(string date, Period period) => period switch
    {
        Period.Whole => "",
        Period.Year => date[..4],
        Period.Quarter => Invariant($"{date[..4]}-Q{(LabDate.Parse(date)?.Month + 2) / 3}"),
        _ => date[..7],
    };

    private static LabSummary Summary(Key key, List<SampleResult> results, List<ControlPoint> controls)
    {
        var quantified = results.FindAll(result => result.Standing == Standing.Quantified);
        var summary = new LabSummary
        {
            Method = key.Method,
            Compound = key.Compound,
            Period = key.Period,
            Lab = key.Lab,
            Unit = key.Unit,
            Results = results.Count,
            Quantified = quantified.Count,
            Controls = controls.Count,
        };
        if (quantified.ConvertAll(result => result.Value) is [_, ..] values)
        {
            (summary.Median, summary.Min, summary.Max) = (Descriptive.Median(values), values.Min(), values.Max());
        }

        if (quantified.Select(result => result.Replicates).Where(set => set.Count > 1 && Descriptive.Mean(set) > 0)
            .ToList() is [_, ..] sets)
        {
            summary.RepeatabilitySdPercent =
                Math.Sqrt(sets.Sum(set => (set.Count - 1) * Math.Pow(Descriptive.Rsd(set), 2)) / sets.Sum(set => set.Count - 1));
        }

        var biases = controls.ConvertAll(point => point.BiasPercent);
        return summary.With(biases.Count > 0 ? Descriptive.Mean(biases) : null, (one, bias) => one.BiasPercent = bias)
            .With(biases.Count > 1 ? Descriptive.Sd(biases) : null, (one, sd) => one.BiasSdPercent = sd);
    }

    private sealed record Key(string Method, string Compound, string Period, string Lab, string Unit);
}
