using Congener.Cli.Common;
using Congener.Compliance.V1;

namespace Congener.Cli.Validation;

internal static class ValidationTables
{
    public static List<TextTable> Of(MethodValidation study) =>
    [
        Batches(study.Batches),
        new TextTable(
            "Linearity", "compound", "levels", "from", "to", "unit", "slope", "R²", "least", "worst level %", "Mandel", "verdict")
            .Add(study.Linearity, line =>
            [
                line.Compound, line.Levels, Cell.Of(line.Points[0].Assigned), Cell.Of(line.Points[^1].Assigned), line.Unit,
                Cell.Of(line.Slope), Cell.Of(line.HasRSquared, line.RSquared, 6),
                Cell.Of(line.HasMinRSquared, line.MinRSquared), Cell.Of(line.LargestDeviationPercent, 2),
                !line.HasMandelF ? "" : line.MandelF > line.MandelCriticalF ? "curved" : "straight", Words.Of(line.Verdict),
            ]),
        new TextTable("Limits", "compound", "LOD by noise", "LOQ by noise", "LOD by scatter", "LOQ by scatter", "unit")
            .Add(study.Detection, limits =>
                [limits.Compound, .. Limits(limits).Select(limit => Cell.Of(limit.Value, 2)), limits.Unit]),
        Precision("Repeatability", "determinations", study.Repeatability),
        Precision("Intermediate precision", "days and operators", study.IntermediatePrecision),
        new TextTable(
            "Bias", "compound", "material", "assigned", "found", "unit", "determinations", "bias %", "U %", "limit %", "verdict")
            .Add(study.Bias, bias =>
            [
                bias.Compound, bias.Material, Cell.Of(bias.Assigned), Cell.Of(bias.Mean), bias.Unit, bias.Determinations,
                Cell.Of(bias.BiasPercent, 2), Cell.Of(bias.HasBiasUncertaintyPercent, bias.BiasUncertaintyPercent, 2),
                Cell.Of(bias.HasLimitPercent, bias.LimitPercent, 3), Words.Of(bias.Verdict),
            ]),
        new TextTable(
            "Robustness to dilution", "compound", "material", "dilution", "found", "unit", "deviation %", "limit %", "verdict")
            .Add(study.Dilution, step =>
            [
                step.Compound, step.Material, Cell.Of(step.Dilution), Cell.Of(step.Mean), step.Unit,
                Cell.Of(step.DeviationPercent, 2), Cell.Of(step.LimitPercent), Words.Of(step.Verdict),
            ]),
        TextTable.Lines("Notes", study.Notes),
    ];

    /// <summary>A row for the leading figure of each study.</summary>
    public static TextTable Flat(MethodValidation study) =>
        new TextTable("", "figure", "compound", "material", "dilution", "observed", "limit", "unit", "verdict")
            .Add(study.Linearity, line =>
            [
                "linearity", line.Compound, "", "", Cell.Of(line.HasRSquared, line.RSquared),
                Cell.Of(line.HasMinRSquared, line.MinRSquared), "R²", Words.Of(line.Verdict),
            ])
            .Add(
                study.Detection.SelectMany(limits =>
                    Limits(limits).Where(limit => limit.Value is not null).Select(limit => (limits, limit))),
                row => [row.limit.Name, row.limits.Compound, "", "", Cell.Of(row.limit.Value), "", row.limits.Unit, ""])
            .Add(study.Repeatability, precision => FlatRow("repeatability", precision))
            .Add(study.IntermediatePrecision, precision => FlatRow("intermediate precision", precision))
            .Add(study.Bias, bias =>
            [
                "bias", bias.Compound, bias.Material, "", Cell.Of(bias.BiasPercent),
                Cell.Of(bias.HasLimitPercent, bias.LimitPercent), "%", Words.Of(bias.Verdict),
            ])
            .Add(study.Dilution, step =>
            [
                "dilution", step.Compound, step.Material, Cell.Of(step.Dilution), Cell.Of(step.DeviationPercent),
                Cell.Of(step.LimitPercent), "%", Words.Of(step.Verdict),
            ]);

    public static TextTable Batches(IEnumerable<StudiedBatch> batches) =>
        new TextTable("Batches", "batch", "name", "method", "instrument", "date", "").Add(batches, batch =>
            [batch.BatchId, batch.Name, batch.Method, batch.Instrument, batch.Date, batch.Simulated ? "SIMULATED" : ""]);

    private static TextTable Precision(string title, string groups, IEnumerable<PrecisionStudy> studies) =>
        new TextTable(
            title, "compound", "material", "mean", "unit", "injections", groups, "RSD %", "stated %", "limit %", "verdict")
            .Add(studies, study =>
            [
                study.Compound, study.Material, Cell.Of(study.Mean), study.Unit, study.Injections, study.Groups,
                Cell.Of(study.RsdPercent, 2), Cell.Of(study.HasStatedRsdPercent, study.StatedRsdPercent, 2),
                Cell.Of(study.HasLimitPercent, study.LimitPercent, 2), Words.Of(study.Verdict),
            ]);

    private static Cell[] FlatRow(string figure, PrecisionStudy study) =>
    [
        figure, study.Compound, study.Material, "", Cell.Of(study.RsdPercent), Cell.Of(study.HasLimitPercent, study.LimitPercent),
        "%", Words.Of(study.Verdict),
    ];

    private static (string Name, double? Value)[] Limits(DetectionStudy limits) =>
    [
        ("LOD by noise", limits.HasNoiseDetectionLimit ? limits.NoiseDetectionLimit : null),
        ("LOQ by noise", limits.HasNoiseQuantitationLimit ? limits.NoiseQuantitationLimit : null),
        ("LOD by scatter", limits.HasScatterDetectionLimit ? limits.ScatterDetectionLimit : null),
        ("LOQ by scatter", limits.HasScatterQuantitationLimit ? limits.ScatterQuantitationLimit : null),
    ];
}
