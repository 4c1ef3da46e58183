using Congener.Integration.Fitting.Numerics;
using Congener.Integration.Peaks;
using Congener.Integration.V1;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Shapes;

/// <summary>Learned shapes, each with the freedom that a peak of a given height and overload needs.</summary>
internal sealed class ShapeBook
{
    // In a sample a log height may differ from the standard's by at least so much in the core, and so much more in the tails.
    private const double CoreFloor = 0.007, TailFloor = 0.1, MostTailFloor = 0.5;

    // The law of overload is approximate: so much more in the core and in the tails for each unit of load, up to the last.
    private const double CorePerLoad = 0.025, TailPerLoad = 0.15, MostLoad = 3;

    // From this load on, a peak's steep side needs more modes, and so much detail for each unit of load.
    private const double Steep = 1, DetailPerLoad = 0.01;

    // A load under this needs no more freedom.
    private const double SlightLoad = 0.125;

    // Where the standard's flanks were under so many noises, their log height is unknown by the second.
    private const double SeenInNoises = 15, Unseen = 0.7;

    // No log height is less sure than this, or a tail far under the noise could rise into a peak.
    private const double MostChange = 1.2;

    // Shapes from another day are so many times less sure, and a time has at least this jitter, in widths.
    private const double OlderBy = 2, OlderTimeJitter = 0.1;

    // So many modes are kept, if they would show by so many noises. A foreign peak's are chosen for one so many noises tall.
    private const int MostModes = 14, MostLoadedModes = 20, ForeignModes = 6;
    private const double Faintest = 0.3, ForeignHeight = 3000;

    // A foreign peak differs from the mean by so many times what the compounds do, and at least by this in log width.
    private const double ForeignScatter = 1.3, LeastForeignWidthSpread = 0.1;

    private readonly Dictionary<(string Compound, double Height, double Load), Profile> profiles = [];
    private readonly Dictionary<(string Compound, bool Fronts), Distortion> distortions = [];
    private readonly Dictionary<string, Profile> learned;
    private readonly double age;

    /// <param name="onRecord">They come from an earlier batch.</param>
    public ShapeBook(PeakShapes shapes, bool onRecord)
    {
        (Shapes, age) = (shapes, onRecord ? OlderBy : 1);
        learned = shapes.Compounds.ToDictionary(shape => shape.Compound, shape => Restored(shape.Shape));
        TimesS = [.. shapes.Compounds.Select(shape => shape.TimeS)];
        NarrowestS = shapes.Compounds.Min(shape => shape.WidthS);
        TimeJitterS = Math.Max(shapes.TimeJitterS, onRecord ? OlderTimeJitter * NarrowestS : 0);
        WidthJitter = shapes.WidthJitter * age;

        double[] logWidths = [.. shapes.Compounds.Select(shape => PortableMath.Log(shape.WidthS))];
        UsualLogWidths = UsualWidths.Of(TimesS, [.. logWidths.Select(width => (Estimate?)new Estimate(width, 0))]);
        var scatter = Math.Sqrt(logWidths.Zip(UsualLogWidths, (own, usual) => Square(own - usual)).Average());
        ForeignWidthSpread = Math.Max(LeastForeignWidthSpread, ForeignScatter * Math.Max(scatter, WidthJitter));

        var common = Restored(shapes.Common);
        var changes = common.Modes.Select(mode => ShapeFreedom.Times(mode, ForeignScatter))
            .Concat(Floor(age * shapes.Freedom, 0));
        var modes = ShapeFreedom.Modes(common.LogHeights, changes, ForeignHeight, ForeignModes, 0);
        Foreign = new Profile(common.LogHeights, ShapeFreedom.Within(modes, MostChange));
    }

    public PeakShapes Shapes { get; }

    /// <summary>Of the compounds, in their order.</summary>
    public double[] TimesS { get; }

    /// <summary>Of a foreign peak at each of those times.</summary>
    public double[] UsualLogWidths { get; }

    public double NarrowestS { get; }

    public double TimeJitterS { get; }

    public double WidthJitter { get; }

    public double ForeignWidthSpread { get; }

    public Profile Foreign { get; }

    /// <summary>How any shape may differ in a sample.</summary>
    public static IEnumerable<double[]> Floor(double freedom, double load) => ShapeFreedom.Bends(
        Hypot(freedom * CoreFloor, CorePerLoad * load),
        Hypot(Math.Min(MostTailFloor, freedom * TailFloor), TailPerLoad * load));

    /// <summary>With no more freedom than the standards left it.</summary>
    public Profile Learned(CompoundShape shape) => learned[shape.Compound];

    /// <summary>Heights are rounded up to a power of 4 and loads to one of 2, so that few profiles serve a whole batch.</summary>
    /// <param name="height">In noises.</param>
    public Profile Profile(CompoundShape shape, double height, double load)
    {
        var rounded = (
            shape.Compound,
            Height: Math.ScaleB(4, Math.ILogB(Math.Clamp(height, 8, 1e8)) / 2 * 2),
            Load: load < SlightLoad ? 0 : Math.Min(MostLoad, Math.ScaleB(1.5, Math.ILogB(load))));
        return profiles.GetValueOrDefault(rounded) ?? (profiles[rounded] = Freed(shape, rounded.Height, rounded.Load));
    }

    public Distortion Distortion(CompoundShape shape, bool fronts) =>
        distortions.GetValueOrDefault((shape.Compound, fronts))
        ?? (distortions[(shape.Compound, fronts)] = new Distortion(learned[shape.Compound].LogHeights, fronts));

    private static Profile Restored(LearnedShape shape) => new(
        ShapeAxis.WithUnitArea(ShapeAxis.Restore(shape.LogHeights)),
        shape.Modes.Select(mode => ShapeAxis.Restore(mode.LogHeights)));

    private Profile Freed(CompoundShape shape, double height, double load)
    {
        var own = Learned(shape);
        var heights = ShapeAxis.Heights(own.LogHeights);
        var perSeen = shape.HeightInNoises / heights.Max() / SeenInNoises;
        IEnumerable<double[]> changes =
        [
            .. own.Modes,
            .. Floor(age * shape.Freedom, load),
            .. ShapeFreedom.Slow(Array.ConvertAll(heights, at => Unseen / Hypot(1, at * perSeen))),
            .. load > Steep ? ShapeFreedom.Details(DetailPerLoad * load) : [],
        ];
        var modes = ShapeFreedom.Modes(own.LogHeights, changes, height, load > Steep ? MostLoadedModes : MostModes, Faintest);
        return new Profile(own.LogHeights, ShapeFreedom.Within(modes, MostChange));
    }
}
