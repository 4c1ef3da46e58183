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
}
