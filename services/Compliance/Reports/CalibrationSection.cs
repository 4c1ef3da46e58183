using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Documents.Model;
using Congener.Documents.Plots;
using Congener.Documents.Wording;
using Congener.Methods.V1;

namespace Congener.Compliance.Reports;

/// <summary>The factors, the blank correction that led to them, and what the solutions were found to hold.</summary>
internal static class CalibrationSection
{
    private const int FactorDigits = 5, LevelsForPlot = 3;

    public static IEnumerable<Block> Of(ReportedBatch batch)
    {
        if (batch.Content.Calibration is not { } calibration || batch.Analysis.Factors.Count == 0)
        {
            return [];
        }

        var words = batch.Words;
        var own = calibration.BatchId == batch.Analysis.BatchId;

        // Without a date on a standard's row, the calibration bears the day of submission, which is no date of testing.
        var dated = !own || batch.Content.Batch.Injections.Any(row => row is { Role: Role.Standard, Date.Length: > 0 });
        var facts = new Facts(
            (words.Say("Date of calibration"), dated ? words.Date(calibration.Date) : ""),
            (words.Say("Made in batch"), own ? "" : calibration.BatchId),
            (words.Say("Internal standard"), batch.Method.Reference == Reference.None
                ? words.Say("none: external standard")
                : batch.Compound(calibration.ReferenceCompound)));
        return
        [
            facts, Factors(batch), Brackets(batch), .. BlankCorrection(batch), Solutions(batch, calibration), .. Lines(batch),
        ];
    }

    private static Table Factors(ReportedBatch batch)
    {
        var words = batch.Words;
        return Table.Of(
            batch.Analysis.Factors,
            (words.Say("Compound"), factor => batch.Compound(factor.Compound)),
            (words.Say("Response factor"), factor => words.Digits(factor.HasValue ? factor.Value : null, FactorDigits)),
            (words.Say("Intercept"), factor => words.Digits(factor.Intercept != 0 ? factor.Intercept : null, Issue.Digits)),
            ("u, %", factor =>
                words.Digits(factor.StandardUncertainty > 0 ? 100 * factor.StandardUncertainty / factor.Value : null, 2)),
            (words.Say("RSD, %"), factor => words.Places(factor.HasRsdPercent ? factor.RsdPercent : null, 2)),
            (words.Say("Injections"), factor => words.Brief(factor.Points.Count > 0 ? factor.Points.Count : null)),
            (words.Say("Standards"), factor => !factor.HasValue ? batch.Noted(factor.Blocked)
                : factor.Typed ? words.Say("given by the laboratory")
                : string.Join(", ", factor.Points.Select(point => point.Solution).Distinct())),
            (words.Say("Remark"), factor => new Cell(batch.Doubts.Mark(words, factor)) { Strong = true, Tone = Tone.Doubtful }));
    }

    private static Table Brackets(ReportedBatch batch)
    {
        var words = batch.Words;
        var table = Table.Of(
            batch.Analysis.Factors.SelectMany(factor => factor.Brackets, (factor, bracket) => (factor.Compound, Bracket: bracket))
                .OrderBy(row => row.Bracket.AfterInjection),
            (words.Say("Injections"),
                row => words.Say("Between injections {0} and {1}", row.Bracket.AfterInjection, row.Bracket.BeforeInjection)),
            (words.Say("Compound"), row => batch.Compound(row.Compound)),
            (words.Say("Response factor"),
                row => words.Digits(row.Bracket.Factor.HasValue ? row.Bracket.Factor.Value : null, FactorDigits)),
            (words.Say("RSD, %"),
                row => words.Places(row.Bracket.Factor.HasRsdPercent ? row.Bracket.Factor.RsdPercent : null, 2)),
            (words.Say("Remark"), row => new Cell(batch.Doubts.Mark(words, row.Bracket.Factor)) { Tone = Tone.Doubtful }));
        return table with { Caption = words.Say("Bracketed factors, which the results use"), Banded = true };
    }

