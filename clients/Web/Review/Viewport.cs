using Congener.Web.Plots;

namespace Congener.Web.Review;

/// <summary>A part of a chromatogram, in minutes and the signal's unit. Without a low and a high it fits the signal.</summary>
public sealed record Viewport(double From, double To, double? Low = null, double? High = null)
{
    // Room above the tallest peak for its label.
    private const double Headroom = 1.45, Footroom = 0.06;

    // A peak so many times taller than the next is a solvent, and may leave the top.
    private const double Towering = 10;

    public static Viewport Whole(Trace trace) => new(trace.Start, trace.End);

    /// <summary>The named peaks, scaled to the tallest that is not the solvent.</summary>
    public static Viewport Congeners(Trace trace, IReadOnlyList<Peak> peaks)
    {
        var named = peaks.Where(peak => peak.Compound.Length > 0).ToList();
        var shown = (named.Count > 1 ? named : [.. peaks]).OrderByDescending(peak => peak.Height).ToList();
        if (shown.Count < 2)
        {
            return Whole(trace);
        }

        var (from, to) = (shown.Min(peak => peak.StartMin), shown.Max(peak => peak.EndMin));
        var tallest = shown[0].Type == PeakType.Solvent || shown[0].Height > Towering * shown[1].Height ? shown[1] : shown[0];
        var margin = (to - from) * 0.08;
        return Above(trace, from - margin, to + margin, trace.ValueAt(tallest.RetentionMin));
    }

    public static Viewport Around(Trace trace, Peak peak)
    {
        var margin = peak.EndMin - peak.StartMin;
        return Above(trace, peak.StartMin - margin, peak.EndMin + margin, trace.ValueAt(peak.RetentionMin));
    }

    /// <summary>Half a minute in the middle of the longest stretch without a peak.</summary>
    public static Viewport Noise(Trace trace, IReadOnlyList<Peak> peaks)
    {
        var (free, widest) = (trace.Start, (From: trace.Start, To: trace.Start));
        foreach (var (start, end) in peaks.Select(peak => (peak.StartMin, peak.EndMin)).Order().Append((trace.End, trace.End)))
        {
            widest = start - free > widest.To - widest.From ? (free, start) : widest;
            free = Math.Max(free, end);
        }

        var (middle, half) = ((widest.From + widest.To) / 2, Math.Min(0.25, (widest.To - widest.From) / 2));
        return half > 0 ? new Viewport(middle - half, middle + half) : Whole(trace);
    }

    private static Viewport Above(Trace trace, double from, double to, double top)
    {
        var floor = trace.Window(from, to, 1).Y.DefaultIfEmpty(top).Min();
        var (start, end) = (Math.Max(from, trace.Start), Math.Min(to, trace.End));
        return top > floor && end > start
            ? new Viewport(start, end, floor - ((top - floor) * Footroom), floor + ((top - floor) * Headroom))
            : Whole(trace);
    }
}
