using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>What the integrator found in one signal.</summary>
/// <param name="Peaks">In order of retention.</param>
/// <param name="Noise">Standard deviation of the baseline, in the signal's unit; 0 for a noiseless signal.</param>
public sealed record PeakTable(IReadOnlyList<Peak> Peaks, double Noise);
