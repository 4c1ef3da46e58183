using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Doubts;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.Factors;

/// <summary>A factor from standards, with its points and the figures that describe them.</summary>
internal static class MeasuredFactor
{
    // Percent. A few injections can agree by luck, and small peaks are not repeated better than this.
    private const double LeastRsd = 1;

    public static Factor Of(
        string compound, Estimate final, MethodDefinition method, Propagation propagation, BlankDoubts blankDoubts)
    {
        var line = final.Lines[compound];
        var factor = new Factor
        {
            Compound = compound,
            Value = line.Slope,
            Intercept = line.Intercept,
            Points =
            {
                line.Points.Select(point => new CalibrationPoint
                {
                    Injection = point.Seen.Injection.Injection,
                    Solution = point.Seen.Solution,
                    Response = point.Response,
                    Level = point.Level,
                    ResidualPercent = 100 * ((line.LevelAt(point.Response) / point.Level) - 1),
                }),
            },
        };
        factor.Doubts.AddRange(line.Points.SelectMany(point => point.Seen.Injection.DoubtsOf(point.Seen.Peak, method))
            .Concat(blankDoubts.Of(compound)).Distinct().Select(doubt => doubt.Clone()));
        propagation.Describe(factor);
        AddIntegration(factor, line, method);
        if (line.Points.Count - (method.Calibration.Intercept ? 2 : 1) is > 0 and var freedom)
        {
            var squares = line.Points.Sum(point => Math.Pow((point.Level / line.LevelAt(point.Response)) - 1, 2));
            factor.RsdPercent = 100 * Math.Sqrt(squares / freedom);
        }

        if (line.Points.Average(point => AreaPerNoise(point.Seen)) is { } areaPerNoise)
        {
            factor.AreaPerNoiseS = areaPerNoise;
        }

        SetLevelScatter(factor);
        return factor;
    }

    /// <summary>
    /// From the replicates of the two lowest levels, since the scatter of a high one says nothing of small peaks.
    /// Without replicates, from the line's residuals.
    /// </summary>
    public static void SetLevelScatter(Factor factor)
    {
        factor.ClearLevelScatter();
        if (Levels.Of(factor.Points, point => point.Level) is { Count: >= Levels.FewestForLinearity } levels)
        {
            var replicated = levels.Take(2).Where(level => level.Count > 1).ToList();
            var squares = replicated.Sum(level =>
                (level.Count - 1) * Math.Pow(Descriptive.Rsd(level.Select(point => point.Response / point.Level)), 2));
            var rsd = replicated.Count > 0 ? Math.Sqrt(squares / replicated.Sum(level => level.Count - 1)) : factor.RsdPercent;
            factor.LevelScatter = Math.Max(LeastRsd, rsd) / 100 * levels[0][0].Level;
        }
    }

    // An integrator errs alike in every injection of a standard, so this does not average out.
    private static void AddIntegration(Factor factor, ResponseLine line, MethodDefinition method)
    {
        var standard =
            factor.Value * line.Points.Average(point => point.Seen.Injection.IntegrationUncertainty(point.Seen.Peak, method));
        if (standard > 0)
        {
            factor.Variances.Add(new FactorVariance { Source = UncertaintySource.Integration, OfValue = standard * standard });
            factor.StandardUncertainty = double.Hypot(factor.StandardUncertainty, standard);
        }
    }

    private static double? AreaPerNoise(Observation seen) => seen is { Peak.Peak.SignalToNoise: > 0, Injection.Noise: > 0 }
        ? seen.Peak.Area / seen.Peak.Peak.SignalToNoise / seen.Injection.NoiseNear(seen.Peak)
        : null;
}
