using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Peaks;

namespace Congener.Integration.Fitting.Shapes;

/// <summary>The log width that a peak has at each compound's time, to judge by the other compounds.</summary>
internal static class UsualWidths
{
    // Along a run the log width changes smoothly by about the first, and a compound has the second of its own.
    private const double Along = 0.3, Own = 0.04;

    /// <param name="timesS">Rising.</param>
    /// <param name="logWidths">At least one is known.</param>
    public static double[] Of(double[] timesS, Estimate?[] logWidths)
    {
        var middle = Figures.Median(logWidths.OfType<Estimate>().Select(width => width.Value));
        var spanS = Math.Max(timesS[^1] - timesS[0], timesS[^1] / 2);
        var predicted = Trend.Predict(
            Array.ConvertAll(logWidths, width => width is { } known ? known with { Value = known.Value - middle } : width),
            (one, other) => Along * Along * PortableMath.Exp(-Figures.Square((timesS[one] - timesS[other]) / spanS)),
            Own,
            Along);
        return [.. predicted.Zip(logWidths, (usual, own) => own is { } known
            ? (usual with { Value = usual.Value + middle }).With(known.Widened(2 * Own)).Value
            : usual.Value + middle)];
    }
}
