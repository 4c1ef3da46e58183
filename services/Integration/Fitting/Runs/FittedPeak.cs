using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Runs;

/// <summary>One part of a run's best fit, measured in the signal's own unit.</summary>
internal sealed class FittedPeak
{
    // A part is measured at this step, in widths, and begins and ends at this share of its height.
    private const double Step = 0.125, Foot = 0.002;

    // A signal to noise is the height over half the baseline's range, which is so many of its deviations.
    private const double HalfRange = 3;

    // A rival's difference in area counts with the weight exp(−Δcost / this). A likelihood has 2; costs here are less exact.
    private const double RivalScale = 4;

    // A table's peak is this one if their tops are within so many widths, and it is at most so many times as large.
    private const double SameTop = 1.2, MostLarger = 4;

    // A drawn part has so many heights and baseline points.
    private const int DrawnHeights = 32, DrawnBaseline = 4;

    private readonly Explanations explanations;
    private readonly RunTrace trace;
    private readonly Solver solver;

    public FittedPeak(Explanations explanations, Part part, RunTrace trace, Solver solver)
    {
        (this.explanations, Part, this.trace, this.solver) = (explanations, part, trace, solver);
        var reachS = (ShapeAxis.AreaEnd * part.WidthS) + Math.Abs(part.DelayS);
        var times = new Times(part.TimeS - reachS, Step * part.WidthS, Lanes.RoundUp((int)(2 * reachS / (Step * part.WidthS))));
        var heights = solver.Painter.Heights(part.With(Part.SizeAt, 1), times, Foot * Foot / part.WidthS);
        var (top, highest) = (Array.IndexOf(heights, heights.Max()), heights.Max());
        double Crossing(int limit, double share) => times.At(Extremes.Crossing(heights, top, limit, share * highest));
        Peak = new Peak
        {
            RetentionMin = times.At(top) / 60,
            Area = part.Area * trace.Unit,
            Height = highest * part.Size * trace.Unit,
            StartMin = Math.Max(Crossing(0, Foot), trace.StartS) / 60,
            EndMin = Math.Min(Crossing(times.Count - 1, Foot), trace.EndS) / 60,
            WidthS = Crossing(times.Count - 1, 0.5) - Crossing(0, 0.5),
            Type = PeakType.Fused,
            Fitted = true,
        };
        Peak.SignalToNoise = Peak.Height / (HalfRange * trace.Unit);
        Peak.Plates = 5.54 * Square(60 * Peak.RetentionMin / Peak.WidthS);
    }

    public Part Part { get; }

    public Peak Peak { get; }

    /// <summary>Of the binned signal there.</summary>
    public double Noise => Fit.Window.Noise * trace.Unit;

    private Fit Fit => explanations.Best;

    /// <summary>Whether a peak of the table is this one, perhaps with some of its neighbours in it.</summary>
    public bool Is(Peak summed) =>
        summed.Area < MostLarger * Peak.Area && 60 * Math.Abs(summed.RetentionMin - Peak.RetentionMin) < SameTop * Part.WidthS;

    /// <summary>Of a compound's area: the fit's own, widened where it fits badly, and how far a rival fit differs.</summary>
    public double Uncertainty()
    {
        var (misfit, area) = (Math.Max(1, Fit.Misfit(Part)), Part.Area);
        var rivalry = explanations.Others.Select(other => Square(other[Part.Compound].Area - area)
            * PortableMath.Exp(Math.Min(0, Fit.Cost - other.Cost) / RivalScale / misfit));
        return trace.Unit * Math.Sqrt((solver.Variance(Fit, Part, Part.AreaSlopes()) * misfit) + rivalry.DefaultIfEmpty().Max());
    }

    /// <summary>The area that each other peak shares with this one, taken to be at least so high.</summary>
    /// <param name="leastHeight">In the signal's unit.</param>
    public IEnumerable<(Part Part, double Shared)> Overlaps(double leastHeight)
    {
        var (times, noise) = (Fit.Window.Times, Fit.Window.Noise);
        var size = Math.Max(Part.Size, leastHeight / trace.Unit * Part.WidthS * RootTau);
        var own = solver.Painter.Heights(Part.With(Part.SizeAt, size), times, noise);
        return Fit.Without(Part).Where(other => other.Kind != PartKind.Flank).Select(other =>
            (other, solver.Painter.Heights(other, times, noise).Zip(own, Math.Min).Sum() * times.StepS * trace.Unit));
    }

    /// <summary>The area of the other peaks between a summed peak's limits.</summary>
    public double OthersWithin(Peak summed)
    {
        var times = Fit.Window.Times;
        return times.StepS * trace.Unit * Fit.Without(Part).Where(other => other.Kind != PartKind.Flank)
            .SelectMany(other => solver.Painter.Heights(other, times, Fit.Window.Noise)
                .Where((_, place) => times.At(place) > 60 * summed.StartMin && times.At(place) < 60 * summed.EndMin)).Sum();
    }

    /// <summary>It stands on the window's baseline and flanks.</summary>
    public FittedPart Drawn()
    {
        var (window, startS, endS) = (Fit.Window, 60 * Peak.StartMin, 60 * Peak.EndMin);
        (startS, endS) = (Math.Max(startS, window.Times.StartS), Math.Min(endS, window.Times.EndS));
        endS = Math.Max(endS, startS + window.Times.StepS);
        var ground = new double[window.Times.Count];
        foreach (var (term, amount) in window.Terms.Zip(Fit.Baseline))
        {
            Lanes.AddScaled(ground, term.Heights, amount);
        }

        // The front of the solvent is a neighbour. Its tail, like a hump, is what a peak rides on.
        foreach (var under in Fit.Without(Part)
            .Where(other => other.Kind == PartKind.Hump || (other.Kind == PartKind.Flank && other.TimeS < window.Times.EndS)))
        {
            Lanes.AddScaled(ground, solver.Painter.Heights(under, window.Times, window.Noise), 1);
        }

        var times = new Times(startS, (endS - startS) / (DrawnHeights - 1), DrawnHeights);
        var heights = solver.Painter.Heights(Part, times, window.Noise);
        return new FittedPart
        {
            Compound = Part.Compound,
            Area = Peak.Area,
            Heights = { heights.Select(height => (float)Math.Min(height * trace.Unit, float.MaxValue)) },
            Baseline =
            {
                Enumerable.Range(0, DrawnBaseline).Select(point => startS + ((endS - startS) * point / (DrawnBaseline - 1)))
                    .Select(timeS => new BaselinePoint
                    {
                        TimeMin = timeS / 60,
                        Signal = trace.Zero + (trace.Unit * (window.Floor
                            + ground[(int)Math.Clamp(Math.Round(window.Times.Place(timeS)), 0, ground.Length - 1)])),
                    }),
            },
        };
    }
}
