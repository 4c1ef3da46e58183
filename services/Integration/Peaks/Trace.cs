using System.Buffers;
using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// The signal as peaks are sought in it: evenly spaced, without spikes and ripple, and bunched so that what follows behaves
/// alike at every sampling rate. Positions and widths are counted in its points.
/// </summary>
internal sealed class Trace : IDisposable
{
    /// <summary>In deviations of the noise: a difference that is no chance.</summary>
    public const double Surely = 5;

    // Points across a typical peak at half height, and across the narrowest.
    private const double PointsPerWidth = 20, FewestPoints = 10;

    // In peak widths: how far smoothing reaches to each side. It lowers a peak by 3 %, and white noise to a third.
    private const double BlurReach = 0.3;

    // Of its reach: the length of a plain mean that lowers noise as much as the bell does.
    private const double BellShare = 1.2;

    // Points a peak width that show where the smooth trace is.
    private const double LooksPerWidth = 5;

    // Of a ripple: about this much stays where it is carried on under peaks, and counts as noise.
    private const double RippleLeft = 0.2;

    // Of the width: smoothing follows it in steps too small to leave a kink.
    private const double BlurStep = 0.01;

    // Of the signal's range, and of its size: nothing under these is signal, in the last digits of a double.
    private const double LastDigitsOfRange = 1e-10, LastDigitsOfSize = 1e-14;

    // Unevenly spaced readings are resampled to at most this many times as many.
    private const double MostResampled = 4;

    private readonly double startS;
    private readonly double[] widths, noises;

    /// <summary>Also removes the spikes from the readings and adds their flat tops.</summary>
    public Trace(Readings readings)
    {
        var values = readings.Values;
        var (low, high) = Extremes.Range(values);
        double step = BaselineNoise.Step(values), rounding = step / Math.Sqrt(12);
        double lastDigits = Math.Max(LastDigitsOfRange * (high - low), LastDigitsOfSize * Math.Max(-low, high));
        double least = Math.Max(rounding, lastDigits);
        Floor = Floor.Of(values, low, step);
        double pointNoise = Math.Max(Floor?.PointNoise(values) ?? BaselineNoise.PointToPoint(values), least);

        Spikes.Remove(values, pointNoise, 1);
        var clear = ClearPeaks.In(Evenly(readings, out double evenS), pointNoise);
        Spikes.RemoveUpTo(values, pointNoise, Spikes.TakeFrom(clear, evenS) * evenS / readings.Signal.IntervalS);
        var even = Evenly(readings, out _);

        var width = ColumnWidth.Along(clear, even.Length);
        double[] sorted = Extremes.SortedSample(width.Levels);
        double typical = sorted[sorted.Length / 2];
        int bunch = Bunch = Math.Max(1, (int)Math.Round(Math.Min(typical / PointsPerWidth, sorted[0] / FewestPoints)));
        (Count, TypicalWidth) = (even.Length / bunch, typical / bunch);
        (startS, IntervalS) = (readings.Signal.TimeS(0) + (evenS * (bunch - 1) / 2), evenS * bunch);
        (Bunched, Smooth, widths, noises) = (Rent(), Rent(), Rent(), Rent());
        width.Scaled(1.0 / bunch).Fill(widths.AsSpan(0, Count));
        Average(even, bunch, Bunched.AsSpan(0, Count));
        Blur(Bunched, Smooth);

        if ((Ripple = Ripple.Of(this)) is not null)
        {
            even = Ripple.TakenFrom(even, bunch);
            Average(even, bunch, Bunched.AsSpan(0, Count));
            Blur(Bunched, Smooth);
        }

        // Smoothing halves rounding and what is left of a ripple, at the most.
        double left = RippleLeft * (Ripple?.Deviation ?? 0);
        Noise = NoiseProfile.Of(this, even, Math.Max(pointNoise, left), Math.Max(least, left) / 2);
        Noise.Smooth.Fill(noises.AsSpan(0, Count));
        IsNoiseless = ReadingNoise <= least && rounding < least;
        Overloads.AddFlatTops(values, ReadingNoise, readings.Overloaded);
        LevelOverloads(readings);
    }

    public int Count { get; }

    /// <summary>Readings in a point.</summary>
    public int Bunch { get; }

    public double IntervalS { get; }

    /// <summary>The median of <see cref="WidthAt"/> over the run's clear peaks.</summary>
    public double TypicalWidth { get; }

    /// <summary>Means of readings. This and <see cref="Smooth"/> are pooled, and longer than <see cref="Count"/>.</summary>
    public double[] Bunched { get; }

    public double[] Smooth { get; }

    public NoiseProfile Noise { get; }

    /// <summary>Standard deviation of single readings, where the baseline is quietest.</summary>
    public double ReadingNoise => Noise.QuietReadings;

