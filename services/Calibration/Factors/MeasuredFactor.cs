using Congener.Calibration.BlankCorrections;
using Congener.Calibration.Uncertainty;
using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.Factors;

/// <summary>A factor from standards, with its points and the figures that describe them.</summary>
internal static class MeasuredFactor
{
    public static Factor Of(string compound, Estimate final, MethodDefinition method, Propagation propagation)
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
        propagation.Describe(factor);
        if (line.Points.Count - (method.Calibration.Intercept ? 2 : 1) is > 0 and var freedom)
        {
            var squares = line.Points.Sum(point => Math.Pow((point.Level / line.LevelAt(point.Response)) - 1, 2));
            factor.RsdPercent = 100 * Math.Sqrt(squares / freedom);
        }

        if (line.Points.Average(point => AreaPerNoise(point.Seen)) is { } areaPerNoise)
        {
            factor.AreaPerNoiseS = areaPerNoise;
        }

        if (LevelScatter(line) is { } scatter)
        {
            factor.LevelScatter = scatter;
        }

        return factor;
    }

    private static double? AreaPerNoise(Observation seen) => seen is { Peak.Peak.SignalToNoise: > 0, Injection.Noise: > 0 }
        ? seen.Peak.Area / seen.Peak.Peak.SignalToNoise / seen.Injection.Noise
        : null;

    // Through two levels a line always fits, and its residuals show the injections' scatter alone.
    private static double? LevelScatter(ResponseLine line) =>
        line.Levels >= 3 && line.Points.DistinctBy(point => point.Response).Count() >= 3
            ? LineFit.Fit(line.Points.Select(point => point.Response), line.Points.Select(point => point.Level)).ResidualSd
            : null;
}
