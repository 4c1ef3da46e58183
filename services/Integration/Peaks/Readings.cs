using System.Buffers;
using System.Runtime.CompilerServices;
using Congener.Metrology;

namespace Congener.Integration.Peaks;

/// <summary>A working copy of a signal, with overloads levelled, scaled by a power of two so that no square overflows.</summary>
internal sealed class Readings : IDisposable
{
    // Of two: the inverse of a smaller unit would overflow.
    private const int LeastExponent = -1000;

    private readonly double[] buffer;

    public Readings(Signal signal)
    {
        Signal = signal;
        var (low, high) = signal.Values.Length < 2 ? (double.NaN, double.NaN) : Extremes.Range(signal.Values);
        if (!double.IsFinite(low) || !double.IsFinite(high) || !(signal.EndS > signal.TimeS(0)))
        {
            throw new BadInputException("A signal needs at least two readings, all of them numbers, at rising times.");
        }

        double largest = Math.Max(Math.Abs(low), Math.Abs(high));
        Unit = largest > 0 ? Math.ScaleB(1, Math.Max(Math.ILogB(largest), LeastExponent)) : 1;
        buffer = ArrayPool<double>.Shared.Rent(signal.Values.Length);
        Scale(signal.Values, 1 / Unit, Values);
        Overloaded = Overloads.Mend(Values);
    }

    public Signal Signal { get; }

    /// <summary>What a value of 1 is in the signal's own unit.</summary>
    public double Unit { get; }

    public Span<double> Values => buffer.AsSpan(0, Signal.Values.Length);

    public List<Overload> Overloaded { get; }

    /// <summary>The last reading at or before a time, but never the very last, so that it always has a next.</summary>
    public int Before(double timeS)
    {
        double index = (timeS - Signal.StartS) / Signal.IntervalS;
        if (Signal.TimesS is { } times)
        {
            int found = Array.BinarySearch(times, timeS);
            index = found >= 0 ? found : ~found - 1;
        }

        return (int)Math.Clamp(index, 0, Signal.Values.Length - 2);
    }

    public double At(double timeS)
    {
        int i = Before(timeS);
        double share = (timeS - Signal.TimeS(i)) / (Signal.TimeS(i + 1) - Signal.TimeS(i));
        return buffer[i] + ((buffer[i + 1] - buffer[i]) * Math.Clamp(share, 0, 1));
    }

    /// <summary>Puts a line against seconds in place of the readings along it, but for the outermost.</summary>
    public void Replace(Polyline line)
    {
        for (int i = Before(line.Positions[0]) + 2, last = Before(line.Positions[^1]); i < last; i++)
        {
            buffer[i] = line.At(Signal.TimeS(i));
        }
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(buffer);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scale(ReadOnlySpan<double> values, double factor, Span<double> scaled)
    {
        for (int i = 0; i < values.Length; i++)
        {
            scaled[i] = values[i] * factor;
        }
    }
}