    public bool IsNoiseless { get; }

    public Floor? Floor { get; }

    /// <summary>It has been taken out of the trace, and is still in the readings.</summary>
    public Ripple? Ripple { get; }

    /// <summary>The width at half height that the column gives a peak here.</summary>
    public double WidthAt(int at) => widths[at];

    /// <summary>Standard deviation of <see cref="Smooth"/> on the baseline here.</summary>
    public double NoiseAt(int at) => noises[at];

    /// <summary>How far a point stands above the middle of the points a lag to either side.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Bulge(int at, int lag) => Smooth[at] - ((Smooth[at - lag] + Smooth[at + lag]) / 2);

    public double Above(Polyline baseline, int at) => Smooth[at] - baseline.At(at);

    /// <summary>The lowest level between two points, which may lie outside the run.</summary>
    public double Lowest(int from, int to) => Extremes.Range(Smooth.AsSpan(Math.Max(0, from)..Math.Min(Count, to + 1))).Low;

    /// <summary>Whether a baseline stays under the trace between two points, but for noise and some slack.</summary>
    public bool IsAbove(Polyline baseline, int start, int end, double slack = 0)
    {
        for (int i = start; i <= end; i += 1 + (int)(widths[i] / LooksPerWidth))
        {
            if (Above(baseline, i) < -slack - (Surely * noises[i]))
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>In effect, in one point of <see cref="Smooth"/> where peaks have a width.</summary>
    public double ReadingsAveraged(double width) => Bunch * (1 + (BellShare * BlurReach * width));

    public double TimeS(double position) => startS + (position * IntervalS);

    public double Position(double timeS) => (timeS - startS) / IntervalS;

    public int Nearest(double timeS) => (int)Math.Clamp(Math.Round(Position(timeS)), 0, Count - 1);

    /// <summary>Smooths with a bell whose reach follows the peak width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Blur(double[] values, double[] smooth)
    {
        double[] weights = [];
        double width = 0;
        for (int i = 0, taps = 0; i < Count; i++)
        {
            if (Math.Abs(widths[i] - width) > BlurStep * width)
            {
                width = widths[i];
                taps = Bell(BlurReach * width, ref weights);
            }

            double sum = 0, middle = values[i];
            for (int j = Math.Min(taps, Math.Min(i, Count - 1 - i)); j > 0; j--)
            {
                sum += weights[j] * (values[i - j] - middle + (values[i + j] - middle));
            }

            smooth[i] = middle + sum;
        }
    }

    public void Dispose()
    {
        foreach (double[] buffer in (ReadOnlySpan<double[]>)[Bunched, Smooth, widths, noises])
        {
            ArrayPool<double>.Shared.Return(buffer);
        }
    }

    /// <summary>Sets the weights of one side, (1 - x²)³, and returns the last that counts.</summary>
    private static int Bell(double reach, ref double[] weights)
    {
        int taps = (int)reach;
        weights = weights.Length > taps ? weights : new double[2 * (taps + 1)];
        double total = 1;
        for (int j = 1; j <= taps; j++)
        {
            double root = 1 - (j * j / (reach * reach));
            weights[j] = root * root * root;
            total += 2 * weights[j];
        }

        for (int j = 1; j <= taps; j++)
        {
            weights[j] /= total;
        }

        return taps;
    }

    private static ReadOnlySpan<double> Evenly(Readings readings, out double intervalS)
    {
        var signal = readings.Signal;
        intervalS = signal.IntervalS;
        if (signal.TimesS is not { } times)
        {
            return readings.Values;
        }

        // As fine as the closest quarter of the readings.
        double[] gaps = new double[times.Length - 1];
        for (int i = 0; i < gaps.Length; i++)
        {
            gaps[i] = times[i + 1] - times[i];
        }

        double[] sample = Extremes.SortedSample(gaps);
        double spanS = times[^1] - times[0], wanted = spanS / sample[sample.Length / 4];
        double[] even = new double[1 + (int)Math.Clamp(wanted, gaps.Length, MostResampled * gaps.Length)];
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
    private static void Average(ReadOnlySpan<double> values, int bunch, Span<double> means)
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

    private double[] Rent() => ArrayPool<double>.Shared.Rent(Count);

    // Wiggles on a clipped top are not peaks.
    private void LevelOverloads(Readings readings)
    {
        foreach (var overload in readings.Overloaded)
        {
            int first = Nearest(readings.Signal.TimeS(overload.First)), last = Nearest(readings.Signal.TimeS(overload.Last));
            var top = Bunched.AsSpan(first, last - first + 1);
            top.Fill(Extremes.Range(top).High);
        }

        if (readings.Overloaded.Count > 0)
        {
            Blur(Bunched, Smooth);
        }
    }
}
