using Congener.Integration.V1;
using Congener.Metrology;
using static System.FormattableString;

namespace Congener.Integration.Edits;

/// <summary>What differs between two revisions of a peak table, for the audit trail.</summary>
public static class PeakChanges
{
    /// <summary>The peaks that only one of the tables has, without their baselines.</summary>
    public static (List<Peak> Old, List<Peak> New) Between(IEnumerable<Peak> before, IEnumerable<Peak> after)
    {
        var (old, fresh) = (before.ToList(), after.ToList());
        return (Only(old, fresh), Only(fresh, old));
    }

    /// <summary>Such as "split: methanol at 4.730 min (4.650 to 4.850, area 19.02) became ...".</summary>
    public static string Describe(PeakEdit edit, IReadOnlyList<Peak> old, IReadOnlyList<Peak> fresh)
    {
        var (was, now) = (string.Join(" and ", old.Select(Describe)), string.Join(" and ", fresh.Select(Describe)));
        var link = old.Count > 0 && fresh.Count > 0 ? " became " : "";
        return $"{edit.ActionCase.ToString().ToLowerInvariant()}: {was}{link}{now}";
    }

    private static string Describe(Peak peak)
    {
        var limits = peak.EndMin > peak.StartMin ? Invariant($"{peak.StartMin:0.000} to {peak.EndMin:0.000}, ") : "";
        var name = peak.Compound.Length > 0 ? peak.Compound : "unknown";
        return Invariant($"{name} at {peak.RetentionMin:0.000} min ({limits}area {Rounding.Brief(peak.Area, 6)})");
    }

    private static List<Peak> Only(List<Peak> these, List<Peak> those)
    {
        var others = those.Select(Own).ToHashSet();
        var only = these.FindAll(peak => !others.Contains(Own(peak))).ConvertAll(peak => peak.Clone());
        only.ForEach(peak => peak.Baseline.Clear());
        return only;
    }

    // A peak's resolution changes with its neighbour.
    private static Peak Own(Peak peak) => new(peak) { Resolution = 0 };
}
