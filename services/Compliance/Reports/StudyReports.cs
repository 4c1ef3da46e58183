using Congener.Common.V1;
using Congener.Compliance.V1;
using Congener.Documents.Model;
using Congener.Documents.Plots;
using Congener.Documents.Wording;
using Congener.Methods.V1;

namespace Congener.Compliance.Reports;

/// <summary>
/// The validation of a method, and the comparison of several. Each is a draft until all its batches are approved.
/// </summary>
/// <param name="method">The first batch's.</param>
/// <param name="approved">The ids of the batches that are approved as they now stand.</param>
public sealed class StudyReports(Issue issue, MethodDefinition method, IReadOnlySet<string> approved)
{
    private Vocabulary Words => issue.Words;

    public Report Validation(MethodValidation study)
    {
        var verdicts = study.Linearity.Select(one => one.Verdict).Concat(study.Bias.Select(one => one.Verdict))
            .Concat(study.Repeatability.Concat(study.IntermediatePrecision).Select(one => one.Verdict))
            .Concat(study.Dilution.Select(one => one.Verdict)).CountBy(verdict => verdict).OrderBy(count => count.Key);
        var outcome = new Cell(string.Join("; ", verdicts.Select(count => $"{Words.Of(count.Key)}: {count.Value}")))
        {
            Strong = true,
            Tone = study.Failed ? Tone.Bad : Tone.Plain,
        };
        return Compose(
            Words.Say("Validation report"),
            Fingerprint.Of(study),
            study.Batches,
            study.Notes,
            new Facts(issue.Method(method), (Words.Say("Basis"), Words.Recorded(method.Source)), (Words.Say("Criteria"), outcome),
                issue.Dated(null)),
            new(Words.Say("Linearity"), [Linearity(study), .. Lines(study)]),
            new(Words.Say("Limits of detection"), [Detection(study)]),
            new(Words.Say("Repeatability"), [Precision(study.Repeatability, Words.Say("Determinations"))]),
            new(Words.Say("Intermediate precision"), [Precision(study.IntermediatePrecision, Words.Say("Days and operators"))]),
            new(Words.Say("Trueness"), [Bias(study)]),
            new(Words.Say("Robustness to dilution"), [Dilution(study)]));
    }

    public Report Comparison(MethodComparison study)
    {
        var detected = study.Results.Where(result => !result.Values.All(value => value is { HasValue: true, Value: 0 }));
        var results = Table.Of(
            detected.SelectMany(result => result.Values.Select(value => (Result: result, Value: value))),
            (Words.Say("Sample"), row => row.Result.Determination.Length > 0
                ? Words.Say("{0}, determination {1}", row.Result.Name, row.Result.Determination)
                : row.Result.Name),
            (Words.Say("Compound"), row => Compound(row.Result.Compound)),
            (Words.Say("Method"), row => row.Value.Method),
            (Words.Say("Result"), row => Figure(row.Value.HasValue, row.Value.Value)),
            (Words.Say("Unit"), row => Words.Unit(row.Result.Unit)),
            (Words.Say("RSD, %"), row => Percent(row.Value.HasRsdPercent, row.Value.RsdPercent)),
            (Words.Say("Difference, %"), row => Percent(row.Value.HasDifferencePercent, row.Value.DifferencePercent)),
            (Words.Say("Remark"), row => new Cell(Words.Remark(row.Value)) { Tone = Tone.Doubtful }));
        var overall = Table.Of(
            study.Compounds.Where(row => row.Results > 0),
            (Words.Say("Compound"), row => Compound(row.Compound)),
            (Words.Say("Method"), row => row.Method),
            (Words.Say("Results"), row => Words.Brief(row.Results)),
            (Words.Say("Pooled RSD, %"), row => Percent(row.HasRsdPercent, row.RsdPercent)),
            (Words.Say("Mean difference, %"), row => Percent(row.HasMeanDifferencePercent, row.MeanDifferencePercent)),
            ("± (95 %)", row => Percent(row.HasDifferenceIntervalPercent, row.DifferenceIntervalPercent)));
        var facts = new Facts(
            (Words.Say("Methods"), string.Join(", ", study.Batches.Select(batch => batch.Method).Distinct())),
            (Words.Say("Differences are from"), issue.Method(method).Item2),
            issue.Dated(null));
        return Compose(
            Words.Say("Comparison of methods"),
            Fingerprint.Of(study),
            study.Batches,
            study.Notes,
            facts,
            new(Words.Say("Over all samples"), [overall]),
            new(Words.Say("Results, where detected"), [results with { Banded = true }]));
    }

    private Report Compose(
        string title,
        string number,
        IReadOnlyList<StudiedBatch> batches,
        IEnumerable<string> notes,
        Facts facts,
        params Section[] sections)
    {
        const string Line = "________________________________";
        var table = Table.Of(
            batches,
            (Words.Say("Batch"), batch => batch.Name),
            (Words.Say("Id"), batch => batch.BatchId),
            (Words.Say("Method"), batch => batch.Method),
            (Words.Say("Instrument"), batch => batch.Instrument),
            (Words.Say("Tested"), batch => Words.Date(batch.Date)),
            (Words.Say("Status"),
                batch => Words.Of(approved.Contains(batch.BatchId) ? SignOffState.Approved : SignOffState.Draft)));
        return issue.Compose(
            title,
            number,
            draft: !batches.All(batch => approved.Contains(batch.BatchId)),
            batches.Any(batch => batch.Simulated),
            [facts],
            [
                .. sections,
                new(Words.Say("Notes"), [.. notes.Select(note => new Paragraph(Words.Recorded(note)))]),
                new(Words.Say("Batches"), [table]),
                new(Words.Say("Signatures"),
                    [new Paragraph($"{Words.Say("Name")} {Line} {Words.Say("Date and signature")} {Line}")]),
            ]);
    }

