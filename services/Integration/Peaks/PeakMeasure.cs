using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>Turns limits and a baseline into a peak's figures.</summary>
public static class PeakMeasure
{
    /// <summary>Measures the signal between two times.</summary>
    /// <param name="baseline">Points in order of time; null is a straight line between the signal at the limits.</param>
    /// <param name="noise">The baseline's standard deviation, as in <see cref="PeakTable.Noise"/>.</param>
    public static Peak Between(Signal signal, double startMin, double endMin, IReadOnlyList<BaselinePoint>? baseline, double noise)
    {
        int first = 0;
        while (first < signal.Values.Length - 2 && signal.TimeS(first) < startMin * 60) { first++; }
        int last = first + 1;
        while (last < signal.Values.Length - 1 && signal.TimeS(last + 1) <= (endMin * 60) + 1e-9) { last++; }
        double from = baseline?[0].Signal ?? signal.Values[first], to = baseline?[^1].Signal ?? signal.Values[last];
        var peak = new Peak { StartMin = startMin, EndMin = endMin, Type = PeakType.Resolved };
        peak.Baseline.Add(new BaselinePoint { TimeMin = startMin, Signal = from });
        peak.Baseline.Add(new BaselinePoint { TimeMin = endMin, Signal = to });
        double before = 0;
        for (int i = first; i <= last; i++)
        {
            double above = signal.Values[i] - from - ((to - from) * (i - first) / (last - first));
            peak.Area += i > first ? (above + before) / 2 * (signal.TimeS(i) - signal.TimeS(i - 1)) : 0;
            before = above;
            if (above > peak.Height)
            {
                (peak.Height, peak.RetentionMin) = (above, signal.TimeS(i) / 60);
            }
        }

        if (peak.Height > 0 && noise > 0)
        {
            peak.WidthS = 0.94 * peak.Area / peak.Height;
            peak.SignalToNoise = 2 * peak.Height / (6 * noise);
        }

        return peak;
    }

    /// <summary>Sets each peak's resolution from the one before it. The peaks are in order of retention.</summary>
    public static void RefreshResolution(IReadOnlyList<Peak> peaks)
    {
        for (int i = 0; i < peaks.Count; i++)
        {
            peaks[i].ClearResolution();
            if (i > 0 && peaks[i].HasWidthS && peaks[i - 1].HasWidthS)
            {
                double apartS = (peaks[i].RetentionMin - peaks[i - 1].RetentionMin) * 60;
                peaks[i].Resolution = 1.18 * apartS / (peaks[i].WidthS + peaks[i - 1].WidthS);
            }
        }
    }
}
