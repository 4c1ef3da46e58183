using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Peaks;
using Congener.Integration.V1;

namespace Congener.Integration.Fitting.Windows;

/// <summary>A peak that no shape describes: the solvent, or one that is clipped. No window holds it.</summary>
/// <param name="FrontS">When it rises through 1 % of its height.</param>
/// <param name="BackS">When it falls through that.</param>
/// <param name="Front">A Gaussian that rises as it does.</param>
/// <param name="IsClear">No neighbour hides the time of its front.</param>
internal sealed record Obstacle(Peak Peak, double FrontS, double BackS, Part Front, bool IsClear)
{
    private const double Foot = 0.01, Flank = 0.1;

    // A Gaussian has those two shares of its height so many sigmas from its top.
    private const double FootInSigmas = 3.035, FlankInSigmas = 2.146;

    // How unsure that Gaussian is: its time in sigmas, and its log width.
    private const double TimeSpread = 0.5, WidthSpread = 0.2;

    // Its foot may be raised or lowered, by a tenth at three sigmas.
    private static readonly Profile Gaussian = new(
        ShapeAxis.WithUnitArea(ShapeAxis.Tabulate(x => -x * x / 2)),
        [ShapeAxis.Tabulate(x => x < 0 ? x * x * x / 300 : 0), ShapeAxis.Tabulate(x => x < 0 ? x * x * x * x / 3000 : 0)]);

    public static Obstacle Of(Peak peak, RunTrace trace)
    {
        var (values, top) = (trace.Values, trace.Place(60 * peak.RetentionMin));
        var height = peak.Height / trace.Unit;
        (double TimeS, bool Reached) Crossing(double share, double limitMin)
        {
            var (level, limit, place) = (values[top] - ((1 - share) * height), trace.Place(60 * limitMin), top);
            var step = Math.Sign(limit - top);
            while (place != limit && values[place] > level)
            {
                place += step;
            }

            var reached = place != top && values[place] <= level;
            var back = reached ? (level - values[place]) / (values[place - step] - values[place]) : 0;
            return (trace.StartS + ((place - (step * back)) * trace.StepS), reached);
        }

        var (frontS, clear) = Crossing(Foot, peak.StartMin);
        var sigmaS = Math.Max(trace.StepS, (Crossing(Flank, peak.StartMin).TimeS - frontS) / (FootInSigmas - FlankInSigmas));
        var timeS = new Estimate(frontS + (FootInSigmas * sigmaS), TimeSpread * sigmaS);
        var logWidth = new Estimate(PortableMath.Log(sigmaS), WidthSpread);
        var front = Part.Of(PartKind.Flank, Gaussian, height * sigmaS * Figures.RootTau, timeS, logWidth);
        return new Obstacle(peak, frontS, Crossing(Foot, peak.EndMin).TimeS, front, clear);
    }
}
