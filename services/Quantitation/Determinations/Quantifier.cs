using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Quantitation.Doubts;
using Congener.Quantitation.Repeatabilities;
using Congener.Quantitation.Results;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Determinations;

/// <param name="Injections">By number less 1.</param>
/// <param name="SubmittedOn">YYYY-MM-DD.</param>
public sealed record QuantitationInput(
    Batch Batch, MethodDefinition Method, IReadOnlyList<IdentifiedInjection> Injections,
    CalibrationRecord Calibration, string SubmittedOn)
{
    /// <summary>The repeatability that the instrument showed in earlier batches.</summary>
    public IReadOnlyList<Scatter> EarlierScatter { get; init; } = [];
}

/// <summary>From areas and factors to every determination's results.</summary>
public sealed class Quantifier
{
    private readonly QuantitationInput input;
    private readonly Repeatability repeatability;
    private readonly ReadingDoubts readingDoubts;
    private readonly Composition composition;
    private readonly EthanolPeak ethanolPeak;

    public Quantifier(QuantitationInput input)
    {
        var (method, calibration) = (input.Method, input.Calibration);
        var sequence = Washes.InUsualVials(
            [.. input.Batch.Injections.Zip(input.Injections, (row, peaks) => Replicate.Of(row, peaks, method, calibration))],
            calibration);
        this.input = input;
        List<(List<Replicate> Replicates, List<Measurement> Measured)> vials =
        [
            .. sequence.Where(replicate => replicate.Row.Exclude.Length == 0)
                .GroupBy(replicate => (replicate.Row.Name, replicate.Row.Role, replicate.Row.Determination))
                .Where(replicates => !replicates.Any(replicate => replicate.Peaks.Waiting))
                .Select(replicates => (replicates.ToList(), CompoundResults.Of([.. replicates], method, calibration).ToList())),
        ];

        // A blank's or a wash's peaks are traces, and the standards' series come with their factors.
        var series = vials.Where(vial => vial.Replicates[0].Row.Role is Role.Sample or Role.Control or Role.Linearity)
            .SelectMany(vial => vial.Measured).Select(Series.Of).OfType<Series>();
        repeatability =
            new Repeatability([.. calibration.Factors.SelectMany(Series.Of), .. series], method, input.EarlierScatter);
        readingDoubts = new ReadingDoubts(method, new CarryOver(sequence, method));
        (composition, ethanolPeak) = (new Composition(sequence, method, calibration), new EthanolPeak(sequence, method));
        Determinations = [.. vials.Select(vial => Determine(vial.Replicates, vial.Measured))];
    }

    /// <summary>In the order of injection. A determination that still waits for a replicate is left out.</summary>
    public IReadOnlyList<Determination> Determinations { get; }

    /// <summary>What the batch adds to what is known of its instrument. Null where it names none.</summary>
    public InstrumentScatter? Scatter => input.Batch.Instrument.Length == 0 ? null : new()
    {
        Instrument = input.Batch.Instrument,
        Method = input.Method.Name,
        Evidence = EvidenceOf(input.Batch.Injections),
        Own = { repeatability.Own(input.Calibration) },
        Earlier = { input.EarlierScatter },
    };

    /// <inheritdoc cref="Determinations"/>
    public static IReadOnlyList<Determination> Of(QuantitationInput input) => new Quantifier(input).Determinations;

    /// <summary>A hash of the rows' raw files or typed areas alone.</summary>
    public static string EvidenceOf(IEnumerable<Injection> rows) =>
        Fingerprint.Of([.. rows.Select(EvidenceOf).Order(StringComparer.Ordinal)]);

    private Determination Determine(List<Replicate> replicates, List<Measurement> measured)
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
        if (first.Role != Role.Wash && replicates.Average(replicate => replicate.Vial.Abv) is { } abv)
        {
            determination.Abv = abv;
        }

        determination.Results.AddRange(measured.Select(one => one.Result));

        // A standard's or a blank's own reading went into the factor, so the two are not independent.
        if (first.Role is Role.Sample or Role.Control)
        {
            composition.Judge(determination, replicates);
            Doubt[] ofVial = determination.StrengthDoubt is null && ethanolPeak.Of(replicates) is { } off ? [off] : [];
            foreach (var one in measured.Where(one => one.Result.HasValue))
            {
                one.Result.Budget = one.Result.Value > 0 ? ResultBudget.Of(one, repeatability) : null;
                one.Result.Doubt([.. readingDoubts.Of(one), .. ofVial]);
            }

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
        Evidence = EvidenceOf(replicates.Select(replicate => replicate.Row)),
    };

    private static string EvidenceOf(Injection row) => row.Run is { } run
        ? $"{run.File.Sha256} {run.Channel}"
        : string.Join(' ', row.Areas.OrderBy(area => area.Key, StringComparer.Ordinal)
            .Select(area => string.Create(CultureInfo.InvariantCulture, $"{area.Key}={area.Value:R}")));
}
