using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>Finds and measures the peaks of a signal.</summary>
public static class Integrator
{
    public static PeakTable Integrate(Signal signal, IReadOnlyList<TimedEvent>? events = null)
    {
        double[] y = signal.Values;
        int n = y.Length, reach = Math.Max(1, (int)(0.5 / signal.IntervalS));
        if (n < 8 * reach)
        {
            return new PeakTable([], 0);
        }

        double noise = Enumerable.Range(1, n - 2).Select(i => Math.Abs(y[i - 1] - (2 * y[i]) + y[i + 1])).Order().ElementAt(n / 2) * 0.605;
        double[] s = new double[n];
        for (int i = 0; i < n; i++)
        {
            double[] near = y[Math.Max(0, i - reach)..Math.Min(n, i + reach + 1)];
            Array.Sort(near);
            s[i] = near[1..^(near.Length > 2 ? 1 : 0)].Average();
        }

        var apexes = new List<int>();
        int top = 0, low = 0;
        for (int i = 0; i < n; i++)
        {
            top = s[i] > s[top] ? i : top;
            if (s[top] - s[low] > 12 * noise && s[top] - s[i] > 12 * noise)
            {
                apexes.Add(top);
                top = low = i;
            }
            else if (s[i] < s[low])
            {
                top = low = i;
            }
        }

        var peaks = new List<Peak>();
        int step = 2 * reach, floor = 0;
        foreach (int apex in apexes)
        {
            int start = Math.Max(floor, apex - step), end = Math.Min(n - 1, apex + step);
            while (start - step > floor && s[start] - s[start - step] > noise) { start--; }
            while (end + step < n && s[end] - s[end + step] > noise / 2) { end++; }
            floor = end;
            if (end > start && !(events ?? []).Any(e => e.Action == TimedAction.Ignore && signal.TimeS(apex) / 60 >= e.FromMin && (!e.HasToMin || signal.TimeS(apex) / 60 <= e.ToMin)))
            {
                BaselinePoint[] line = [new() { Signal = s[start] }, new() { Signal = s[end] }];
                peaks.Add(PeakMeasure.Between(signal, signal.TimeS(start) / 60, signal.TimeS(end) / 60, line, noise));
            }
        }

        peaks.RemoveAll(peak => peak.Area <= 0);
        PeakMeasure.RefreshResolution(peaks);
        return new PeakTable(peaks, noise);
    }
}
