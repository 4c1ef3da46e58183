using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>What the integrator found in one signal.</summary>
/// <param name="Peaks">In order of retention.</param>
/// <param name="Noise">Standard deviation of the quietest baseline, in the signal's unit; 0 for a noiseless signal.</param>
public sealed record PeakTable(IReadOnlyList<Peak> Peaks, double Noise)
{
    /// <summary>Empty where the noise is the same throughout.</summary>
    public IReadOnlyList<NoisePoint> NoiseAlong { get; init; } = [];

    public IReadOnlyList<SignalFloor> Floors { get; init; } = [];

    /// <summary>The noise of a stored table near a time.</summary>
    public static double NoiseAt(PeaksIntegrated table, double timeMin) => NoiseAt(table.NoiseAlong, table.Noise, timeMin);

    public double NoiseAt(double timeMin) => NoiseAt(NoiseAlong, Noise, timeMin);

    private static double NoiseAt(IReadOnlyList<NoisePoint> points, double quiet, double timeMin)
    {
        if (points.Count == 0)
        {
            return quiet;
        }

        int next = 0;
        while (next < points.Count && points[next].TimeMin < timeMin)
        {
            next++;
        }

        var (before, after) = (points[Math.Max(0, next - 1)], points[Math.Min(next, points.Count - 1)]);
        return before.Noise == after.Noise
            ? before.Noise
            : before.Noise + ((after.Noise - before.Noise) * (timeMin - before.TimeMin) / (after.TimeMin - before.TimeMin));
    }
}