    private static IEnumerable<Block> BlankCorrection(ReportedBatch batch)
    {
        var words = batch.Words;
        var rows =
            from correction in batch.Analysis.BlankCorrections
            where correction.Approximations.Count > 0
            from blank in correction.Approximations[^1].Blanks.OrderBy(blank => blank.Key, StringComparer.Ordinal)
            where blank.Value > 0
            select (Correction: correction, Steps: correction.Approximations, Blank: blank.Key, Content: blank.Value);
        var table = Table.Of(
            rows,
            (words.Say("Compound"), row => batch.Compound(row.Correction.Compound)),
            (words.Say("Blank"), row => row.Blank),
            (words.Say("Approximations"), row => new Cell(string.Join(
                " → ", row.Steps.Select(step => words.Brief(step.Blanks.GetValueOrDefault(row.Blank), Issue.Digits).Text)
                    .Distinct()))
            { Tone = Tone.Quiet }),
            (words.Say("Content"), row => words.Digits(row.Content, Issue.Digits)),
            (words.Say("Unit"), row => words.Unit(row.Correction.Unit)),
            (words.Say("Factor before"), row => words.Digits(row.Steps[0].Factor, FactorDigits)),
            (words.Say("Factor after"), row => words.Digits(row.Steps[^1].Factor, FactorDigits)));
        return table.Rows.Count == 0
            ? [new Paragraph(words.Say("The standards were not corrected for a blank, or the blank held nothing."), Small: true)]
            :
            [
                table with { Caption = words.Say("Blank correction") },
                new Paragraph(
                    words.Say(
                        "The impurities of the spirit that the standards are made on are found by successive approximation, "
                        + "and added to the standards' contents."),
                    Small: true),
            ];
    }

    private static Table Solutions(ReportedBatch batch, CalibrationRecord calibration)
    {
        var words = batch.Words;
        var used = calibration.Factors.SelectMany(factor => factor.Points).Select(point => point.Solution)
            .Concat(batch.Analysis.Determinations.Where(one => one.Role != Role.Sample).Select(one => one.Name))
            .ToHashSet();
        var contents = batch.Analysis.Solutions.Where(content => content.Value > 0 && used.Contains(content.Name))
            .Concat(calibration.Solutions.SelectMany(solution => solution.AddedStandard(calibration.ReferenceCompound))).ToList();
        var table = Table.Of(
            contents,
            (words.Say("Solution"), content => content.Name),
            (words.Say("Compound"), content => batch.Compound(content.Compound)),
            (words.Say("Content"), content => words.Digits(content.Value, Issue.Digits)),
            ($"U ({words.Coverage(contents.Select(content => content.Uncertainty))})",
                content => words.Expanded(content.Uncertainty)),
            (words.Say("Unit"), content => words.Unit(content.Unit)));
        return table.BandedIfItHelps() with { Caption = words.Say("Assigned contents of the solutions") };
    }

    private static IEnumerable<Figure> Lines(ReportedBatch batch)
    {
        var words = batch.Words;
        var (x, y) = batch.Method.Reference == Reference.None
            ? (words.Say("Area"), words.Unit("mg/L"))
            : (words.Say("Ratio of areas"), words.Say("Ratio of masses"));
        return batch.Analysis.Factors
            .Where(factor => factor.HasValue && factor.Points.DistinctBy(point => point.Solution).Count() >= LevelsForPlot)
            .Select(factor => new LinePlot(
                batch.Compound(factor.Compound), x, y, [.. factor.Points.Select(point => new Point(point.Response, point.Level))],
                factor.Value, factor.Intercept))
            .Chunk(LinePlot.SideBySide)
            .Select(plots => new Figure(
                LinePlot.Row(plots, words.Language),
                words.Say("Calibration line: {0}", string.Join("; ", plots.Select(plot => plot.Title)))));
    }
}
