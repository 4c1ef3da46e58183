using Congener.Methods.V1;
using Congener.Metrology.Statistics;

namespace Congener.Calibration.Factors;

/// <summary>A standard's injection, as a point of the calibration line.</summary>
public sealed record LinePoint(Observation Seen, double Response, double Level);

/// <summary>level = <see cref="Intercept"/> + <see cref="Slope"/> × response.</summary>
/// <param name="Points">None for a factor that was given.</param>
public sealed record ResponseLine(double Slope, double Intercept, IReadOnlyList<LinePoint> Points)
{
    private const double LevelsApart = 1.1;

    /// <summary>Standards within 10 % of one another are one level: they say next to nothing about the line's shape.</summary>
    public int Levels => Points.Select(point => point.Level).Order()
        .Aggregate((Count: 0, Last: 0.0), (seen, level) => level > LevelsApart * seen.Last ? (seen.Count + 1, level) : seen)
        .Count;

    public static ResponseLine Fit(IReadOnlyList<LinePoint> points, CalibrationModel model)
    {
        var injections = points.CountBy(point => point.Seen.Vial).ToDictionary();
        var fit = LineFit.Fit(
            [.. points.Select(point => point.Response)],
            [.. points.Select(point => point.Level)],
            [.. points.Select(point => Weight(point, model) / (model.MeanOfSolutions ? injections[point.Seen.Vial] : 1))],
            model.Intercept);
        return new ResponseLine(fit.Slope, fit.Intercept, points);
    }

    public double LevelAt(double response) => Intercept + (Slope * response);

    /// <summary>
    /// The relative deviation of one injection's response, as the weighting models it. Absent without a spare point.
    /// </summary>
    public double? RelativeScatter(LinePoint point, CalibrationModel model)
    {
        var freedom = Points.Count - (model.Intercept ? 2 : 1);
        var squares = Points.Sum(other => Weight(other, model) * Math.Pow(other.Level - LevelAt(other.Response), 2));
        return freedom > 0 ? Math.Sqrt(squares / freedom / Weight(point, model)) / (Slope * point.Response) : null;
    }

    private static double Weight(LinePoint point, CalibrationModel model) => model.Weighting switch
    {
        Weighting.Equal => 1,
        Weighting.Inverse => 1 / point.Response,
        _ => 1 / (point.Response * point.Response),
    };
}
