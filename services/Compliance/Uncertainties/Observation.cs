using Congener.Compliance.V1;

namespace Congener.Compliance.Uncertainties;

/// <summary>One compound in one control, spike, pair or proficiency round.</summary>
internal sealed record Observation(QualityMeasurement From, QualityFinding Finding)
{
    public EvidenceKind Kind => From.Kind;

    public double Level => Finding.Level;

    public double DeviationPercent => Finding.DeviationPercent;

    public static Observation Of(ProficiencyEntry entry) => new(
        new() { Kind = EvidenceKind.Proficiency, Name = entry.Result.Round, Date = entry.Result.Date },
        new()
        {
            Compound = entry.Result.Compound,
            Unit = entry.Result.Unit,
            Level = entry.Result.Assigned,
            DeviationPercent = entry.BiasPercent,
            ReferencePercent = entry.ReferencePercent,
        });

    /// <summary>The measurement without its marks and its other compounds.</summary>
    public QualityMeasurement Shown() => new()
    {
        Kind = Kind,
        BatchId = From.BatchId,
        Name = From.Name,
        Date = From.Date,
        CalibrationBatchId = From.CalibrationBatchId,
        Findings = { Finding },
    };
}
