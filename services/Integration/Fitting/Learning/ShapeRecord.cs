using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Shapes;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Learning;

/// <summary>Writes down what the standards taught. Their own batch is fitted from this record too, as a later one is.</summary>
internal static class ShapeRecord
{
    // The least jitter of a time, in widths, and of a log width. With no replicates to show them, the second pair.
    private const double LeastTimeJitter = 0.03, LeastWidthJitter = 0.01, UnseenTimeJitter = 0.08, UnseenWidthJitter = 0.025;

    // A sample's shape may differ by so many times what the standard's injections do. With one injection the freedom is the last.
    private const double TimesScatter = 2, MostFreedom = 10, UnseenFreedom = 2;

    // A shape keeps so many modes, if they would show by so many noises on a peak so many noises tall.
    private const int OwnModes = 4, CommonModes = 8;
    private const double Faintest = 3, Tall = 3e4;

    // A summed area under this share of the fitted one has lost more than a tail, so its baseline is wrong.
    private const double LeastSummedShare = 0.98;

    /// <param name="scatter">How a compound's shape may differ from the mean.</param>
    public static PeakShapes Of(List<TaughtCompound> compounds, double[] mean, List<double[]> scatter)
    {
        var runs = compounds.SelectMany(compound => compound.Sightings).GroupBy(sighting => sighting.Run).ToList();
        var usualShare = Median(compounds.Select(SummedShare).OfType<double>().DefaultIfEmpty(1));
        var floor = ShapeFreedom.Size(mean, ShapeBook.Floor(1, 0));
        var shapes = new PeakShapes
        {
            Compounds = { compounds.Select(compound => Of(compound, usualShare, floor)).OrderBy(shape => shape.TimeS) },
            Common = Stored(mean, ShapeFreedom.Modes(mean, scatter, Tall, CommonModes, Faintest)),
            Injections = runs.Count,
        };
        shapes.Freedom = Median(shapes.Compounds.Select(shape => shape.Freedom));
        foreach (var shape in shapes.Compounds)
        {
            // One compound's few replicates say little, so its own scatter counts only where it is far above the usual.
            shape.Freedom = Math.Max(shapes.Freedom, shape.Freedom / 2);
        }

        SetJitter(shapes, runs, compounds.Sum(compound => compound.Sightings.Count - 1));
        SetSolvent(shapes, runs.ConvertAll(run => run.Key.Solvent), mean);
        return shapes;
    }

    private static CompoundShape Of(TaughtCompound compound, double usualShare, double floor)
    {
        var (seen, logHeights) = (compound.Sightings, compound.LogHeights);
        var scatter = Math.Sqrt(ShapeFreedom.Size(logHeights, compound.Deviations) / Math.Max(1, seen.Count - 1) / floor);
        return new CompoundShape
        {
            Compound = compound.Name,
            TimeS = seen.Average(one => one.Part.TimeS),
            WidthS = seen.Average(one => one.Part.WidthS),
            Area = seen.Average(one => one.Part.Area * one.Run.Trace.Unit),
            HeightInNoises = seen.Average(one => one.Part.Size / one.Part.WidthS / RootTau / one.Fit.Window.Noise),
            SummedShare = SummedShare(compound) ?? usualShare,
            Misfit = seen.Average(one => one.Fit.Misfit(one.Part)),
            Shape = Stored(logHeights, ShapeFreedom.Modes(logHeights, compound.Unknown, Tall, OwnModes, Faintest)),
            Freedom = seen.Count == 1 ? UnseenFreedom : Math.Clamp(TimesScatter * scatter, 1, MostFreedom),
            Irregular = compound.IsIrregular,
        };
    }

    private static double? SummedShare(TaughtCompound compound) => compound.Sightings
        .Where(one => one is { IsClean: true, IsIrregular: false, SummedShare: > LeastSummedShare })
        .Average(one => one.SummedShare);

    private static LearnedShape Stored(double[] logHeights, List<double[]> modes) => new()
    {
        LogHeights = { ShapeAxis.Store(logHeights) },
        Modes = { modes.Select(mode => new ShapeMode { LogHeights = { ShapeAxis.Store(mode) } }) },
    };

    // Each run's times are taken about its own straight line. Few degrees of freedom widen a deviation, as Student's t does.
    private static void SetJitter(PeakShapes shapes, List<IGrouping<SurveyedRun, Sighting>> runs, int repeats)
    {
        var known = shapes.Compounds.ToDictionary(shape => shape.Compound);
        double timeSquares = 0, widthSquares = 0, narrowestS = shapes.Compounds.Min(shape => shape.WidthS);
        foreach (var run in runs)
        {
            var seen = run.Select(one => (one.Part, Mean: known[one.Part.Compound]))
                .Select(one => (one.Mean.TimeS, OffS: one.Part.TimeS - one.Mean.TimeS, Wider: one.Part.WidthS / one.Mean.WidthS))
                .ToList();
            double middleS = seen.Average(one => one.TimeS), shiftS = seen.Average(one => one.OffS);
            var spread = seen.Sum(one => Square(one.TimeS - middleS));
            var stretch = spread > 0 ? seen.Sum(one => (one.TimeS - middleS) * one.OffS) / spread : 0;
            timeSquares += seen.Sum(one => Square(one.OffS - shiftS - (stretch * (one.TimeS - middleS))));
            widthSquares += seen.Sum(one => Square(PortableMath.Log(one.Wider)));
        }

        double Jitter(double squares, int freedom, double least, double unseen) => freedom > 0
            ? Math.Max(least, Math.Sqrt(squares / freedom * (1 + (1.0 / runs.Count))) * (1 + (1.5 / freedom)))
            : unseen;
        shapes.TimeJitterS =
            Jitter(timeSquares, repeats - (2 * (runs.Count - 1)), LeastTimeJitter * narrowestS, UnseenTimeJitter * narrowestS);
        shapes.WidthJitter = Jitter(widthSquares, repeats, LeastWidthJitter, UnseenWidthJitter);
    }

    private static void SetSolvent(PeakShapes shapes, List<Obstacle?> ofRuns, double[] mean)
    {
        var solvents = ofRuns.OfType<Obstacle>().Where(solvent => solvent.Peak.Height > 0).ToList();
        if (solvents.Count == ofRuns.Count)
        {
            var nearest = shapes.Compounds.MinBy(shape => Math.Abs(shape.TimeS - solvents[0].FrontS))!;
            var usualS = nearest.WidthS / PortableMath.Exp(mean.Max());
            shapes.SolventFrontS = solvents.Average(solvent => solvent.FrontS);
            shapes.SolventArea = solvents.Average(solvent => solvent.Peak.Area);
            shapes.SolventBroadening = solvents.Average(solvent => solvent.Peak.Area / solvent.Peak.Height) / usualS;
        }
    }
}
