using Congener.Calibration.V1;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>
/// Limits of detection and quantitation: from the noise near the compound where there is a trace, else from the lowest standard.
/// </summary>
internal static class DetectionLimits
{
    // Of the lowest standard. It stands in for the limit of quantitation: 0.5 mg/L AA under a standard of 250.
    private const double Slight = 0.002;

    public static void Set(Result result, Factor factor, IReadOnlyList<Reading> readings)
    {
        var perLevel = readings.Max(reading => reading.PerLevel);
        if (factor.HasAreaPerNoiseS && readings.All(reading => reading.Replicate.Peaks.Noise > 0))
        {
            var atNoise = readings.Max(
                reading => factor.AreaPerNoiseS * reading.Replicate.Peaks.NoiseNear(reading.Peak) * reading.PerArea);
            (result.DetectionLimit, result.QuantitationLimit, result.LimitBasis) = (3 * atNoise, 10 * atNoise, LimitBasis.Noise);
        }
        else if (factor.LevelScatter > 0)
        {
            var scatter = factor.LevelScatter * perLevel;
            (result.DetectionLimit, result.QuantitationLimit, result.LimitBasis) =
                (3.3 * scatter, 10 * scatter, LimitBasis.Scatter);
        }

        result.SlightDifference = result.HasQuantitationLimit
            ? result.QuantitationLimit
            : Slight * perLevel * (factor.Points.Min(point => (double?)point.Level) ?? 0);
    }
}
