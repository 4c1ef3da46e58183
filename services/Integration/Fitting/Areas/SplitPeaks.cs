using Congener.Integration.Fitting.Runs;

namespace Congener.Integration.Fitting.Areas;

/// <summary>
/// A bad injection or liner splits peaks in two, and the fit takes each second half for a foreign peak. Foreign peaks do not
/// stand beside several compounds at the same distance and in the same proportion.
/// </summary>
internal static class SplitPeaks
{
    private const int FewestAlike = 3;

    // A twin is within so many widths of its compound, and has at least this share of its area.
    private const double Reach = 6, LeastShare = 0.1;

    // Twins are alike within so many widths, and so many times in their share.
    private const double SameOffset = 0.4, SameShare = 1.2;

    /// <returns>The compounds whose peaks are split.</returns>
    public static HashSet<string> Among(IReadOnlyList<FittedPeak> peaks)
    {
        List<Twin> twins =
        [
            .. from compound in peaks
               where compound.Part.Compound.Length > 0 && AreaChoice.IsTall(compound)
               from other in peaks
               where other.Part.IsForeign && other.Peak.Height > AreaDoubts.Slight(other.Noise)
               let offset = (other.Part.TimeS - compound.Part.TimeS) / compound.Part.WidthS
               let share = other.Peak.Area / compound.Peak.Area
               where Math.Abs(offset) < Reach && share >= LeastShare
               select new Twin(compound.Part.Compound, offset, share),
        ];
        return
        [
            .. twins.Select(twin => twins.Where(twin.IsLike).Select(like => like.Compound).Distinct().ToList())
                .Where(alike => alike.Count >= FewestAlike).SelectMany(alike => alike),
        ];
    }

    /// <param name="Offset">From its compound, in widths.</param>
    private sealed record Twin(string Compound, double Offset, double Share)
    {
        public bool IsLike(Twin other) =>
            Math.Abs(Offset - other.Offset) < SameOffset
                && Math.Max(Share, other.Share) < SameShare * Math.Min(Share, other.Share);
    }
}
