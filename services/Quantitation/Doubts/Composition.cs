using Congener.Calibration.V1;
using Congener.Common.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;
using Congener.Quantitation.Results;
using Congener.Quantitation.V1;

namespace Congener.Quantitation.Doubts;

/// <summary>Whether a sample is a spirit at all: ethanol and water, with little else.</summary>
internal sealed class Composition(IReadOnlyList<Replicate> sequence, MethodDefinition method, CalibrationRecord calibration)
{
    // Of a spirit's ethanol, so about 6 g/L. A main peak that is smaller is a trace in water, or a failed injection.
    private const double LeastMain = 0.02;

    // Of a standard that states no strength.
    private const double UsualAbv = 40;

    private readonly double spiritArea = method.Reference == Reference.Ethanol && calibration.HasReferenceArea
        ? calibration.ReferenceArea
        : sequence.Max(one => one.Peaks.Find(Compound.Ethanol)?.Area) ?? 0;

    public void Judge(Determination sample, IReadOnlyList<Replicate> replicates)
    {
        if (replicates.Select(MostlyOther).FirstOrDefault(doubt => doubt is not null) is { } alarm)
        {
            alarm.Injections.AddRange(sample.Injections);
            var headline = alarm.Names.TryGetValue("compound", out var main) ? $"Mostly {main}." : "Mostly an unknown substance.";
            foreach (var result in sample.Results)
            {
                result.Doubt([alarm]);
                result.Blocked = result.HasValue ? "" : $"{headline} {result.Blocked}";
            }
        }

        if (replicates.Any(one => one.Row.HasAbv) && OthersPercent(sample, replicates) is var others
            && others > method.SafeguardsInForce.OtherVolatilesPercent)
        {
            DistrustStrength(sample, replicates[0].Basis, others);
        }
    }

    // A hydrometer takes other volatiles for ethanol, so nothing is converted by the strength that it showed.
    private static void DistrustStrength(Determination sample, Basis measuredIn, double othersPercent)
    {
        sample.StrengthDoubt = Doubt.Raise(DoubtCode.StrengthUnsound, sample.Injections)
            .With("others_percent", othersPercent).With("abv", sample.Abv);
        foreach (var result in sample.Results.Where(result => result.HasValue))
        {
            var own = ContentUnit.Named(result.Unit).Basis;
            result.Doubt(own == measuredIn ? [] : [sample.StrengthDoubt]);
            foreach (var unit in ContentUnit.All.Where(unit => unit.Basis != measuredIn && unit.Basis != own))
            {
                result.Equivalents.Remove(unit.Name);
            }
        }
    }

    // By mass against ethanol. An unknown peak counts as if it responded as ethanol does.
    private static double OthersPercent(Determination sample, IReadOnlyList<Replicate> replicates)
    {
        var known = sample.Results.Where(result => result.Compound != Compound.Ethanol)
            .Sum(result => result.Equivalents.GetValueOrDefault(ContentUnit.MgPerLAa.Name));
        var unknown = replicates.Average(one => one.Peaks.Find(Compound.Ethanol) is { Area: > 0 } ethanol
            ? one.Peaks.UnknownPeaks.Sum(peak => peak.Area) / ethanol.Area
            : 0);
        return 100 * ((known / Compound.EthanolDensityMgPerL) + unknown);
    }

    private Doubt? MostlyOther(Replicate injection)
    {
        var peaks = injection.Peaks;
        if (peaks.Find(Compound.Ethanol) is null && (method.Reference != Reference.Ethanol || injection.Row.Run is null))
        {
            return null;
        }

        // A mass here is the area that as much ethanol would give.
        var ethanol = peaks.Find(Compound.Ethanol)?.Area ?? 0;
        var named = peaks.Compounds.Where(peak => peak.Compound != Compound.Ethanol && peak.Compound != method.ReferenceCompound)
            .Select(peak => (peak.Compound, Minutes: 0.0, Mass: peak.Area * FactorOf(peak.Compound)));

        // Where ethanol has no retention time, its own peak is among the unknown ones.
        var unknown = peaks.UnknownPeaks.Where(_ => peaks.Find(Compound.Ethanol) is not null)
            .Select(peak => (Compound: "", Minutes: peak.RetentionMin, Mass: peak.Area));
        var main = named.Concat(unknown).DefaultIfEmpty().MaxBy(peak => peak.Mass);
        if (main.Mass <= ethanol || main.Mass < LeastMain * spiritArea)
        {
            return null;
        }

        var doubt = main.Compound.Length == 0
            ? Doubt.Raise(DoubtCode.MostlyUnknown).With("time_min", main.Minutes)
            : Sized(main.Mass * injection.Row.DilutionFactor).With("compound", main.Compound);
        return doubt.With("ethanol_percent", Math.Round(100 * ethanol / (ethanol + main.Mass), 1));
    }

    private double FactorOf(string compound) =>
        method.Reference == Reference.Ethanol
        && calibration.Factors.FirstOrDefault(factor => factor.Compound == compound) is { HasValue: true } own
            ? own.Value
            : UsualFactors.Of(compound) ?? 1;

    // With no ethanol to go by, the standard's absolute response is all there is.
    private Doubt Sized(double mass)
    {
        if (method.Reference != Reference.Ethanol || !calibration.HasReferenceArea)
        {
            return Doubt.Raise(DoubtCode.MostlyOtherUnsized);
        }

        var ethanolMgPerL = calibration.HasReferenceMgPerL
            ? calibration.ReferenceMgPerL
            : UsualAbv / 100 * Compound.EthanolDensityMgPerL;
        return Doubt.Raise(DoubtCode.MostlyOther).With("g_per_l", mass / calibration.ReferenceArea * ethanolMgPerL / 1000)
            .With("standard_abv", 100 * ethanolMgPerL / Compound.EthanolDensityMgPerL);
    }
}
