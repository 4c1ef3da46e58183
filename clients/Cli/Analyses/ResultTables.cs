using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Cli.Analyses;

internal static class ResultTables
{
    private static Vocabulary English => Vocabulary.English;

    /// <summary>For a person: each sample is named once, and its sums follow its compounds.</summary>
    public static TextTable Of(Analysis analysis, DoubtList doubts, Role role, string title)
    {
        var table = new TextTable(
            title, "name", "compound", "result", "unit", "", "± from", "replicates", "RSD %", "U (GUM)", "LOQ", "");
        foreach (var sample in analysis.Results.Concat(analysis.Sums).Where(result => result.Role == role).GroupBy(Title))
        {
            table.Add(sample.Index(), row =>
            [
                row.Index == 0 ? sample.Key : "",
                row.Item.Compound,
                new Cell(row.Item.Reported, AlignRight: true),
                row.Item.HasUnit() ? row.Item.Unit : "",
                doubts.Mark(English, row.Item).ToUpperInvariant(),
                English.Basis(row.Item),
                row.Item is { Value: > 0, Replicates.Count: > 1 } && row.Item.ShowsFigures() ? Replicates(row.Item) : "",
                Cell.Of(row.Item.HasRsdPercent && row.Item.ShowsFigures(), row.Item.RsdPercent, 2),
                new Cell(English.Uncertainty(analysis.BudgetBeside(row.Item)), AlignRight: true),
                Cell.Of(row.Item.HasQuantitationLimit, row.Item.QuantitationLimit, 2),
                English.Remark(row.Item),
            ]);
        }

        return table;
    }

    /// <summary>For a program: a row for each result, unrounded.</summary>
    public static TextTable Flat(Analysis analysis) => new TextTable(
        "", "name", "role", "determination", "compound", "value", "unit", "reported", "replicates", "blocked", "doubts",
        "doubt codes", "standing", "uncertainty", "uncertainty basis", "quantitation limit").Add(
        analysis.Results.Concat(analysis.Sums),
        result =>
        [
            result.Name, Words.Of(result.Role), result.Determination, result.Compound,
            Cell.Of(result.ShowsFigures(), result.Value), result.Unit, result.Reported,
            result.Standing == Standing.BelowQuantitation ? "" : string.Join(' ', result.Replicates.Select(CsvText.Of)),
            result.Blocked, English.ExplainEach(result.Doubts),
            string.Join(' ', result.Doubts.Select(doubt => doubt.Code).Distinct()), Words.Of(result.Standing),
            Cell.Of(result.ReportedUncertainty()), English.Basis(result),
            Cell.Of(result.HasQuantitationLimit, result.QuantitationLimit),
        ]);

    public static IEnumerable<string> Blocked(Analysis analysis) =>
        English.Blocked(analysis.Results.Where(result => result.Role != Role.Wash)).Select(cause =>
            $"{Title(cause.First)}{(cause.Compounds.Length > 0 ? ", " : "")}{cause.Compounds}: {cause.First.Blocked}");

    public static IEnumerable<string> Fitted(Analysis analysis) =>
        from one in analysis.Determinations
        let compounds = English.Fitted(analysis, one)
        where compounds.Length > 0
        from line in DoubtTables.Wrapped($"{ResultWords.Title(one.Name, one.Determination_)}: {compounds}")
        select line;

    public static IEnumerable<string> Withheld(Analysis analysis) => analysis.Determinations
        .Where(one => one.StrengthDoubt is not null)
        .Select(one => $"{ResultWords.Title(one.Name, one.Determination_)}: {English.Withheld(analysis, one)}")
        .SelectMany(DoubtTables.Wrapped);

    public static TextTable Washes(Analysis analysis)
    {
        var table = new TextTable($"Washes: {English.HowCarriedOver()}", "wash", "compound", "carried over", "unit");
        foreach (var wash in English.CarryOver(analysis).GroupBy(row => row.Wash))
        {
            table.Add(wash.Index(), row =>
                [row.Index == 0 ? wash.Key : "", row.Item.Compound, new Cell(row.Item.Content, AlignRight: true), row.Item.Unit]);
        }

        return table;
    }

    /// <summary>What this batch's own evidence gives. The reported U is the largest that applies, and may be another.</summary>
    public static TextTable Budgets(Analysis analysis)
    {
        var results = analysis.Results.Where(result => result.Budget is not null).ToList();
        var sources = results.SelectMany(result => result.Budget.Shares).Select(share => share.Source)
            .Distinct().Order().ToList();
        ColumnName[] headings =
            ["name", "compound", "budget's U", "k", "freedom", .. sources.Select(source => Words.Of(source)), "lacks"];
        return new TextTable("Uncertainty budgets, in % of the variance", headings).Add(results, result =>
        [
            Title(result), result.Compound,
            new Cell(English.Uncertainty(result.Budget.Expanded), result.Budget.Expanded, AlignRight: true),
            Cell.Of(result.Budget.Coverage(), 3),
            Cell.Of(result.Budget.HasDegreesOfFreedom, result.Budget.DegreesOfFreedom, 2),
            .. sources.Select(source => Share(result.Budget, source)),
            string.Join(", ", result.Budget.Lacks),
        ]);
    }

    public static TextTable UnknownPeaks(Analysis analysis) =>
        new TextTable("Unknown peaks", "injection", "min", "area", "S/N").Add(
            analysis.Injections.SelectMany(injection => injection.UnknownPeaks.Select(peak => (injection.Injection, Peak: peak))),
            row =>
            [
                row.Injection, Cell.Of(row.Peak.RetentionMin), Cell.Of(row.Peak.Area),
                Cell.Of(row.Peak.HasSignalToNoise, row.Peak.SignalToNoise, 2),
            ]);

    private static string Title(Result result) => ResultWords.Title(result.Name, result.Determination);

    private static string Replicates(Result result) => string.Join(
        "  ", result.Replicates.Select(value => Rounding.ToPlaces(value, Math.Max(0, Rounding.Places(result.Value, 4)))));

    private static Cell Share(UncertaintyBudget budget, UncertaintySource source)
    {
        var own = budget.Shares.FirstOrDefault(share => share.Source == source);
        return new(own is null ? "" : Rounding.ToPlaces(own.Percent, 1), null, true);
    }
}
