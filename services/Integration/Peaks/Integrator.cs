using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>Finds and measures the peaks of a signal, with no settings. Pure, and safe to call from several threads.</summary>
public static class Integrator
{
    // In deviations of the noise, above the baseline: a signal to noise of 1.7.
    private const double LeastHeight = 5;

    /// <exception cref="BadInputException">A timed event cannot be used, or a reading is not a number.</exception>
    public static PeakTable Integrate(Signal signal, IReadOnlyList<TimedEvent>? events = null)
    {
        var timetable = new Timetable(events ?? []);
        using var readings = new Readings(signal);
        using var trace = new Trace(readings);
        double noise = trace.IsNoiseless ? 0 : trace.ReadingNoise;
        var dips = NegativePeaks.Fill(trace, Apexes.LeastHeight(trace));
        var outlines = new Layout(trace, timetable).Draw(Apexes.Find(trace));

        var measured = new Peak[outlines.Count];
        for (int i = 0; i < measured.Length; i++)
        {
            outlines[i].Number = i;
            NegativePeaks.KeepOut(outlines[i], dips);
            measured[i] = Measure(readings, trace, outlines[i], noise);
        }

        double[] areas = new double[measured.Length];
        foreach (var outline in outlines)
        {
            // A rider's rider is inside both enclosing peaks, but the nearer one's whole area already holds it.
            areas[outline.Number] += measured[outline.Number].Area;
            if (outline.Parent is { } parent)
            {
                areas[parent.Number] -= measured[outline.Number].Area;
            }
        }

        var peaks = new List<Peak>();
        for (int i = 0; i < measured.Length; i++)
        {
            measured[i].Area = areas[i];
            if (areas[i] > 0 && measured[i].Height > LeastHeight * noise * readings.Unit && timetable.Reports(measured[i]))
            {
                peaks.Add(measured[i]);
            }
        }

        PeakMeasure.RefreshResolution(peaks);
        return new PeakTable(peaks, noise * readings.Unit);
    }

    private static Peak Measure(Readings readings, Trace trace, Outline outline, double noise)
    {
        double[] timesS = new double[outline.Baseline.Positions.Length];
        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] = trace.TimeS(outline.Baseline.Positions[i]);
        }

        // A shoulder's highest point is at its drop line, which says nothing of when it eluted.
        var apex = outline.Apex;
        var (from, to) = outline.Type == PeakType.Shoulder ? (apex.At, apex.At) : (apex.Left, apex.Right);
        var baseline = new Polyline(timesS, outline.Baseline.Levels);
        var peak = PeakMeasure.Measure(readings, baseline, trace.TimeS(from), trace.TimeS(to), noise);
        peak.Type = outline.Type;
        return peak;
    }
}
