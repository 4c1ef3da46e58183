using System.Runtime.CompilerServices;
using Congener.Metrology;

namespace Congener.Acquisition.InstrumentFiles;

/// <summary>Makes a <see cref="Signal"/> of what a file states, and refuses what no detector records.</summary>
internal static class Signals
{
    private const double LongestS = 1e7;
    private const double ShortestIntervalS = 1e-6;

    // Far above any detector's counts, and small enough that sums of squares stay finite.
    private const double LargestReading = 1e30;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Signal Even(double startS, double intervalS, double[] values)
    {
        CheckCount(values.Length);
        if (!(intervalS >= ShortestIntervalS && Math.Abs(startS) + (intervalS * values.Length) < LongestS))
        {
            throw BadAxis(startS, intervalS);
        }

        for (var i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i]) < LargestReading))
            {
                throw BadReading(i);
            }
        }

        return new Signal(startS, intervalS, values);
    }

    /// <summary>Evenly sampled where the times are even but for their rounding, else with each time kept.</summary>
    /// <param name="times">In units of <paramref name="unitS"/> seconds.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Signal Timed(ReadOnlySpan<double> times, double unitS, double[] values)
    {
        CheckCount(values.Length);
        var step = (times[^1] - times[0]) / (times.Length - 1);

        // Where the last decimal place is itself the step, nothing was rounded, and a longer step is a missing row.
        var rounding = Rounding(times);
        var tolerance = Math.Max(0.05 * step, step >= rounding && step < 1.03 * rounding ? 0 : 1.001 * rounding);
        var even = true;
        for (var i = 1; i < times.Length; i++)
        {
            if (!(times[i] >= times[i - 1]))
            {
                throw NotRising(times, i);
            }

            even &= Math.Abs(times[i] - times[0] - (i * step)) <= tolerance;
        }

        var signal = Even(times[0] * unitS, step * unitS, values);
        return even ? signal : signal with { TimesS = UnevenSeconds(times, unitS) };
    }

    /// <summary>Refuses a body that is shorter or longer than the file's own count.</summary>
    public static void CheckComplete(long found, double stated)
    {
        if (found != stated)
        {
            var cause = found < stated ? "cut short" : "damaged";
            throw new BadInputException(
                FormattableString.Invariant($"the file is {cause}: it states {stated} points and holds {found}."));
        }
    }

    public static int IndexAt(this Signal signal, double minutes) => signal.NearestIndex(minutes * 60);

    private static void CheckCount(int count)
    {
        FileLimits.Check(count, FileLimits.Points, "points in a channel");
        if (count < 2)
        {
            throw new BadInputException("the trace has fewer than two points.");
        }
    }

    // The last decimal place in use at the end of the run, where a fixed number of digits rounds the most.
    private static double Rounding(ReadOnlySpan<double> times)
    {
        var place = 1.0;
        foreach (var time in times[Math.Max(0, times.Length - 24)..])
        {
            while (place > 1e-9 && Math.Abs(Math.Round(time / place) - (time / place)) > 1e-4)
            {
                place /= 10;
            }
        }

        return place;
    }

    private static double[] UnevenSeconds(ReadOnlySpan<double> times, double unitS)
    {
        var seconds = new double[times.Length];
        for (var i = 0; i < times.Length; i++)
        {
            seconds[i] = times[i] * unitS;
            if (i > 0 && seconds[i] <= seconds[i - 1])
            {
                throw NotRising(times, i);
            }
        }

        return seconds;
    }

    private static BadInputException NotRising(ReadOnlySpan<double> times, int i) =>
        new(FormattableString.Invariant($"the times must rise, but point {i + 1} is at {times[i]}, after {times[i - 1]}."));

    private static BadInputException BadAxis(double startS, double intervalS) =>
        new(FormattableString.Invariant($"the time axis is damaged: it starts at {startS:G6} s in steps of {intervalS:G6} s."));

    private static BadInputException BadReading(int i) => new($"the trace is damaged: point {i + 1} is not a usable number.");
}
