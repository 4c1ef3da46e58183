using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.History;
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

    public LabHistory History { get; init; } = new();

    /// <summary>Those that its categories select.</summary>
    public IReadOnlyList<Specification> Specifications { get; init; } = [];

    public CheckRules Rules => Method.Checks ?? new CheckRules();

    /// <summary>What a solution was assigned after the blank correction.</summary>
    public Content? Assigned(string solution, string compound) => Calibration.Solutions
        .FirstOrDefault(one => one.Name == solution)?.Contents.FirstOrDefault(content => content.Compound == compound);
}
