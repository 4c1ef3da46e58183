using Congener.Cli.Common;
using Congener.Compliance.V1;
using Congener.Documents.Wording;

namespace Congener.Cli.Validation;

internal static class ComparisonTables
{
    public static List<TextTable> Of(MethodComparison comparison)
    {
        var headings = comparison.Results[0].Values.SelectMany(value => new[] { value.Method, "RSD %", "difference %", "" });
        var detected = comparison.Results.Where(result => !result.Values.All(value => value is { HasValue: true, Value: 0 }));
        return
        [
            new TextTable("Results, where detected", ["name", "compound", "unit", .. headings]).Add(detected, result =>
            [
                ResultWords.Title(result.Name, result.Determination), result.Compound, result.Unit,
                .. result.Values.SelectMany(Cells),
            ]),
            new TextTable(
                "Over all samples", "compound", "method", "results", "pooled RSD %", "mean difference %", "± (95 %)").Add(
                comparison.Compounds.Where(compound => compound.Results > 0),
                row =>
                [
                    row.Compound, row.Method, row.Results, Cell.Of(row.HasRsdPercent, row.RsdPercent, 2),
                    Cell.Of(row.HasMeanDifferencePercent, row.MeanDifferencePercent, 2),
                    Cell.Of(row.HasDifferenceIntervalPercent, row.DifferenceIntervalPercent, 2),
                ]),
            ValidationTables.Batches(comparison.Batches),
            TextTable.Lines("Notes", comparison.Notes),
        ];
    }

    public static TextTable Flat(MethodComparison comparison) =>
        new TextTable(
            "", "name", "determination", "compound", "unit", "method", "value", "rsd_percent", "difference_percent", "remark")
            .Add(comparison.Results.SelectMany(result => result.Values.Select(value => (result, value))), row =>
            [
                row.result.Name, row.result.Determination, row.result.Compound, row.result.Unit, row.value.Method,
                .. Cells(row.value),
            ]);

    private static Cell[] Cells(ComparedValue value) =>
    [
        Cell.Of(value.HasValue, value.Value),
        Cell.Of(value.HasRsdPercent, value.RsdPercent, 2),
        Cell.Of(value.HasDifferencePercent, value.DifferencePercent, 2),
        Vocabulary.English.Remark(value),
    ];
}
