using System.Buffers;
using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// The signal as peaks are sought in it: evenly spaced, and bunched to about 20 points a peak width, so that what follows
/// behaves alike at every sampling rate. Positions and widths are counted in these points.
/// </summary>
internal sealed class Trace : IDisposable
{
    private const int PointsPerWidth = 20;

    // In readings. A detector's filter makes closer readings alike, and so hides their noise.
    private const int ShortestLag = 5;

    private readonly double startS, intervalS;

    /// <summary>Also removes the spikes from the readings and adds their flat tops.</summary>
    public Trace(Readings readings)
    {
        var values = readings.Values;
        var (low, high) = Extremes.Range(values);

        // Rounding hides what is under one step, and nothing under the last digits of a double is signal.
        double rounding = BaselineNoise.Step(values) / Math.Sqrt(12), measured = BaselineNoise.PointToPoint(values);
        double least = Math.Max(rounding, Math.Max(1e-10 * (high - low), 1e-14 * Math.Max(Math.Abs(low), Math.Abs(high))));
        double pointNoise = Math.Max(measured, least);
        Spikes.Remove(values, pointNoise, 1);
        var even = Evenly(readings, out double evenS);
        double width = TypicalWidth.Of(even, pointNoise);
        if (width * evenS >= PointsPerWidth * readings.Signal.IntervalS)
        {
            Spikes.Remove(values, pointNoise, 2);
            Spikes.Remove(values, pointNoise, 3);
        }

        int bunch = Math.Max(1, (int)Math.Round(width / PointsPerWidth));
        (Count, Width) = (even.Length / bunch, width / bunch);
        (startS, intervalS) = (readings.Signal.TimeS(0) + (evenS * (bunch - 1) / 2), evenS * bunch);
        (Bunched, Smooth) = (ArrayPool<double>.Shared.Rent(Count), ArrayPool<double>.Shared.Rent(Count));
        Bunch(even, bunch, Bunched.AsSpan(0, Count));

        // In a trace with no empty stretch the long lag measures peaks; the short lag bounds that.
        double most = Math.Max(20 * BaselineNoise.PointToPoint(Bunched.AsSpan(0, Count)), 2 * pointNoise);
        int lag = Math.Max((int)Math.Ceiling(width / 2), Math.Min(ShortestLag, even.Length / 200));
        double noise = Math.Min(most, BaselineNoise.Of(even, lag, (int)(5 * width) + 32));
        ReadingNoise = Math.Max(noise, pointNoise);
        IsNoiseless = ReadingNoise <= least && rounding < least;
        Overloads.AddFlatTops(values, ReadingNoise, readings.Overloaded);
        foreach (var overload in readings.Overloaded)
        {
            Level(Nearest(readings.Signal.TimeS(overload.First)), Nearest(readings.Signal.TimeS(overload.Last)));
        }

        Blur(Bunched.AsSpan(0, Count), 0.1 * Width, Smooth);
        noise = BaselineNoise.Of(Smooth.AsSpan(0, Count), (int)Math.Ceiling(Width / 2), (int)(5 * Width) + 32);
        Noise = Math.Max(Math.Min(most, noise), Math.Max(least / 2, ReadingNoise / Math.Sqrt(bunch * (1 + (0.35 * Width)))));
    }

    public int Count { get; }

    /// <summary>The typical width at half height.</summary>
    public double Width { get; }

    /// <summary>Means of readings. This and <see cref="Smooth"/> are pooled, and longer than <see cref="Count"/>.</summary>
    public double[] Bunched { get; }

    public double[] Smooth { get; }

    /// <summary>Standard deviation of <see cref="Smooth"/> on the baseline.</summary>
    public double Noise { get; }

    /// <summary>Standard deviation of single readings on the baseline.</summary>
    public double ReadingNoise { get; }

    public bool IsNoiseless { get; }

    public double TimeS(double position) => startS + (position * intervalS);

    public double Position(double timeS) => (timeS - startS) / intervalS;

    public int Nearest(double timeS) => (int)Math.Clamp(Math.Round(Position(timeS)), 0, Count - 1);

    public void Dispose()
    {
        ArrayPool<double>.Shared.Return(Bunched);
        ArrayPool<double>.Shared.Return(Smooth);
    }

    private static ReadOnlySpan<double> Evenly(Readings readings, out double intervalS)
    {
        var signal = readings.Signal;
        intervalS = signal.IntervalS;
        if (signal.TimesS is not { } times)
        {
            return readings.Values;
        }

        // As fine as the closer readings are, within four times as many points.
        double[] gaps = new double[times.Length - 1];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = times[i + 1] - times[i];
        }

        double[] sample = Extremes.SortedSample(gaps);
        double spanS = times[^1] - times[0];
        double[] even = new double[1 + (int)Math.Clamp(spanS / sample[sample.Length / 4], gaps.Length, 4.0 * gaps.Length)];
        intervalS = spanS / (even.Length - 1);
        var values = readings.Values;
        for (int i = 0, before = 0; i < even.Length; i++)
        {
            double timeS = times[0] + (i * intervalS);
            while (before < gaps.Length - 1 && times[before + 1] < timeS)
            {
                before++;
            }

            even[i] = values[before] + ((values[before + 1] - values[before]) * (timeS - times[before]) / gaps[before]);
        }

        return even;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Bunch(ReadOnlySpan<double> values, int bunch, Span<double> means)
    {
        for (int i = 0; i < means.Length; i++)
        {
            double sum = 0;
            foreach (double value in values.Slice(i * bunch, bunch))
            {
                sum += value;
            }

            means[i] = sum / bunch;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Blur(ReadOnlySpan<double> values, double sigma, Span<double> smooth)
    {
        double[] weights = new double[1 + (int)(3 * sigma)];
        double total = -1;
        for (int j = 0; j < weights.Length; j++)
        {
            weights[j] = PortableMath.Exp(-0.5 * j * j / (sigma * sigma));
            total += 2 * weights[j];
        }

        for (int i = 0; i < values.Length; i++)
        {
            double sum = 0, middle = values[i];
            int reach = Math.Min(weights.Length - 1, Math.Min(i, values.Length - 1 - i));
            for (int j = 1; j <= reach; j++)
            {
                sum += weights[j] * (values[i - j] - middle + (values[i + j] - middle));
            }

            smooth[i] = middle + (sum / total);
        }
    }

    // Ripples on a clipped top are not peaks.
    private void Level(int first, int last)
    {
        var top = Bunched.AsSpan(first, last - first + 1);
        top.Fill(Extremes.Range(top).High);
    }
}
