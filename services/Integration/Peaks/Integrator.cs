using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>Finds and measures the peaks of a signal, with no settings. Pure, and safe to call from several threads.</summary>
public static class Integrator
{
    /// <exception cref="BadInputException">A timed event cannot be used, or a reading is not a number.</exception>
    public static PeakTable Integrate(Signal signal, IReadOnlyList<TimedEvent>? events = null)
    {
        var timetable = new Timetable(events ?? []);
        using var readings = new Readings(signal);
        using var trace = new Trace(readings);
        var dips = NegativePeaks.Fill(trace);
        var apexes = Apexes.Find(trace);

        // The peaks on humps are measured and taken off first, so that a hump is found and measured as a peak of its own.
        var humps = new Humps(trace);
        var rows = humps.Among(apexes, timetable);
        var skimmed = new Layout(trace, timetable).Skim(rows);
        var peaks = skimmed.ConvertAll(outline => Measure(readings, trace, outline));
        foreach (var row in rows)
        {
            readings.Replace(InSeconds(trace, row.Ground));
        }

        var outlines = new Layout(trace, timetable).Draw(rows.Count > 0 ? humps.Without(rows) : apexes);
        foreach (var outline in outlines)
        {
            NegativePeaks.KeepOut(outline, dips);
            outline.Number = peaks.Count;
            peaks.Add(Measure(readings, trace, outline));
        }

        // A rider's rider is inside both enclosing peaks, but the nearer one's whole area already holds it.
        double[] ridden = new double[peaks.Count];
        foreach (var outline in outlines)
        {
            if (outline.Parent is { } parent)
            {
                ridden[parent.Number] += peaks[outline.Number].Area;
            }
        }

        // Of a peak that was taken off, only slivers are left: at its limits, and at its baseline's corners.
        foreach (var outline in skimmed)
        {
            if (Enclosing(outlines, outline) is { } parent)
            {
                ridden[parent.Number] += Measure(readings, trace, outline).Area;
            }
        }

        for (int i = 0; i < peaks.Count; i++)
        {
            peaks[i].Area -= ridden[i];
        }

        return Table(readings, trace, timetable, peaks);
    }

    private static PeakTable Table(Readings readings, Trace trace, Timetable timetable, List<Peak> measured)
    {
        double noise = trace.IsNoiseless ? 0 : trace.ReadingNoise * readings.Unit;
        var peaks = measured.FindAll(
            peak => peak.Area > 0 && peak.Height > Apexes.LeastReported * noise && timetable.Reports(peak));
        peaks.Sort((a, b) => a.RetentionMin.CompareTo(b.RetentionMin));
        PeakMeasure.RefreshResolution(peaks);
        return new PeakTable(peaks, noise)
        {
            NoiseAlong = trace.IsNoiseless ? [] : trace.Noise.Points(trace, readings.Unit),
            Floors = trace.Floor?.Stretches(readings, trace) ?? [],
        };
    }

    private static Outline? Enclosing(List<Outline> outlines, Outline inner)
    {
        Outline? nearest = null;
        foreach (var outline in outlines)
        {
            bool encloses = outline.Start <= inner.Start && outline.End >= inner.End;
            nearest = encloses && !(nearest?.End - nearest?.Start < outline.End - outline.Start) ? outline : nearest;
        }

        return nearest;
    }

    private static Peak Measure(Readings readings, Trace trace, Outline outline)
    {
        // A shoulder's highest point is at its drop line, which says nothing of when it eluted.
        var apex = outline.Apex;
        var (from, to) = outline.Type == PeakType.Shoulder ? (apex.At, apex.At) : (apex.Left, apex.Right);
        double noise = trace.IsNoiseless ? 0 : trace.Noise.Readings.At(apex.At);
        var peak = PeakMeasure.Measure(readings, InSeconds(trace, outline.Baseline), trace.TimeS(from), trace.TimeS(to), noise);
        (peak.Type, peak.Defect) = (outline.Type, peak.Defect.Length > 0 ? peak.Defect : outline.Defect);
        return peak;
    }

    /// <summary>A baseline of the trace as it lies under the readings, which still hold any ripple.</summary>
    private static Polyline InSeconds(Trace trace, Polyline baseline)
    {
        var drawn = trace.Ripple?.Onto(baseline) ?? baseline;
        double[] timesS = new double[drawn.Positions.Length];
        for (int i = 0; i < timesS.Length; i++)
        {
            timesS[i] = trace.TimeS(drawn.Positions[i]);
        }

        return new Polyline(timesS, drawn.Levels);
    }
}
