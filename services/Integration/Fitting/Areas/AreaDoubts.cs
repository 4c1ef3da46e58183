using Congener.Common.V1;
using Congener.Integration.Fitting.Numerics;
using Congener.Integration.V1;

namespace Congener.Integration.Fitting.Areas;

/// <summary>The peak that is most in the way of a compound's.</summary>
/// <param name="Compound">Empty for a foreign peak.</param>
internal sealed record Neighbour(string Compound, double TimeMin);

/// <summary>When an area is too uncertain to rely on, and how to say why.</summary>
internal static class AreaDoubts
{
    // An area is in doubt when its uncertainty exceeds this share of it,
    private const double Share = 0.03;

    // plus the area of a peak so many noises tall. That is a signal to noise of 5, and nothing so small can be mended.
    private const double SlightHeight = 16;

    private const string PercentKey = "uncertainty_percent", OtherKey = "other_compound";

    private static readonly string[] Codes =
    [
        DoubtCode.ForeignOverlap, DoubtCode.CompoundOverlap, DoubtCode.PeakMisshapen, DoubtCode.PeakHidden,
        DoubtCode.StandardMisfit, DoubtCode.PeaksSplit,
    ];

    /// <summary>The height of a peak that is too small to matter, in the unit of the noise.</summary>
    public static double Slight(double noise) => SlightHeight * noise;

    /// <param name="widthS">The peak's sigma.</param>
    public static bool IsUnsure(double area, double uncertainty, double noise, double widthS) =>
        uncertainty > (Share * area) + (Slight(noise) * widthS * Figures.RootTau);

    /// <param name="neighbour">Null where nothing overlaps the peak, so that its own shape is the cause.</param>
    public static Doubt Of(CompoundPeak found, int injection, Neighbour? neighbour)
    {
        Doubt Raise(string code) => Doubt.Raise(code, injection).With("compound", found.Compound);
        var percent = 100 * found.AreaUncertainty / found.Area;
        return neighbour switch
        {
            null => Raise(DoubtCode.PeakMisshapen),
            _ when found.AreaUncertainty >= found.Area => Hidden(found, injection, neighbour.TimeMin),
            { Compound: "" } => Raise(DoubtCode.ForeignOverlap).With("time_min", neighbour.TimeMin).With(PercentKey, percent),
            _ => Raise(DoubtCode.CompoundOverlap).With(OtherKey, neighbour.Compound).With(PercentKey, percent),
        };
    }

    /// <summary>The peak at that time may hide the compound, or be it.</summary>
    public static Doubt Hidden(CompoundPeak found, int injection, double timeMin) =>
        Doubt.Raise(DoubtCode.PeakHidden, injection).With("compound", found.Compound).With("time_min", timeMin);

    /// <summary>The replicates of a vial show one fault, so their like doubts become one: the worst, naming them all.</summary>
    public static void Merge(IEnumerable<CompoundPeak> replicates)
    {
        var alike = replicates
            .SelectMany(found => found.Doubts.Index(), (found, doubt) => (Found: found, doubt.Index, Doubt: doubt.Item))
            .Where(one => Codes.Contains(one.Doubt.Code))
            .GroupBy(one => (one.Found.Compound, one.Doubt.Code, one.Doubt.Names.GetValueOrDefault(OtherKey))).ToList();
        foreach (var same in alike)
        {
            var merged = same.MaxBy(one => one.Doubt.Figures.GetValueOrDefault(PercentKey)).Doubt.Clone();
            merged.Injections.Clear();
            merged.Injections.AddRange(same.SelectMany(one => one.Doubt.Injections).Distinct().Order());
            same.ToList().ForEach(one => one.Found.Doubts[one.Index] = merged);
        }
    }
}
