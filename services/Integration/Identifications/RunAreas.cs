using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Methods.V1;
using static System.FormattableString;

namespace Congener.Integration.Identifications;

/// <summary>Writes a run's matches down as areas by compound.</summary>
internal static class RunAreas
{
    /// <param name="referenceDoubt">Why the peak matched to the method's reference is not it, or "".</param>
    public static IdentifiedInjection Of(Matching matching, MethodDefinition method, string referenceDoubt)
    {
        var run = matching.Run;
        var injection = new IdentifiedInjection { RunId = run.Table.RunId, PeaksRevision = run.Table.Revision };
        injection.SignalUnit = run.Table.SignalUnit;
        if (run.Table.HasNoise)
        {
            injection.Noise = run.Table.Noise;
        }

        if (run.Table.HasDriftPerH)
        {
            injection.DriftPerH = run.Table.DriftPerH;
        }

        // An excluded run teaches no times, and a name given in it still stands.
        var named = run.BySize.Where(peak => run.Named(peak) is { Length: > 0 })
            .Select(peak => new Match(run.Peaks[peak].Compound, run.Time(peak), peak));
        var matches = matching.Matches.UnionBy(named, match => match.Compound).ToList();
        foreach (var match in matches.Where(match => match.Peak is not null || Recorded(match.ExpectedMin, run.Table, method)))
        {
            var doubt = match.Compound == method.ReferenceCompound && referenceDoubt.Length > 0 ? referenceDoubt : match.Doubt;
            doubt = GapAt(match, run) is { } gap
                ? Invariant($"the file has no readings from {gap.FromMin:0.000} to {gap.ToMin:0.000} min")
                : doubt;
            var measured = match.Peak is { } peak
                ? Found(match.Compound, run, peak, doubt)
                : new CompoundPeak { Compound = match.Compound, Blocked = doubt };
            measured.Doubts.AddRange(FloorDoubts.Of(match, run));
            if (run.Table.NoiseAlong.Count > 0)
            {
                measured.Noise = PeakTable.NoiseAt(run.Table, measured.Peak?.RetentionMin ?? match.ExpectedMin);
            }

            injection.Compounds.Add(measured);
        }

        injection.UnknownPeaks.AddRange(Enumerable.Range(0, run.Peaks.Count).Except(matches.Select(match => match.Peak ?? -1))
            .Select(peak => Brief(run.Peaks[peak], "")));
        return injection;
    }

    public static void SetSeparation(CompoundPeak found, IEnumerable<Peak> others)
    {
        var peak = found.Peak;
        var separation = others.Where(other => other.WidthS > 0 && other.Area >= 0.01 * peak.Area)
            .Min(other => (double?)(60 * Math.Abs(other.RetentionMin - peak.RetentionMin) / (other.WidthS + peak.WidthS)));
        if (peak.WidthS > 0 && separation is { } least)
        {
            found.Separation = least;
        }
    }

    /// <summary>A copy without its baseline.</summary>
    public static Peak Brief(Peak peak, string compound)
    {
        var brief = peak.Clone();
        brief.Baseline.Clear();
        brief.Compound = compound;
        return brief;
    }

    // A peak within 1 % of the time from either end of the recording would be too incomplete to be found.
    private static bool Recorded(double timeMin, PeaksIntegrated table, MethodDefinition method) =>
        (!table.HasStartMin || timeMin * 0.99 > table.StartMin) && (!table.HasEndMin || timeMin * 1.01 < table.EndMin)
        && !method.Integration.Any(timed =>
            timed.Action == TimedAction.Ignore && timeMin >= timed.FromMin && (!timed.HasToMin || timeMin <= timed.ToMin));

    private static SignalGap? GapAt(Match match, RunPeaks run)
    {
        var (timeMin, reach) = match.Peak is { } peak
            ? (run.Time(peak), 1.5 * run.Width(peak))
            : (match.ExpectedMin, 0.01 * match.ExpectedMin);
        return run.Table.Gaps.FirstOrDefault(gap => gap.FromMin < timeMin + reach && gap.ToMin > timeMin - reach);
    }

    private static CompoundPeak Found(string compound, RunPeaks run, int place, string doubt)
    {
        var peak = run.Peaks[place];
        var reach = 1.5 * run.Width(place);
        var cut = (run.Table.HasStartMin && peak.RetentionMin - reach < run.Table.StartMin)
            || (run.Table.HasEndMin && peak.RetentionMin + reach > run.Table.EndMin);
        var found = new CompoundPeak
        {
            Compound = compound,
            Area = peak.Area,
            Peak = Brief(peak, compound),
            Blocked = peak.Defect.Length > 0 ? peak.Defect
                : cut ? Invariant($"the recording holds only a part of the peak at {peak.RetentionMin:0.000} min")
                : doubt,
        };
        SetSeparation(found, run.Peaks.Where((_, at) => at != place));
        return found;
    }
}
