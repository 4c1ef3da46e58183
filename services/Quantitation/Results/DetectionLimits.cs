using Congener.Calibration.V1;
using Congener.Metrology.Units;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Results;

/// <summary>
/// Limits of detection and quantitation: from the noise near the compound where there is a trace, else from the lowest standard.
/// </summary>
internal static class DetectionLimits
{
    // Of the lowest standard: 0.5 mg/L AA under one of 250. Its scatter may raise that, to ten times at most.
    private const double Slight = 0.002, MostSlight = 0.02;

    // The same under typed factors, in mg/L AA and in mg/L.
    private const double SlightInAlcohol = 0.5, SlightInLiquid = 0.2;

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

        result.SlightDifference =
            result.LimitBasis == LimitBasis.Noise
                ? result.QuantitationLimit
                : WithoutTrace(result, factor, readings[0], perLevel);
    }

    private static double WithoutTrace(Result result, Factor factor, Reading reading, double perLevel)
    {
        if (factor.Points.Count == 0)
        {
            var mgPerL = reading.Replicate.Basis == Basis.Alcohol ? SlightInAlcohol : SlightInLiquid;
            return mgPerL / reading.Replicate.Vial.MgPerLevel * reading.PerLevel ?? 0;
        }

        var lowest = perLevel * factor.Points.Min(point => point.Level);
        return Math.Clamp(result.DetectionLimit, Slight * lowest, MostSlight * lowest);
    }
}
