using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.History;
using Congener.Compliance.Renewals;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Assessments;

/// <summary>Everything that a batch is judged by.</summary>
/// <param name="Injections">One for each row of the batch.</param>
/// <param name="Determinations">In the order of injection.</param>
public sealed record AssessmentInput(
    string BatchId,
    Batch Batch,
    MethodDefinition Method,
    IReadOnlyList<IdentifiedInjection> Injections,
    CalibrationRecord Calibration,
    IReadOnlyList<Determination> Determinations)
{
    /// <summary>The batch's place among the lab's submissions.</summary>
    public long Submission { get; init; }

    /// <summary>When each injection came on record. Without them, no date is known to be in the future.</summary>
    public IReadOnlyList<DateTimeOffset> Arrivals { get; init; } = [];

    public LabHistory History { get; init; } = new();

    /// <summary>Those that its categories select.</summary>
    public IReadOnlyList<Specification> Specifications { get; init; } = [];

    public CheckRules Rules => Method.Checks ?? new CheckRules();

    public Timeline Timeline => new(Batch, Injections, Arrivals);

    /// <summary>Of the batch that holds the standards. Absent where that is another, and was not read.</summary>
    public Timeline? CalibrationTimeline => Calibration.BatchId == BatchId ? Timeline : History.CalibrationSource?.Timeline;

    /// <summary>What a solution was assigned after the blank correction.</summary>
    public Content? Assigned(string solution, string compound) => Calibration.Solutions
        .FirstOrDefault(one => one.Name == solution)?.Contents.FirstOrDefault(content => content.Compound == compound);
}
