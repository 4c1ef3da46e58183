using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

/// <summary>What an instrument does to a sound trace.</summary>
internal static class Faults
{
    /// <summary>A vodka whose peaks are all 2.7 s wide, the smallest with a signal to noise of 40.</summary>
    public static SyntheticTrace Vodka { get; } = new(
        [new(3.7, 2), new(4.22, 1), new(4.73, 10), new(5.12, 100_000), new(6.6, 5), new(8.8, 1), new(10.2, 20)])
    {
        Noise = 0.003,
        RateHz = 10,
    };

    /// <param name="added">By the time in seconds.</param>
    public static Signal Plus(this Signal signal, Func<double, double> added) =>
        signal with { Values = [.. signal.Values.Select((value, i) => value + added(signal.TimeS(i)))] };

    /// <summary>The column bleeds from a time on, and the noise rises with it.</summary>
    public static Signal Bleeding(this Signal signal, double fromMin, double riseS, double noise)
    {
        var more = new SyntheticTrace([]) { Seed = 99, Offset = 3, Noise = noise, RunMin = 21, RateHz = 1 / signal.IntervalS }
            .ToSignal();
        return signal.Plus(timeS => more.Values[more.NearestIndex(timeS)] / (1 + Math.Exp(((60 * fromMin) - timeS) / riseS)));
    }

    /// <summary>The converter gives nothing below zero.</summary>
    public static Signal Floored(this Signal signal) =>
        signal with { Values = [.. signal.Values.Select(value => Math.Max(0, Math.Round(value, 4)))] };

    public static double Bell(double timeS, double atMin, double widthS) =>
        Math.Pow(0.5, Math.Pow(2 * (timeS - (60 * atMin)) / widthS, 2));
}
