namespace Congener.Metrology;

/// <summary>One detector channel's readings over a run, in the instrument's own unit.</summary>
/// <param name="StartS">Time of the first reading, s after injection; may be negative.</param>
/// <param name="IntervalS">Time between readings, s; the mean interval where <see cref="TimesS"/> is given.</param>
/// <param name="Values">At least two finite readings.</param>
public sealed record Signal(double StartS, double IntervalS, double[] Values)
{
    /// <summary>Each reading's time, s, strictly rising; only where the sampling is uneven.</summary>
    public double[]? TimesS { get; init; }

    public double EndS => TimeS(Values.Length - 1);

    public double TimeS(int index) => TimesS is { } times ? times[index] : StartS + (index * IntervalS);

    /// <summary>The reading nearest to a time, which may lie outside the run.</summary>
    public int NearestIndex(double timeS)
    {
        if (TimesS is not { } times)
        {
            return (int)Math.Clamp(Math.Round((timeS - StartS) / IntervalS), 0, Values.Length - 1);
        }

        var found = Array.BinarySearch(times, timeS);
        var after = Math.Clamp(found < 0 ? ~found : found, 1, times.Length - 1);
        return times[after] - timeS < timeS - times[after - 1] ? after : after - 1;
    }
}
