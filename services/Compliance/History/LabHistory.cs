using Congener.Acquisition.V1;
using Congener.Compliance.Renewals;
using Congener.Compliance.Uncertainties;
using Congener.Compliance.V1;
using Congener.Metrology.Uncertainty;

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

    /// <summary>Absent where the batch makes its own calibration.</summary>
    public CalibrationSource? CalibrationSource { get; init; }

    /// <summary>Absent where the instrument is not on record.</summary>
    public Instrument? Instrument { get; init; }

    /// <summary>The lab's own U under the batch's method, for each compound that has enough evidence.</summary>
    public IReadOnlyDictionary<string, LearntUncertainty> Uncertainties { get; init; } =
        new Dictionary<string, LearntUncertainty>();

    /// <summary>Absent where the instrument's detector has no proof of linearity.</summary>
    public DetectorLimits? Detector { get; init; }

    /// <summary>The part that an assessment keeps on its own record.</summary>
    public static LabHistory Recorded(BatchAssessed assessed) =>
        new() { Uncertainties = OwnUncertainties.FromRecord(assessed.OwnUncertainties), Detector = assessed.Detector };

    /// <summary>The lab's own expanded uncertainty of a result, in its unit. Null until it has one at that content.</summary>
    public double? OwnUncertainty(string compound, double value) =>
        Uncertainties.TryGetValue(compound, out var learnt) ? learnt.At(value) : null;
}
