using Congener.Acquisition.V1;
using Congener.Calibration.V1;
using Congener.Compliance.V1;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Quantitation.V1;

namespace Congener.Compliance.Validation;

/// <summary>A finished batch, as a study reads it.</summary>
/// <param name="Injections">One for each row of the batch.</param>
public sealed record WorkedBatch(
    string Id,
    Batch Batch,
    MethodDefinition Method,
    IReadOnlyList<IdentifiedInjection> Injections,
    CalibrationRecord Calibration,
    IReadOnlyList<Determination> Determinations)
{
    public StudiedBatch Summary => new()
    {
        BatchId = Id,
        Name = Batch.Name,
        Method = Method.Name,
        MethodRevision = Method.Revision,
        Instrument = Batch.Instrument,
        Date = Determinations.Max(one => one.Date),
        Simulated = Determinations.Any(one => one.Provenance.Simulated),
    };

    /// <summary>Every single injection's value, for each compound that has a result.</summary>
    internal IEnumerable<Finding> Findings =>
        from determination in Determinations
        from result in determination.Results
        where result.HasValue
        let measured = determination.Injections.Where(number => Injections[number - 1].Find(result.Compound) is not null)
        from replicate in measured.Zip(result.Replicates)
        select new Finding(this, determination, result, Batch.Injections[replicate.First - 1], replicate.Second);
}

/// <summary>One compound's value in one injection.</summary>
internal sealed record Finding(WorkedBatch Batch, Determination Determination, Result Result, Injection Row, double Value)
{
    /// <summary>What was injected. Only a sample_id joins batches, and a spiked portion is a material of its own.</summary>
    public (string Name, string BatchId, bool Spiked) Material => Determination.SampleId.Length > 0
        ? (Determination.SampleId, "", Row.SpikeOf.Length > 0)
        : (Determination.Name, Batch.Id, Row.SpikeOf.Length > 0);

    /// <summary>Tells the determinations of a series apart.</summary>
    public (string BatchId, string DeterminationId) Occasion => (Batch.Id, Determination.Id);

    /// <summary>Absent for a sample, for a solution without the compound, and for one whose spirit has no blank.</summary>
    public Content? Assigned => !Row.NamesSolution || Row.SpikeOf.Length > 0
        ? null
        : Batch.Calibration.Solutions.FirstOrDefault(solution => solution.Name == Row.Name && solution.UnknownSpirits.Count == 0)
            ?.Contents.FirstOrDefault(content => content.Compound == Result.Compound && content.Value > 0);
}