    private Table Linearity(MethodValidation study) => Table.Of(
        study.Linearity,
        (Words.Say("Compound"), line => Compound(line.Compound)),
        (Words.Say("Levels"), line => Words.Brief(line.Levels)),
        (Words.Say("Range"), line =>
            $"{issue.Limits(line.Points[0].Assigned, line.Points[^1].Assigned).Text} {Words.Unit(line.Unit)}"),
        (Words.Say("Slope"), line => Figure(true, line.Slope)),
        ("R²", line => Words.Places(line.HasRSquared ? line.RSquared : null, 6)),
        (Words.Say("Least R²"), line => Words.Brief(line.HasMinRSquared ? line.MinRSquared : null)),
        (Words.Say("Worst level, %"), line => Percent(true, line.LargestDeviationPercent)),
        (Words.Say("Mandel's test"),
            line => !line.HasMandelF ? "" : line.MandelF > line.MandelCriticalF ? Words.Say("curved") : Words.Say("straight")),
        (Words.Say("Verdict"), line => issue.Verdict(line.Verdict)));

    private IEnumerable<Figure> Lines(MethodValidation study) => study.Linearity
        .Select(line => new LinePlot(
            Compound(line.Compound), $"{Words.Say("Assigned")}, {Words.Unit(line.Unit)}",
            $"{Words.Say("Found")}, {Words.Unit(line.Unit)}",
            [.. line.Points.Select(point => new Point(point.Assigned, point.Found))], line.Slope))
        .Chunk(LinePlot.SideBySide)
        .Select(plots => new Figure(
            LinePlot.Row(plots, Words.Language),
            Words.Say("Found against assigned: {0}", string.Join("; ", plots.Select(plot => plot.Title)))));

    private Table Detection(MethodValidation study) => Table.Of(
        study.Detection,
        (Words.Say("Compound"), row => Compound(row.Compound)),
        (Words.Say("LOD by noise"), row => Figure(row.HasNoiseDetectionLimit, row.NoiseDetectionLimit, 2)),
        (Words.Say("LOQ by noise"), row => Figure(row.HasNoiseQuantitationLimit, row.NoiseQuantitationLimit, 2)),
        (Words.Say("LOD by scatter"), row => Figure(row.HasScatterDetectionLimit, row.ScatterDetectionLimit, 2)),
        (Words.Say("LOQ by scatter"), row => Figure(row.HasScatterQuantitationLimit, row.ScatterQuantitationLimit, 2)),
        (Words.Say("Unit"), row => Words.Unit(row.Unit)));

    private Table Precision(IEnumerable<PrecisionStudy> studies, string groups) => Table.Of(
        studies,
        (Words.Say("Compound"), row => Compound(row.Compound)),
        (Words.Say("Material"), row => row.Material),
        (Words.Say("Mean"), row => Figure(true, row.Mean)),
        (Words.Say("Unit"), row => Words.Unit(row.Unit)),
        (Words.Say("Injections"), row => Words.Brief(row.Injections)),
        (groups, row => Words.Brief(row.Groups)),
        (Words.Say("RSD, %"), row => Percent(true, row.RsdPercent)),
        (Words.Say("Stated, %"), row => Percent(row.HasStatedRsdPercent, row.StatedRsdPercent)),
        (Words.Say("Limit, %"), row => Percent(row.HasLimitPercent, row.LimitPercent)),
        (Words.Say("Verdict"), row => issue.Verdict(row.Verdict))) with
    { Banded = true };

    private Table Bias(MethodValidation study) => Table.Of(
        study.Bias,
        (Words.Say("Compound"), row => Compound(row.Compound)),
        (Words.Say("Material"), row => row.Material),
        (Words.Say("Assigned"), row => Figure(true, row.Assigned)),
        (Words.Say("Found"), row => Figure(true, row.Mean)),
        (Words.Say("Unit"), row => Words.Unit(row.Unit)),
        (Words.Say("Determinations"), row => Words.Brief(row.Determinations)),
        (Words.Say("Bias, %"), row => Percent(true, row.BiasPercent)),
        ("U, %", row => Percent(row.HasBiasUncertaintyPercent, row.BiasUncertaintyPercent)),
        (Words.Say("Limit, %"), row => Percent(row.HasLimitPercent, row.LimitPercent)),
        (Words.Say("Verdict"), row => issue.Verdict(row.Verdict))) with
    { Banded = true };

    private Table Dilution(MethodValidation study) => Table.Of(
        study.Dilution,
        (Words.Say("Compound"), row => Compound(row.Compound)),
        (Words.Say("Material"), row => row.Material),
        (Words.Say("Dilution"), row => Words.Brief(row.Dilution)),
        (Words.Say("Found"), row => Figure(true, row.Mean)),
        (Words.Say("Unit"), row => Words.Unit(row.Unit)),
        (Words.Say("Difference, %"), row => Percent(true, row.DeviationPercent)),
        (Words.Say("Limit, %"), row => Words.Brief(row.LimitPercent)),
        (Words.Say("Verdict"), row => issue.Verdict(row.Verdict))) with
    { Banded = true };

    private string Compound(string name) => Words.Compound(name, method);

    private Cell Figure(bool present, double value, int digits = Issue.Digits) => Words.Digits(present ? value : null, digits);

    private Cell Percent(bool present, double value) => Words.Places(present ? value : null, 2);
}
