using Congener.Common.V1;
using Congener.Compliance.Assessments;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology.Compounds;
using Congener.Metrology.Units;

namespace Congener.Compliance.Doubts;

/// <summary>A spirit with much of something that is on no list is not shown to be sound by what is on the list.</summary>
internal static class UnknownPeaks
{
    // In a neutral spirit, a peak counts from a tenth of the safeguard if it is so many times every other.
    private const double StandsOut = 10;

    private const int MostNamed = 3;

    // Of the retention time. Peaks of replicates that are nearer are one substance.
    private const double SameTime = 0.01;

    /// <summary>Wine, which is measured per litre, has glycerol and diols of this size by nature.</summary>
    public static IEnumerable<Doubt> Of(MethodDefinition method, Subject sample)
    {
        if (ContentUnit.Named(method.Unit).Basis != Basis.Alcohol && method.Reference != Reference.Ethanol)
        {
            return [];
        }

        var limit = method.SafeguardsInForce.UnknownPeakPercent / 100;
        var large = sample.Injections.SelectMany(injection => Large(injection, method, limit))
            .OrderByDescending(peak => peak.Share).ToList();
        var substances =
            large.GroupBy(peak => large.First(first => Math.Abs(first.Minutes - peak.Minutes) <= SameTime * peak.Minutes));
        return substances.Take(MostNamed).Select(same => Doubt.Raise(DoubtCode.UnknownPeak, same.Select(peak => peak.Injection))
            .With("time_min", same.Key.Minutes).With("share_percent", 100 * same.Average(peak => peak.Share))
            .With("g_per_l_aa", same.Average(peak => peak.Share) * Compound.EthanolDensityMgPerL / 1000));
    }

    private static IEnumerable<Foreign> Large(IdentifiedInjection injection, MethodDefinition method, double limit)
    {
        // Where ethanol has no retention time, it is the largest of the unknown peaks.
        var named = injection.Find(Compound.Ethanol);
        var bySize = injection.UnknownPeaks.Select(peak => (peak.RetentionMin, peak.Area)).OrderByDescending(peak => peak.Area)
            .ToList();
        var ethanol = named?.Area ?? bySize.FirstOrDefault().Area;
        var unknown = bySize.Skip(named is null ? 1 : 0).ToList();
        var largestOther =
            injection.Compounds.Where(peak => peak.Compound != Compound.Ethanol && peak.Compound != method.ReferenceCompound)
            .Select(peak => peak.Area).Concat(unknown.Skip(1).Select(peak => peak.Area)).DefaultIfEmpty().Max();
        return unknown.Where(peak => injection.Blocked.Length == 0 && peak.Area <= ethanol)
            .Where(peak => peak.Area >= limit * ethanol
                || (peak.Area >= limit / StandsOut * ethanol && peak.Area > StandsOut * largestOther))
            .Select(peak => new Foreign(injection.Injection, peak.RetentionMin, peak.Area / ethanol));
    }

    /// <param name="Share">Of ethanol's area.</param>
    private sealed record Foreign(int Injection, double Minutes, double Share);
}
