using Congener.Calibration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Statistics;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Repeatabilities;

/// <summary>
/// How one injection scatters. Two injections cannot show it, since they often agree by luck, so it is pooled: over the
/// batch's vials, then over its other compounds and the instrument's earlier batches.
/// </summary>
internal sealed class Repeatability
{
    // Peaks under a tenth of a result's scatter with the noise, and say nothing about it.
    private const double SmallestAlike = 0.1;

    // How many degrees of freedom each can count for. Compounds share their injections, and days differ.
    private const int OfOtherCompounds = 6, OfEarlierBatches = 20, OfTheMethod = 30;

    // No injector repeats better, as a fraction.
    private const double Least = 0.002;

    // A series that scatters so many times as much as the sound ones holds a slip.
    private const double Outlying = 3;

    private readonly List<Series> series;
    private readonly PoolsBySize ofAll;
    private readonly Dictionary<string, PoolsBySize> byCompound;
    private readonly Dictionary<string, Pool> earlier;

    public Repeatability(IReadOnlyList<Series> all, MethodDefinition method, IEnumerable<Scatter> ofInstrument)
    {
        var safeguard = method.SafeguardsInForce.ReplicatesPercent;
        bool Agrees(Series one) => one.SpreadPercent <= CriticalRange.ForCount(safeguard, one.Count);

        var sound = Pool.Of(all.Where(Agrees));
        series = [.. all.Where(one => Agrees(one) || sound.Freedom == 0 || one.Relative <= Outlying * sound.Relative)];
        ofAll = new PoolsBySize(series);
        byCompound = series.GroupBy(one => one.Compound).ToDictionary(same => same.Key, same => new PoolsBySize(same));
        earlier = ofInstrument.ToDictionary(one => one.Compound, one => Pool.Of(one.RsdPercent / 100, one.DegreesOfFreedom));
    }

    /// <summary>Pools what several batches showed, for each compound.</summary>
    public static IEnumerable<Scatter> Together(IEnumerable<Scatter> scatters) => scatters.GroupBy(one => one.Compound)
        .Select(same => ToScatter(
            same.Key, same.Aggregate(default(Pool), (pool, one) => pool + Pool.Of(one.RsdPercent / 100, one.DegreesOfFreedom))));

    /// <summary>For peaks of about this response. Null where nothing shows it.</summary>
    /// <param name="stated">The method's own figure, which is a floor.</param>
    public (double Relative, int Freedom)? Of(string compound, double response, double? stated)
    {
        var own = OwnPool(compound, response);
        var others = (ofAll.From(SmallestAlike * response) - own).AtMost(OfOtherCompounds);
        var all = own + others + earlier.GetValueOrDefault(compound).AtMost(OfEarlierBatches);
        var freedom = all.Freedom + (stated is null ? 0 : OfTheMethod);

        // Steadier compounds, or a better day, must not flatter what this compound showed today.
        return freedom > 0 ? (new[] { own.Relative, all.Relative, stated ?? 0, Least }.Max(), freedom) : null;
    }

    /// <summary>What this batch shows for peaks of about its standards' size, for later batches to use.</summary>
    public IEnumerable<Scatter> Own(CalibrationRecord calibration) =>
        from factor in calibration.Factors
        let size = factor.Points.Min(point => (double?)point.Response)
            ?? series.Where(one => one.Compound == factor.Compound).Max(one => (double?)one.Response) ?? 0
        let pool = OwnPool(factor.Compound, size)
        where pool.Freedom > 0
        select ToScatter(factor.Compound, pool);

    private static Scatter ToScatter(string compound, Pool pool) =>
        new() { Compound = compound, RsdPercent = 100 * pool.Relative, DegreesOfFreedom = pool.Freedom };

    private Pool OwnPool(string compound, double response) =>
        byCompound.GetValueOrDefault(compound)?.From(SmallestAlike * response) ?? default;
}
