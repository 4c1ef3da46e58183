using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>
/// Limits of detection and quantitation: from the run's own noise where there is a trace, else from the line's scatter.
/// </summary>
internal static class DetectionLimits
{
    public static void Set(Result result, IReadOnlyList<Reading> readings)
    {
        var factor = readings[0].Factor;
        if (factor.HasAreaPerNoiseS && readings.All(reading => reading.Replicate.Peaks.Noise > 0))
        {
            var atNoise = readings.Max(reading => factor.Value * factor.AreaPerNoiseS * reading.Replicate.Peaks.Noise
                / reading.Replicate.Peaks.ReferenceArea(reading.Replicate.Method) * reading.PerLevel);
            (result.DetectionLimit, result.QuantitationLimit, result.LimitBasis) = (3 * atNoise, 10 * atNoise, LimitBasis.Noise);
        }
        else if (factor.LevelScatter > 0)
        {
            var scatter = factor.LevelScatter * readings.Max(reading => reading.PerLevel);
            (result.DetectionLimit, result.QuantitationLimit, result.LimitBasis) =
                (3.3 * scatter, 10 * scatter, LimitBasis.Scatter);
        }
    }
}
