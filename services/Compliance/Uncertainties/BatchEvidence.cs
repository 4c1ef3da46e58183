using System.Globalization;
using Congener.Acquisition.V1;
using Congener.Central.V1;
using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Compliance.Checks;
using Congener.Compliance.History;
using Congener.Compliance.V1;
using Congener.Metrology.Uncertainty;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Uncertainties;

/// <summary>What a batch's controls, spikes and duplicates show. One that failed counts too, or U would flatter.</summary>
internal static class BatchEvidence
{
    // Of each kind. One long sequence must not outweigh weeks of others.
    private const int MostPairs = 5;

    // Against the sample's own content. A smaller addition shows the scatter of two results, and no bias.
    private const double SmallestAddition = 0.5;

    public static QualityEvidence Of(AssessmentInput input, IReadOnlyList<Subject> subjects)
    {
        var real = subjects.Where(subject => subject.IsTested && subject.Determination.Provenance?.Simulated != true).ToList();
        var plain = real.Where(subject => !subject.Assessed.Spiked).ToLookup(subject => subject.Determination.Role);
        var samples = plain[Role.Sample].GroupBy(sample => sample.Determination.Name).Select(same => same.ToList()).ToList();
        return new QualityEvidence
        {
            Method = input.Method.Name,
            Submission = input.Submission,
            Measurements =
            {
                plain[Role.Control].Select(control => Control(input, control, subjects)).Where(HasFindings),
                real.Where(subject => subject.Assessed.Spiked).Select(spike => Recovery(input, spike, subjects))
                    .Where(HasFindings),
                samples.Where(same => same is [var first, var second, ..] && !first.Assessed.SharesInjections(second.Assessed))
                    .Select(same => Duplicate(input, same[0], same[1])).Where(HasFindings).Take(MostPairs),
                samples.Select(same => same[0]).Where(IsInjectedTwice)
                    .Select(sample => Reinjection(input, sample)).Where(HasFindings).Take(MostPairs),
            },
        };
    }

    /// <summary>Hashes that the same injections have in any batch, even with one of the replicates excluded.</summary>
    public static IEnumerable<string> Marks(Batch batch, Determination determination) => determination.Injections
        .Select(number => MarkOf(batch.Injections[number - 1], determination.Date))
        .Append(determination.Provenance?.Evidence ?? "").Where(mark => mark.Length > 0);

    // One row of short typed areas can recur by chance, so it marks an injection only with its name and day.
    private static string MarkOf(Injection row, string day) => row.Run is { } run
        ? Fingerprint.Of(run.File?.Sha256 ?? run.Id)
        : Fingerprint.Of(
        [
            row.Name, day,
            .. row.Areas.OrderBy(area => area.Key, StringComparer.Ordinal)
                .Select(area => string.Create(CultureInfo.InvariantCulture, $"{area.Key}={area.Value:R}")),
        ]);

    private static bool HasFindings(QualityMeasurement measurement) => measurement.Findings.Count > 0;

    // A row that was copied agrees with itself, and shows nothing.
    private static bool IsInjectedTwice(Subject sample) =>
        sample.Rows.Count > 1 && MarkOf(sample.Rows[0], "") != MarkOf(sample.Rows[^1], "") && sample.Injections[^1].CopyOf == 0;

    private static QualityMeasurement Control(AssessmentInput input, Subject control, IReadOnlyList<Subject> batch)
    {
        var (measurement, name) = (Open(input, EvidenceKind.Control, control), control.Determination.Name);
        foreach (var result in control.Values.Where(result => result.Standing != Standing.NotAccepted))
        {
            // The standard, read back, agrees with itself whatever is wrong with it.
            if (Trueness.Expected(input, control, result.Compound, batch) is not (> 0 and var assigned)
                || assigned < result.QuantitationLimit || input.Method.IsOutside(result.Compound, assigned)
                || Trueness.IsOnlyStandard(input.Calibration, name, result.Compound))
            {
                continue;
            }

            var finding = Finding(result, assigned, 100 * (result.Value - assigned) / assigned);
            if (input.Assigned(name, result.Compound)?.Uncertainty is { Lacks.Count: 0, Standard: > 0 } budget)
            {
                finding.ReferencePercent = 100 * budget.Standard / assigned;
            }

            if (input.History.OwnUncertainty(result.Compound, assigned) is { } foretold)
            {
                finding.Inside = Math.Abs(result.Value - assigned) <= foretold;
            }

            measurement.Findings.Add(finding);
        }

        return measurement;
    }

    private static QualityMeasurement Recovery(AssessmentInput input, Subject spike, IReadOnlyList<Subject> batch)
    {
        // The sheet gives no uncertainty for an addition, so it is that of a pipetted reagent.
        double? reference = input.Method.Uncertainty is { HasVolumePercent: true, HasPurity: true } usual
            ? double.Hypot(usual.VolumePercent, 100 * usual.Purity)
            : null;
        var measurement = Open(input, EvidenceKind.Recovery, spike);
        foreach (var result in spike.Values.Where(result => result.Standing != Standing.NotAccepted))
        {
            if (Trueness.Expected(input, spike, result.Compound, batch) is { } expected
                && Trueness.Added(input, spike, result.Compound, batch) is { } added
                && added >= SmallestAddition * (expected - added) && !input.Method.IsOutside(result.Compound, expected))
            {
                measurement.Findings.Add(Finding(result, expected, 100 * (result.Value - expected) / added)
                    .With(reference, (finding, percent) => finding.ReferencePercent = percent));
            }
        }

        return measurement;
    }

    private static QualityMeasurement Duplicate(AssessmentInput input, Subject first, Subject second)
    {
        var measurement = Open(input, EvidenceKind.Duplicate, first, second);
        measurement.Findings.AddRange(
            from result in first.Values.Where(IsQuantified)
            let other = second.ResultOf(result.Compound)
            where other is not null && IsQuantified(other)
            select Pair(result, result.Value, other.Value));
        return measurement;
    }

    // The first and the last, which are furthest apart in time.
    private static QualityMeasurement Reinjection(AssessmentInput input, Subject sample)
    {
        var measurement = Open(input, EvidenceKind.Reinjection, sample);
        measurement.Findings.AddRange(sample.Values
            .Where(result => IsQuantified(result) && result.Replicates is [> 0, .., > 0])
            .Select(result => Pair(result, result.Replicates[0], result.Replicates[^1])));
        return measurement;
    }

    private static bool IsQuantified(Result result) => result is { Standing: Standing.Quantified, Value: > 0 };

    private static QualityFinding Pair(Result result, double first, double second) =>
        Finding(result, (first + second) / 2, Nordtest.DifferencePercent(first, second));

    private static QualityFinding Finding(Result result, double level, double deviationPercent) =>
        new() { Compound = result.Compound, Unit = result.Unit, Level = level, DeviationPercent = deviationPercent };

    private static QualityMeasurement Open(AssessmentInput input, EvidenceKind kind, params Subject[] subjects) => new()
    {
        Kind = kind,
        BatchId = input.BatchId,
        Name = subjects[0].Determination.Name,
        Date = subjects[^1].Determination.Date,
        CalibrationBatchId = input.Calibration.BatchId,
        Marks = { subjects.SelectMany(subject => Marks(input.Batch, subject.Determination)).Distinct() },
    };
}
