using Congener.Integration.Identifications;
using Congener.Integration.V1;
using Congener.Metrology;
using static Congener.Integration.Fitting.Numerics.Figures;

namespace Congener.Integration.Fitting.Areas;

/// <summary>The uncertainty of an area that no fit has checked, from the noise and from the height of its drop lines.</summary>
internal static class SummedAreas
{
    // Of an area: what its limits leave out, and takes in, differs by this much between a standard and a sample.
    private const double LimitsShare = 0.002;

    // A baseline's level is known to about this share of the noise, all along the peak.
    private const double LevelInNoises = 0.3;

    // A drop line misplaces about its height times this many of the peak's sigmas.
    private const double DropInSigmas = 0.3;

    // Of a rider's area: the curve that it was skimmed with is a guess.
    private const double RiderShare = 0.02;

    /// <summary>A person has looked at a peak that was placed or named by hand, so its neighbours raise no doubt.</summary>
    public static void Assess(CompoundPeak found, Peak peak, RunPeaks run, IdentifiedInjection injection, Signal signal)
    {
        var sigmaS = peak.WidthS > 0 ? peak.WidthS / HalfWidthInSigmas : peak.Area / peak.Height / RootTau;
        var noise = found.HasNoise ? found.Noise : run.Table.Noise;
        var ofNoise = LevelInNoises * noise * 60 * (peak.EndMin - peak.StartMin);
        var plain = Hypot(ofNoise, (peak.Type == PeakType.Rider ? RiderShare : LimitsShare) * peak.Area);
        var judged = !peak.Manual && peak.Baseline.Count > 1 && sigmaS > 0 && double.IsFinite(sigmaS);
        var drops = judged ? Drops(peak, run, signal).ToList() : [];
        var ofDrops = DropInSigmas * sigmaS * Math.Sqrt(drops.Sum(drop => Square(drop.Height)));
        found.AreaUncertainty = drops.Count > 0 ? Hypot(plain, ofDrops) : plain;
        if (drops.Count > 0 && AreaDoubts.IsUnsure(peak.Area, ofDrops, noise, sigmaS))
        {
            var other = drops.MaxBy(drop => drop.Height).Other;
            var name = injection.Compounds.FirstOrDefault(one => one.Peak?.RetentionMin == other.RetentionMin)?.Compound;
            found.Doubts.Add(AreaDoubts.Of(found, run.Number, new Neighbour(name ?? "", other.RetentionMin)));
        }
    }

    private static IEnumerable<(Peak Other, double Height)> Drops(Peak peak, RunPeaks run, Signal signal)
    {
        var slackMin = signal.IntervalS / 60;
        double Height(BaselinePoint end) => Math.Max(0, signal.Values[signal.NearestIndex(60 * end.TimeMin)] - end.Signal);
        foreach (var other in run.Peaks.Where(other => !ReferenceEquals(other, peak)))
        {
            if (Math.Abs(other.EndMin - peak.StartMin) < slackMin)
            {
                yield return (other, Height(peak.Baseline[0]));
            }
            else if (Math.Abs(other.StartMin - peak.EndMin) < slackMin)
            {
                yield return (other, Height(peak.Baseline[^1]));
            }
        }
    }
}
