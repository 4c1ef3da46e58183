using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Standalone.Replays;

/// <summary>An edit names peaks by their numbers, and another engine may find more peaks or fewer.</summary>
internal static class EditNumbers
{
    /// <summary>The same edit of the same peaks, by their numbers in today's table.</summary>
    /// <exception cref="BadInputException">Today's table lacks one of them.</exception>
    public static PeakEdit Carry(PeakEdit recorded, IReadOnlyList<Peak> then, IReadOnlyList<Peak> today)
    {
        var edit = recorded.Clone();
        edit.Move?.Peak = Number(edit.Move.Peak);
        edit.Split?.Peak = Number(edit.Split.Peak);
        edit.Delete?.Peak = Number(edit.Delete.Peak);
        edit.Rename?.Peak = Number(edit.Rename.Peak);
        edit.Merge?.Peaks.Clear();
        edit.Merge?.Peaks.AddRange(recorded.Merge.Peaks.Select(Number));
        return edit;

        int Number(int number)
        {
            var was = then.ElementAtOrDefault(number - 1) ?? new Peak();
            var within = today.Index().Where(peak => Holds(was, peak.Item.RetentionMin)).ToList();
            return within.Count > 0
                ? within.MinBy(peak => Math.Abs(peak.Item.RetentionMin - was.RetentionMin)).Index + 1
                : throw new BadInputException($"There is no peak at {Rounding.Brief(was.RetentionMin)} min to edit.");
        }
    }

    // A vendor's peak may have no limits.
    private static bool Holds(Peak peak, double timeMin) =>
        timeMin == peak.RetentionMin || (timeMin >= peak.StartMin && timeMin <= peak.EndMin);
}
