using Congener.Calibration.V1;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;

namespace Congener.Cli.Analyses;

internal static class CalibrationTables
{
    public static TextTable Factors(Analysis analysis, DoubtList doubts)
    {
        var own = analysis.CalibrationBatchId == analysis.BatchId;
        var title = own ? "Calibration" : $"Calibration of batch {analysis.CalibrationBatchId}";
        return new TextTable(title, "compound", "factor", "", "intercept", "u %", "RSD %", "from").Add(analysis.Factors, factor =>
        [
            factor.Compound,
            new Cell(factor.HasValue ? Rounding.ToDigits(factor.Value, 5) : "", AlignRight: true),
            doubts.Mark(Vocabulary.English, factor).ToUpperInvariant(),
            Cell.Of(factor.Intercept != 0, factor.Intercept),
            Cell.Of(factor.StandardUncertainty > 0, 100 * factor.StandardUncertainty / factor.Value, 2),
            Cell.Of(factor.HasRsdPercent, factor.RsdPercent, 2),
            !factor.HasValue ? factor.Blocked
                : factor.Typed ? "typed in"
                : $"{Words.Count(factor.Points.Count, "injection")} of "
                    + string.Join(", ", factor.Points.Select(point => point.Solution).Distinct()),
        ]);
    }

    public static TextTable Brackets(Analysis analysis, DoubtList doubts) =>
        new TextTable("Bracketed factors, which the results use", "compound", "between injections", "factor", "", "RSD %").Add(
            analysis.Factors.SelectMany(factor => factor.Brackets, (factor, bracket) => (factor.Compound, Of: bracket)),
            row =>
            [
                row.Compound, FormattableString.Invariant($"{row.Of.AfterInjection} and {row.Of.BeforeInjection}"),
                new Cell(row.Of.Factor.HasValue ? Rounding.ToDigits(row.Of.Factor.Value, 5) : "", AlignRight: true),
                doubts.Mark(Vocabulary.English, row.Of.Factor).ToUpperInvariant(),
                Cell.Of(row.Of.Factor.HasRsdPercent, row.Of.Factor.RsdPercent, 2),
            ]);

    /// <summary>Each blank's approximations on one line, as far as they differ in five digits.</summary>
    public static TextTable BlankCorrection(Analysis analysis) =>
        new TextTable("Blank correction", "compound", "blank", "share %", "approximations", "unit").Add(Blanks(analysis), row =>
        [
            row.Correction.Compound, row.Blank, Cell.Of(100 * row.Correction.Share, 3),
            string.Join(" → ", row.Correction.Approximations
                .Select(step => Rounding.Brief(step.Blanks.GetValueOrDefault(row.Blank), 5)).Distinct()),
            row.Correction.Unit,
        ]);

    public static TextTable Approximations(Analysis analysis) =>
        new TextTable("Blank correction", "compound", "step", "factor", "blanks", "standards", "unit").Add(
            analysis.BlankCorrections.SelectMany(correction => correction.Approximations.Select(step => (correction, step))),
            row =>
            [
                row.correction.Compound, row.step.Step, Cell.Of(row.step.Factor, 7), Contents(row.step.Blanks),
                Contents(row.step.Standards), row.correction.Unit,
            ]);

    /// <summary>Compounds down, solutions across.</summary>
    public static TextTable Solutions(Analysis analysis)
    {
        var names = analysis.Solutions.Select(content => content.Name).Distinct().ToList();
        return new TextTable("Solutions, as assigned", ["compound", .. names, "unit"]).Add(
            analysis.Solutions.GroupBy(content => (content.Compound, content.Unit)),
            contents =>
            [
                contents.Key.Compound,
                .. names.Select(name =>
                    Cell.Of(contents.FirstOrDefault(content => content.Name == name && content.HasValue)?.Value, 5)),
                contents.Key.Unit,
            ]);
    }

    private static IEnumerable<(BlankCorrection Correction, string Blank)> Blanks(Analysis analysis) =>
        from correction in analysis.BlankCorrections
        where correction.Approximations.Count > 0
        from blank in correction.Approximations[^1].Blanks
        where blank.Value > 0
        select (correction, blank.Key);

    private static string Contents(IEnumerable<KeyValuePair<string, double>> bySolution) =>
        string.Join(", ", bySolution.Select(content => $"{content.Key} {Rounding.Brief(content.Value, 7)}"));
}
