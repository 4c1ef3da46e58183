using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.Results;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Determinations;

/// <param name="Injections">By number less 1.</param>
/// <param name="SubmittedOn">YYYY-MM-DD.</param>
public sealed record QuantitationInput(
    Batch Batch, MethodDefinition Method, IReadOnlyList<IdentifiedInjection> Injections,
    CalibrationRecord Calibration, string SubmittedOn);

/// <summary>From areas and factors to every determination's results.</summary>
public static class Quantifier
{
    /// <summary>In the order of injection. A determination that still waits for a replicate is left out.</summary>
    public static IReadOnlyList<Determination> Of(QuantitationInput input) =>
    [
        .. input.Batch.Injections
            .Zip(input.Injections, (row, peaks) => new Replicate(row, peaks, input.Method, SolutionOf(row, input)))
            .Where(replicate => replicate.Row.Exclude.Length == 0)
            .GroupBy(replicate => (replicate.Row.Name, replicate.Row.Role, replicate.Row.Determination))
            .Where(replicates => !replicates.Any(replicate => replicate.Peaks.Waiting))
            .Select(replicates => Determine([.. replicates], input)),
    ];

    // A sample is never a solution, whatever its name.
    private static Solution? SolutionOf(Injection row, QuantitationInput input) =>
        row.Role == Role.Sample ? null : input.Calibration.Solutions.FirstOrDefault(solution => solution.Name == row.Name);

    private static Determination Determine(List<Replicate> replicates, QuantitationInput input)
    {
        var rows = replicates.ConvertAll(replicate => replicate.Row);
        IEnumerable<string> Given(Func<Injection, string> column) =>
            rows.Select(column).Where(text => text.Length > 0).Distinct();

        var first = rows[0];
        var determination = new Determination
        {
            Id = Fingerprint.Of(first.Name, first.Role.ToString(), first.Determination),
            Name = first.Name,
            Role = first.Role,
            Determination_ = first.Determination,
            Injections = { replicates.Select(replicate => replicate.Peaks.Injection) },
            SampleId = Given(row => row.SampleId).FirstOrDefault(""),
            Category = Given(row => row.Category).FirstOrDefault(""),
            Operator = string.Join(", ", Given(row => row.Operator).Order(StringComparer.Ordinal)),
            Date = Given(row => row.Date).Max(StringComparer.Ordinal)
                ?? (input.Batch.DayOf(replicates[^1].Peaks.Injection) is { Length: > 0 } day ? day : input.SubmittedOn),
            Provenance = ProvenanceOf(replicates, input),
        };
        if (replicates.Average(replicate => replicate.Abv) is { } abv)
        {
            determination.Abv = abv;
        }

        determination.Results.AddRange(CompoundResults.Of(replicates, input.Method, input.Calibration));
        if (first.Role is Role.Sample or Role.Control)
        {
            determination.Sums.AddRange(
                input.Method.Sums.Select(sum => Sums.Of(sum, determination.Results, input.Method)).OfType<Result>());
        }

        foreach (var result in determination.Results.Concat(determination.Sums))
        {
            (result.Name, result.Role, result.Determination) = (first.Name, first.Role, first.Determination);
        }

        return determination;
    }

    private static Provenance ProvenanceOf(List<Replicate> replicates, QuantitationInput input) => new()
    {
        Runs =
        {
            replicates.Where(replicate => replicate.Row.Run is not null).Select(replicate => new RunProvenance
            {
                Injection = replicate.Peaks.Injection,
                Sha256 = replicate.Row.Run.File.Sha256,
                PeaksRevision = replicate.Peaks.PeaksRevision,
            }),
        },
        CalibrationBatchId = input.Calibration.BatchId,
        CalibrationRevision = input.Calibration.Revision,
        Method = input.Method.Name,
        MethodRevision = input.Method.Revision,
        EngineVersion = Engine.Version,
        EngineRevision = Engine.Revision,
        Instrument = input.Batch.Instrument,
        Simulated = input.Calibration.Simulated || replicates.Exists(replicate => replicate.Row.Run?.Simulated == true),
        Evidence = Fingerprint.Of([.. replicates.Select(replicate => EvidenceOf(replicate.Row)).Order(StringComparer.Ordinal)]),
    };

    private static string EvidenceOf(Injection row) => row.Run is { } run
        ? $"{run.File.Sha256} {run.Channel}"
        : string.Join(' ', row.Areas.OrderBy(area => area.Key, StringComparer.Ordinal)
            .Select(area => string.Create(CultureInfo.InvariantCulture, $"{area.Key}={area.Value:R}")));
}
