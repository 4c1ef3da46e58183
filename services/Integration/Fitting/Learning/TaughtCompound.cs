using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Fitting.Shapes;

namespace Congener.Integration.Fitting.Learning;

/// <summary>What one round of learning shows of a compound, over the injections of the standards.</summary>
internal sealed class TaughtCompound
{
    // Least slopes of a log height, per width: on the front, in the tail, and beyond the data.
    private const double LeastRise = 0.3, LeastFall = 0.03, LeastFarFall = 0.08;

    // In widths: where the far front ends and the far tail begins, and how far from its time a top may be.
    private const double FarFront = -4.5, FarTail = 18, LatestTop = 3;

    // Of the many ways in which a shape is unknown, so many are kept: those that would show most on a peak so many noises tall.
    private const int MostUnknown = 16;
    private const double Tall = 3e4, Faintest = 0.3;

    private readonly double[] fitted;

    public TaughtCompound(IReadOnlyList<Sighting> sightings)
    {
        (Sightings, fitted) = (sightings, Mean(sightings.Select(sighting => sighting.LogHeights)));
        LogHeights = Tamed(fitted);
    }

    public IReadOnlyList<Sighting> Sightings { get; }

    public string Name => Sightings[0].Lesson.Compound;

    public bool IsIsolated => Sightings.All(sighting => sighting.IsIsolated);

    public bool IsIrregular => Sightings.Any(sighting => sighting.IsIrregular);

    public double[] LogHeights { get; }

    /// <summary>What the standards leave open of its shape. Replicates hide the same flanks, so one of them tells.</summary>
    public IEnumerable<double[]> Unknown => Changes(Sightings[0].Part.Profile, Sightings[0].Covariance);

    /// <summary>How each injection's shape differs from the mean.</summary>
    public IEnumerable<double[]> Deviations => Sightings.Select(sighting => Less(sighting.LogHeights, fitted));

    /// <summary>The mean shape of some compounds, and how a further one may differ from it.</summary>
    public static (double[] LogHeights, List<double[]> Scatter) Common(IReadOnlyList<TaughtCompound> compounds)
    {
        var (mean, count) = (Mean(compounds.Select(compound => compound.LogHeights)), compounds.Count);
        var scale = Math.Sqrt((1 + (1.0 / count)) / Math.Max(1, count - 1));
        var typical = compounds.OrderBy(compound => compound.Sightings[0].Part.Size).ElementAt(count / 2);
        return (Tamed(mean),
        [
            .. compounds.Select(compound => ShapeFreedom.Times(Less(compound.LogHeights, mean), scale)),
            .. ShapeFreedom.Modes(mean, typical.Unknown, Tall, MostUnknown, Faintest),
        ]);
    }

    private static double[] Mean(IEnumerable<double[]> tables)
    {
        var (all, mean) = (tables.ToList(), new double[ShapeAxis.Count]);
        all.ForEach(table => Lanes.AddScaled(mean, table, 1.0 / all.Count));
        return mean;
    }

    private static double[] Less(double[] one, double[] other)
    {
        double[] difference = [.. one];
        Lanes.AddScaled(difference, other, -1);
        return difference;
    }

    // Independent changes that have this covariance in the modes' amounts. Should it be singular, the modes themselves.
    private static IEnumerable<double[]> Changes(Profile profile, double[] covariance) =>
        Cholesky.Of(covariance, profile.Modes.Length) is not { } factor ? profile.Modes : profile.Modes.Select((_, column) =>
        {
            var change = new double[ShapeAxis.Count];
            for (var row = column; row < profile.Modes.Length; row++)
            {
                Lanes.AddScaled(change, profile.Modes[row], factor.At(row, column));
            }

            return change;
        });

    // A peak falls on both sides of its top, and where no data reach it runs on straight.
    private static double[] Tamed(double[] logs)
    {
        var top = Enumerable.Range(ShapeAxis.Place(-LatestTop), ShapeAxis.Place(LatestTop) - ShapeAxis.Place(-LatestTop))
            .MaxBy(place => logs[place]);
        double Slope(double from, double to) => (logs[ShapeAxis.Place(to)] - logs[ShapeAxis.Place(from)]) / (to - from);
        var farRise = Slope(FarFront - 0.5, FarFront + 0.5) / 2;
        var farFall = Math.Max(-Slope(FarTail - 5, FarTail), LeastFarFall);
        var (tamed, topX) = (new double[ShapeAxis.Count], ShapeAxis.X(top));
        for (var place = top + 1; place < ShapeAxis.Count; place++)
        {
            var (x, fall) = (ShapeAxis.X(place), (logs[place - 1] - logs[place]) / ShapeAxis.Step);
            fall = x > FarTail ? farFall : x > topX + 1 ? Math.Max(fall, LeastFall) : fall;
            tamed[place] = tamed[place - 1] - (ShapeAxis.Step * fall);
        }

        for (var place = top - 1; place >= 0; place--)
        {
            var (x, rise) = (ShapeAxis.X(place), (logs[place + 1] - logs[place]) / ShapeAxis.Step);
            rise = Math.Max(rise, x < FarFront ? Math.Max(farRise, LeastRise) : x < topX - 1 ? LeastRise : rise);
            tamed[place] = tamed[place + 1] - (ShapeAxis.Step * rise);
        }

        return ShapeAxis.WithUnitArea(tamed);
    }
}
