using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Metrology;
using Congener.Quantitation.V1;

namespace Congener.Cli.Analyses;

internal static class ResultTables
{
    public static string Title(string name, string determination) =>
        determination.Length > 0 ? $"{name} ({determination})" : name;

    /// <summary>For a person: each sample is named once, and its sums follow its compounds.</summary>
    public static TextTable Of(Analysis analysis, Role role, string title)
    {
        var table = new TextTable(title, "name", "compound", "result", "unit", "replicates", "RSD %", "U (GUM)", "LOQ", "");
        foreach (var sample in analysis.Results.Concat(analysis.Sums).Where(result => result.Role == role).GroupBy(Title))
        {
            table.Add(sample.Index(), row =>
            [
                row.Index == 0 ? sample.Key : "",
                row.Item.Compound,
                new Cell(row.Item.Reported, AlignRight: true),
                row.Item.Reported.Any(char.IsAsciiDigit) ? row.Item.Unit : "",
                row.Item is { Value: > 0, Replicates.Count: > 1 } ? Replicates(row.Item) : "",
                Cell.Of(row.Item.HasRsdPercent, row.Item.RsdPercent, 2),
                new Cell(Expanded(row.Item.Budget), AlignRight: true),
                Cell.Of(row.Item.HasQuantitationLimit, row.Item.QuantitationLimit, 2),
                Remark(row.Item),
            ]);
        }

        return table;
    }

    /// <summary>For a program: a row for each result, unrounded.</summary>
    public static TextTable Flat(Analysis analysis) =>
        new TextTable("", "name", "role", "determination", "compound", "value", "unit", "reported", "replicates", "blocked")
            .Add(analysis.Results.Concat(analysis.Sums), result =>
            [
                result.Name, Words.Of(result.Role), result.Determination, result.Compound, Cell.Of(result.HasValue, result.Value),
                result.Unit, result.Reported, string.Join(' ', result.Replicates.Select(value => CsvText.Of(value))),
                result.Blocked,
            ]);

    public static IEnumerable<string> Blocked(Analysis analysis) => analysis.Results.Where(result => result.Blocked.Length > 0)
        .Select(result => $"{Title(result)}: {result.Blocked}").Distinct();

    public static TextTable Budgets(Analysis analysis)
    {
        var results = analysis.Results.Where(result => result.Budget is not null).ToList();
        var sources = results.SelectMany(result => result.Budget.Shares).Select(share => share.Source)
            .Distinct().Order().ToList();
        ColumnName[] headings = ["name", "compound", "U (k = 2)", .. sources.Select(source => Words.Of(source)), "lacks"];
        return new TextTable("Uncertainty budgets, in % of the variance", headings).Add(results, result =>
        [
            Title(result), result.Compound, Cell.Of(result.Budget.Expanded, 2),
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

    private static string Title(Result result) => Title(result.Name, result.Determination);

    private static string Replicates(Result result) => string.Join(
        "  ", result.Replicates.Select(value => Rounding.ToPlaces(value, Math.Max(0, Rounding.Places(result.Value, 4)))));

    // A budget that lacks a source is a lower bound.
    private static string Expanded(UncertaintyBudget? budget) =>
        budget is { Expanded: > 0 } ? (budget.Lacks.Count > 0 ? "≥ " : "") + Rounding.ToDigits(budget.Expanded, 2) : "";

    private static Cell Share(UncertaintyBudget budget, UncertaintySource source)
    {
        var own = budget.Shares.FirstOrDefault(share => share.Source == source);
        return new(own is null ? "" : Rounding.ToPlaces(own.Percent, 1), null, true);
    }

    private static string Remark(Result result) =>
        result.OutOfControl ? "out of control"
        : result is { HasValue: true, MissingTerms.Count: > 0 } ? $"without {string.Join(", ", result.MissingTerms)}"
        : "";
}
