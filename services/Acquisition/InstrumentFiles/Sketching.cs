using Congener.Acquisition.InstrumentFiles.TextTraces;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Takes from a recording what any other file of the same injection has too.</summary>
public static class Sketching
{
    private const int BendsEachSide = 96, MostAreas = 8;
    private const double BendsApartS = 2;

    // Relative. A smaller bend may be the rounding of 32-bit floats.
    private const double LeastBend = 4e-7;

    public static RunSketch Of(Recording recording)
    {
        var sketch = new RunSketch
        {
            Format = recording.Format,
            SampleKey = Spelling.Key(Cells.Shortened(recording.SampleName)),

            // Midnight is how a file gives a day with no time.
            ClockMs =
            {
                recording.InjectionTimes.Where(time => time.TimeOfDay != TimeSpan.Zero)
                    .Select(time => (long)(time.DateTime - DateTime.UnixEpoch).TotalMilliseconds),
            },
            VendorAreas = { recording.VendorPeaks.Select(peak => peak.Area).OrderDescending().Take(MostAreas) },
        };
        if (recording.Signal is { } signal)
        {
            // Counted from the top, since formats differ on a run's first reading.
            sketch.Top = signal.Values.Max();
            var (top, stride) = (Array.IndexOf(signal.Values, sketch.Top), (long)((BendsApartS / signal.IntervalS) + 0.25));
            sketch.Bends = string.Concat(Enumerable.Range(-BendsEachSide, 2 * BendsEachSide)
                .Select(step => Bend(signal.Values, top + (step * Math.Max(1, stride)))));
        }

        return sketch;
    }

    private static char Bend(double[] values, long at)
    {
        var bend = at > 0 && at < values.Length - 1 ? values[at - 1] - (2 * values[at]) + values[at + 1] : 0;
        return bend == 0 || Math.Abs(bend) <= LeastBend * Math.Abs(values[at]) ? '0' : bend > 0 ? '+' : '-';
    }
}
