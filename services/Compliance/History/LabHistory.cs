using Congener.Acquisition.V1;
using Congener.Compliance.V1;

namespace Congener.Compliance.History;

/// <summary>The little that a batch needs of what the lab did before it. Every list is oldest first.</summary>
public sealed record LabHistory
{
    /// <summary>The latest determinations under the batch's method that share a sample_id with it.</summary>
    public IReadOnlyList<ResultAssessed> SameSamples { get; init; } = [];

    /// <summary>The latest controls of its instrument and method.</summary>
    public IReadOnlyList<ResultAssessed> Controls { get; init; } = [];

    /// <summary>The latest calibrations and periodic checks of its instrument and method.</summary>
    public IReadOnlyList<DutyDone> Duties { get; init; } = [];

    /// <summary>The latest days on which its instrument had injections.</summary>
    public IReadOnlyList<string> WorkingDays { get; init; } = [];

    /// <summary>Absent where the instrument is not on record.</summary>
    public Instrument? Instrument { get; init; }
}
