using Congener.Integration.Fitting.Numerics;

namespace Congener.Integration.Fitting.Shapes;

/// <summary>
/// How too much of a compound deforms its peak. The slice at x moves to x + d·Delay(x) + s·Sharpening(x), which keeps the area.
/// A delay by the root of the share that has eluted is the triangle of ideal nonlinear chromatography; a real column also
/// steepens the far side, as in the equation of Haarhoff and Van der Linde.
/// </summary>
internal sealed class Distortion
{
    // The base of an ordinary peak taken as a triangle, in the measure of the delay; widths.
    private const double OwnBase = 2.4;

    // The steep side lies so far from the top, and is sharpened over so much on either hand; widths.
    private const double SteepAt = 1, SteepOver = 2;

    /// <param name="fronts">The top moves later, as on a liquid phase. Otherwise it moves earlier, and the peak tails.</param>
    public Distortion(double[] logHeights, bool fronts)
    {
        var (heights, sign) = (ShapeAxis.Heights(logHeights), fronts ? 1 : -1);
        var (total, eluted) = (heights.Sum(), 0.0);
        Delay = new double[ShapeAxis.Count];
        for (var step = 0; step < ShapeAxis.Count; step++)
        {
            var place = fronts ? step : ShapeAxis.Count - 1 - step;
            Delay[place] = sign * Math.Sqrt((eluted + (heights[place] / 2)) / total);
            eluted += heights[place];
        }

        Sharpening = ShapeAxis.Tabulate(x => -(x - (sign * SteepAt)) / Figures.Hypot(1, (x - (sign * SteepAt)) / SteepOver));
        (Fronts, DelaySlope, SharpeningSlope) = (fronts, ShapeAxis.Slopes(Delay), ShapeAxis.Slopes(Sharpening));
    }

    public bool Fronts { get; }

    public double[] Delay { get; }

    public double[] DelaySlope { get; }

    public double[] Sharpening { get; }

    public double[] SharpeningSlope { get; }

    /// <summary>The delay d, in widths, for a load in the measure of Haarhoff and Van der Linde.</summary>
    /// <param name="load">Beyond the standard's, and above -2.</param>
    public static double DelayAt(double load) => Math.Sqrt((2 * load) + Figures.Square(OwnBase)) - OwnBase;

    /// <summary>The sharpening s that their equation gives, roughly.</summary>
    public static double SharpeningAt(double load) => 0.5 * load / (Math.Abs(load) + 4);
}
