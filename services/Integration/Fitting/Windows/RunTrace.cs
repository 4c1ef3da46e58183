using System.Runtime.CompilerServices;
using Congener.Integration.Fitting.Numerics;
using Congener.Metrology;

namespace Congener.Integration.Fitting.Windows;

/// <summary>A run's signal as the fit reads it: evenly spaced, without spikes, and scaled so that the noise is about 1.</summary>
internal sealed class RunTrace
{
    // A signal without noise is given this share of its range.
    private const double LeastNoise = 1e-9;

    // Noise is measured in blocks of so many bins, of which at least this share is taken to be free of peaks.
    private const int Block = 32;
    private const double QuietShare = 0.2;

    // The quiet blocks are also the luckiest, and second differences miss some slower noise.
    private const double NoiseAllowance = 1.5;

    // Noise as slow as a peak, or a ripple, is measured across so many bins. Peaks disturb that more, so fewer blocks are quiet.
    private const int SlowLag = 3;
    private const double SlowQuietShare = 0.1;

    // Where even the quietest of the blocks this near is noisier than the run, as under column bleed, it counts instead.
    private const int NearBlocks = 12;

    // The lower envelope passes under anything narrower than twice this, in widths.
    private const int EnvelopeReach = 15;

    // A spike stands so many noises off the median of a third of a width on either side. To that come this share of the
    // height there and so many times the range of the middle readings, which spare a peak's top and a valley's bottom.
    private const double SpikeInNoises = 6, SpikeShare = 0.05, SpikeInRanges = 2;

    private readonly Dictionary<int, (double[] Blocks, double Quiet)> noises = [];
    private readonly double[] envelope;
    private readonly int perWidth;

    /// <param name="noise">Of single readings, in the signal's unit.</param>
    /// <param name="widthS">The sigma of the narrowest peaks.</param>
    public RunTrace(Signal signal, double noise, double widthS)
    {
        (StartS, StepS) = (signal.TimeS(0), (signal.EndS - signal.TimeS(0)) / (signal.Values.Length - 1));
        Zero = signal.Values.Min();
        Unit = Math.Max(Math.Max(noise, LeastNoise * (signal.Values.Max() - Zero)), double.Epsilon);
        Values = Evened(signal);
        perWidth = (int)Math.Clamp(Math.Round(widthS / StepS), 1, Values.Length);
        envelope = Extreme(Extreme(Bin(0, Values.Length / perWidth, perWidth), -1), 1);
        Level = Figures.Quantile(envelope, QuietShare / 2);
        RemoveSpikes(perWidth / 3);
    }

    public double StartS { get; }

    public double StepS { get; }

    public double EndS => StartS + (StepS * (Values.Length - 1));

    /// <summary>What a value of 1 is in the signal's own unit.</summary>
    public double Unit { get; }

    /// <summary>What a value of 0 is in the signal's own unit.</summary>
    public double Zero { get; }

    public double[] Values { get; }

    /// <summary>The lowest that the envelope gets, but for a dip.</summary>
    public double Level { get; }

    public int Place(double timeS) => (int)Math.Clamp(Math.Round((timeS - StartS) / StepS), 0, Values.Length - 1);

    /// <summary>The lower envelope: the baseline, with the solvent's tail and any broad hump.</summary>
    public double Envelope(double timeS) => envelope[Math.Min(Place(timeS) / perWidth, envelope.Length - 1)];

    /// <summary>The means of so many bins of so many readings each.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Bin(int first, int count, int readings)
    {
        var bins = new double[count];
        for (var bin = 0; bin < count; bin++)
        {
            var sum = 0.0;
            foreach (var value in Values.AsSpan(first + (bin * readings), readings))
            {
                sum += value;
            }

            bins[bin] = sum / readings;
        }

        return bins;
    }

    /// <summary>The deviation of a bin of so many readings, near a time.</summary>
    public double Noise(int readings, double timeS)
    {
        if (!noises.TryGetValue(readings, out var noise))
        {
            var bins = Bin(0, Values.Length / readings, readings);
            var quick = Deviations(bins, 1);
            var slow = Figures.Quantile(Deviations(bins, SlowLag), SlowQuietShare);
            noises[readings] = noise = (quick, Math.Max(slow, Figures.Quantile(quick, QuietShare)));
        }

        var block = Math.Min(Place(timeS) / readings / Block, noise.Blocks.Length - 1);
        var near = noise.Blocks[Math.Max(0, block - NearBlocks)..Math.Min(noise.Blocks.Length, block + NearBlocks + 1)].Min();
        return Math.Max(NoiseAllowance * Math.Max(noise.Quiet, near), 1 / Math.Sqrt(readings));
    }

    // From second differences, which pass over a slope; those of white noise have six times its variance.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Deviations(double[] bins, int lag)
    {
        var blocks = new double[Math.Max(1, (bins.Length - (2 * lag)) / Block)];
        for (var block = 0; block < blocks.Length; block++)
        {
            var squares = 0.0;
            for (var bin = block * Block; bin < Math.Min((block + 1) * Block, bins.Length - (2 * lag)); bin++)
            {
                squares += Figures.Square(bins[bin] - (2 * bins[bin + lag]) + bins[bin + (2 * lag)]);
            }

            blocks[block] = Math.Sqrt(squares / (6 * Block));
        }

        return blocks;
    }

    // The lowest (-1) or highest (1) within reach of each place.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] Extreme(double[] values, int sign)
    {
        var extremes = new double[values.Length];
        for (var place = 0; place < values.Length; place++)
        {
            var (most, last) = (double.MinValue, Math.Min(values.Length - 1, place + EnvelopeReach));
            for (var near = Math.Max(0, place - EnvelopeReach); near <= last; near++)
            {
                most = sign * values[near] > most ? sign * values[near] : most;
            }

            extremes[place] = sign * most;
        }

        return extremes;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Evened(Signal signal)
    {
        var (values, before) = (new double[signal.Values.Length], 0);
        for (var place = 0; place < values.Length; place++)
        {
            var value = signal.Values[place];
            if (signal.TimesS is { } times)
            {
                var timeS = StartS + (place * StepS);
                while (before < times.Length - 2 && times[before + 1] < timeS)
                {
                    before++;
                }

                var share = (timeS - times[before]) / (times[before + 1] - times[before]);
                value = signal.Values[before] + (share * (signal.Values[before + 1] - signal.Values[before]));
            }

            values[place] = (value - Zero) / Unit;
        }

        return values;
    }

    // The median of a rising or falling stretch is its middle reading, so only a top or a bottom can be taken for a spike.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RemoveSpikes(int reach)
    {
        var near = new double[(2 * reach) + 1];
        for (var place = reach; reach > 0 && place < Values.Length - reach; place++)
        {
            double overFirst = Values[place] - Values[place - reach], overLast = Values[place] - Values[place + reach];
            if (overFirst * overLast > Figures.Square(SpikeInNoises))
            {
                Values.AsSpan(place - reach, near.Length).CopyTo(near);
                Array.Sort(near);
                var height = Math.Max(0, near[reach] - envelope[Math.Min(place / perWidth, envelope.Length - 1)]);
                var spike = Math.Abs(Values[place] - near[reach])
                    > SpikeInNoises + (SpikeShare * height) + (SpikeInRanges * (near[^(1 + (reach / 2))] - near[reach / 2]));
                Values[place] = spike ? near[reach] : Values[place];
            }
        }
    }
}
