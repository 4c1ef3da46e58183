using Congener.Integration.Fitting.Runs;
using Congener.Integration.Fitting.Windows;
using Congener.Integration.Identifications;
using Congener.Integration.V1;

namespace Congener.Integration.Fitting.Areas;

/// <summary>Sets a run's fitted peaks among those of its table, so that no signal is listed twice.</summary>
internal sealed class FittedTable(RunPeaks run, IReadOnlyList<FittedPeak> peaks)
{
    // A table's peak that is so many times longer than a compound's only carries it, and stays in the list.
    private const double Carries = 4;

    /// <summary>The table's own peak, if it has one, gives the time by which the two are known to be one.</summary>
    public Peak Describe(FittedPeak fitted, double area)
    {
        var peak = new Peak(fitted.Peak) { Compound = fitted.Part.Compound, Area = area };
        var summed = run.Peaks.MinBy(one => Math.Abs(one.RetentionMin - peak.RetentionMin));
        var claimant = peaks.Where(other => other.Part.Kind == PartKind.Compound && summed is not null && other.Is(summed))
            .MinBy(other => Math.Abs(other.Peak.RetentionMin - summed!.RetentionMin));
        if (summed is null || claimant != fitted)
        {
            return peak;
        }

        (peak.RetentionMin, peak.Type) = (summed.RetentionMin, summed.Type);
        if (summed is { HasSignalToNoise: true, Height: > 0 })
        {
            peak.SignalToNoise = summed.SignalToNoise * peak.Height / summed.Height;
        }

        if (summed.HasTailing)
        {
            peak.Tailing = summed.Tailing;
        }

        if (summed.HasResolution)
        {
            peak.Resolution = summed.Resolution;
        }

        return peak;
    }

    /// <summary>
    /// Where the fit has shared a table's peak out anew, its foreign parts take that peak's place among the unknown ones.
    /// The fitted compounds then get their separations, and are drawn with the foreign peaks that touch them.
    /// </summary>
    public void Complete(IdentifiedInjection injection)
    {
        var named = injection.Compounds.Select(found => found.Peak).OfType<Peak>().ToList();
        var compounds = peaks.Where(peak => injection.Find(peak.Part.Compound)?.Peak is { Fitted: true }).ToList();
        var foreign = peaks.Where(peak => peak.Part.IsForeign && AreaChoice.IsTall(peak)).ToList();
        var kept = run.Peaks.Where(peak => !compounds.Exists(compound => SharesOut(compound.Peak, peak))
            || named.Exists(one => !one.Fitted && one.RetentionMin == peak.RetentionMin)).ToList();
        var shared = run.Peaks.Except(kept).ToList();
        var unknown = kept.Where(peak => named.TrueForAll(one => one.RetentionMin != peak.RetentionMin))
            .Select(peak => RunAreas.Brief(peak, ""));
        var hidden = foreign.Where(peak => shared.Exists(host => host.Holds(peak.Peak.RetentionMin)) && !kept.Exists(peak.Is))
            .Select(peak => peak.Peak);
        injection.UnknownPeaks.Clear();
        injection.UnknownPeaks.AddRange(unknown.Concat(hidden).OrderBy(peak => peak.RetentionMin));

        foreach (var found in injection.Compounds.Where(found => found.Peak is { Fitted: true }))
        {
            var others = named.Concat(injection.UnknownPeaks).Where(other => !ReferenceEquals(other, found.Peak));
            RunAreas.SetSeparation(found, others);
        }

        var beside = foreign.Where(peak => peak.Part.Kind == PartKind.Foreign
            && compounds.Exists(one => one.Peak.StartMin < peak.Peak.EndMin && peak.Peak.StartMin < one.Peak.EndMin));
        injection.Parts.AddRange(compounds.Concat(beside).OrderBy(peak => peak.Peak.RetentionMin).Select(peak => peak.Drawn()));
    }

    private static bool SharesOut(Peak fitted, Peak summed) => summed.Type != PeakType.Solvent
        && summed.Holds(fitted.RetentionMin) && summed.EndMin - summed.StartMin < Carries * (fitted.EndMin - fitted.StartMin);
}
