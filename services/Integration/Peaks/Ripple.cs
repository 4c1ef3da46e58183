using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>
/// A baseline that swings with a steady period, as from a gas regulator or an oven's heater. It is learnt between the peaks,
/// and carried on under them.
/// </summary>
internal sealed class Ripple
{
    // In peak widths. A faster swing averages out of an area, and the baseline under a peak follows a slower one.
    private const double ShortestPeriod = 1.3, LongestPeriod = 30;

    // Fewer periods in the run do not show that it is steady.
    private const int FewestPeriods = 8;

    // Points that a period must have, for its overtones to be drawn.
    private const int FewestPoints = 8;

    // Of the median bend of the trace: what bends more is a peak.
    private const double PeakBend = 4, Median = 0.5;

    // Up to twice as much is allowed for a ripple's own edges: this many times the bend that this share of the trace stays under.
    private const double EdgeBend = 2, Edges = 0.8;

    // In peak widths: the lag of the bends that show a slow ripple. Those over one width show a fast one.
    private const double SlowLag = 3;

    // The period is sought on this many points a lag.
    private const int SoughtPerLag = 4;

    // Of the median power at this many frequencies on each side. Noise reaches it once in some ten million frequencies.
    private const double Line = 25;
    private const int Beside = 24;

    // Of all the power: with less around the line, it is a pattern of the peaks or too faint to matter.
    private const double LeastShare = 0.25;

    // Tones of the wave, which is seldom a pure sine; with a cosine and a sine each, and a constant.
    private const int Tones = 3, Terms = (2 * Tones) + 1;

    // In periods of empty baseline: what teaches the wave at one place. Few, since the period wanders.
    private const double Taught = 2.5;

    // Each round of the fit sees more of the small peaks that the ripple hid, and follows a wandering period more closely.
    private const int Rounds = 4;

    // Of its median size: a ripple is everywhere, where a row of evenly spaced peaks has a start and an end.
    // This share of its periods may be fainter, where a peak upset the fit.
    private const double Faintest = 0.25, Odd = 0.03;

    // Of the trace's median bend: what may remain once a true ripple is taken out.
    private const double MostLeft = 0.7;

    private readonly double[] wave;

    private Ripple(double period, double[] wave) => (Period, this.wave) = (period, wave);

    /// <summary>Its standard deviation.</summary>
    public double Deviation => Math.Sqrt(wave.Sum(level => level * level) / wave.Length);

    /// <summary>In the trace's points.</summary>
    public double Period { get; }

    /// <summary>Null where the baseline has none.</summary>
    public static Ripple? Of(Trace trace)
    {
        double width = trace.TypicalWidth;
        var smooth = trace.Smooth.AsSpan(0, trace.Count);
        if ((PeriodOf(smooth, width, width) ?? PeriodOf(smooth, SlowLag * width, width)) is not { } period)
        {
            return null;
        }

        // A long lag bends well, and a short one spoils less baseline beside each peak.
        int lag = (int)Math.Round(Math.Clamp(width, period / FewestPoints / 2, period / FewestPoints));
        double[] wave = new double[trace.Count], rest = trace.Smooth[..trace.Count];
        double[] turns = [.. Enumerable.Range(0, trace.Count).Select(i => i / period)];
        double before = BendAt(rest, lag, Median);
        for (int round = 0; round < Rounds; round++)
        {
            // The sharp edges of a sawtooth are no peaks, and nor is what a wandering period leaves.
            double own = EdgeBend * (round == 0 ? BendAt(rest, lag, Edges) : before);
            double most = Math.Max(PeakBend * BendAt(rest, lag, Median), own);
            if (!Fit(trace.Bunched, Empty(rest, lag, Math.Min(most, 2 * PeakBend * before)), period, lag, turns, wave))
            {
                return null;
            }

            trace.Blur(wave, rest);
            for (int i = 0; i < rest.Length; i++)
            {
                rest[i] = trace.Smooth[i] - rest[i];
            }
        }

        int quarter = (int)(period / 4);
        return BendAt(rest, quarter, Median) < MostLeft * BendAt(smooth, quarter, Median) ? new Ripple(period, wave) : null;
    }

    /// <param name="bunch">Readings in a point of the trace.</param>
    public double[] TakenFrom(ReadOnlySpan<double> readings, int bunch)
    {
        double[] rest = new double[readings.Length];
        for (int i = 0; i < rest.Length; i++)
        {
            rest[i] = readings[i] - At((i - ((bunch - 1) / 2.0)) / bunch);
        }

        return rest;
    }

    public double At(double position)
    {
        int before = (int)Math.Clamp(position, 0, wave.Length - 2);
        return wave[before] + ((wave[before + 1] - wave[before]) * (position - before));
    }

    /// <summary>A baseline that was drawn without the ripple, with the ripple put back.</summary>
    public Polyline Onto(Polyline baseline)
    {
        const int CornersPerPeriod = 3 * FewestPoints;
        double from = baseline.Positions[0], length = baseline.Positions[^1] - from;
        var positions = new SortedSet<double>(baseline.Positions);
        for (int i = 1, pieces = (int)(CornersPerPeriod * length / Period); i < pieces; i++)
        {
            positions.Add(from + (length * i / pieces));
        }

        double[] corners = positions.Count > 1 ? [.. positions] : baseline.Positions;
        return new Polyline(corners, Array.ConvertAll(corners, at => baseline.At(at) + At(at)));
    }

    /// <summary>The period of the strongest line in the spectrum of the trace's bends, with the peaks left out.</summary>
    /// <param name="reach">Of the bends, to each side.</param>
    private static double? PeriodOf(ReadOnlySpan<double> smooth, double reach, double width)
    {
        int lag = (int)Math.Round(reach), stride = Math.Max(1, lag / SoughtPerLag);
        double shortest = Math.Max(FewestPoints, ShortestPeriod * reach);
        double longest = Math.Min(LongestPeriod * width, (double)smooth.Length / FewestPeriods);
        if (longest <= shortest)
        {
            return null;
        }

        double most = PeakBend * BendAt(smooth, lag, Median);
        double[] bends = new double[(smooth.Length - (2 * lag)) / stride];
        for (int i = 0; i < bends.Length; i++)
        {
            double bend = Bend(smooth, lag + (i * stride), lag);
            bends[i] = Math.Abs(bend) < most ? bend : 0;
        }

        double[] power = Spectrum.Power(bends);
        double cycle = 2.0 * power.Length * stride;
        int line = (int)Math.Ceiling(cycle / longest);
        for (int i = line + 1; i <= Math.Min(cycle / shortest, power.Length - 2); i++)
        {
            line = power[i] > power[line] ? i : line;
        }

        double[] beside = power[Math.Max(0, line - Beside)..Math.Min(power.Length, line + Beside + 1)];
        Array.Sort(beside);
        double least = Line * beside[beside.Length / 2];
        if (!(power[line] > least) || beside.Sum() < LeastShare * power.Sum())
        {
            return null;
        }

        // Bends favour an overtone by its square, so a line at a half or a third of the frequency is the ripple's own.
        for (int tone = Tones; tone > 1; tone--)
        {
            int lower = (line + (tone / 2)) / tone;
            double strongest = Math.Max(power[lower], Math.Max(power[lower - 1], power[lower + 1]));
            if (cycle / lower <= longest && strongest * tone * tone * tone * tone > power[line] && strongest > least / Tones)
            {
                return tone * cycle / line;
            }
        }

        return cycle / line;
    }

    /// <summary>The points whose bend no peak reaches.</summary>
    private static bool[] Empty(double[] smooth, int lag, double most)
    {
        bool[] empty = new bool[smooth.Length];
        empty.AsSpan(lag..^lag).Fill(true);
        for (int i = lag; i < smooth.Length - lag; i++)
        {
            if (Math.Abs(Bend(smooth, i, lag)) > most)
            {
                empty.AsSpan(i - lag, (2 * lag) + 1).Clear();
            }
        }

        return empty;
    }

    /// <summary>Fits the tones to the bends, which know nothing of drift, once for each period.</summary>
    /// <param name="turns">The wave's phase at each point. It is moved to what the fit shows, for the next round.</param>
    /// <returns>Whether the wave goes on through the whole run.</returns>
    private static bool Fit(double[] values, bool[] empty, double period, int lag, double[] turns, double[] wave)
    {
        int periods = (int)((wave.Length - 1) / period) + 1;
        double[][] sums = new double[periods][], factors = new double[periods][];
        double[] terms = new double[Terms];
        var sizes = new List<double>();
        for (int i = 0; i < wave.Length; i++)
        {
            double[] sum = sums[(int)(i / period)] ??= new double[(Terms + 1) * Terms];
            if (empty[i])
            {
                SetTerms(terms, turns[i]);
                for (int k = 0; k < sum.Length; k++)
                {
                    sum[k] += terms[k % Terms] * (k < Terms * Terms ? terms[k / Terms] : Bend(values, i, lag));
                }
            }
        }

        for (int p = 0; p < periods; p++)
        {
            double[] near = Near(sums, p, Taught * period);
            factors[p] = near[(Terms * Terms)..];
            if (!PortableMath.Solve(near, factors[p]))
            {
                return false;
            }

            // A tone's bend is the tone itself, times 1 - cos of its turn over the lag.
            for (int k = 1; k < Terms; k++)
            {
                factors[p][k] /= 1 - PortableMath.Turn((k + 1) / 2 * lag / period).Cos;
            }

            if (2 * sums[p][0] > period)
            {
                sizes.Add(Size(factors[p]));
            }
        }

        double[] ahead = Ahead(factors);
        for (int i = 0; i < wave.Length; i++)
        {
            double place = Math.Clamp((i / period) - 0.5, 0, periods - 1);
            int before = Math.Min((int)place, periods - 2);
            SetTerms(terms, turns[i]);
            turns[i] += ahead[before] + ((ahead[before + 1] - ahead[before]) * (place - before));
            wave[i] = 0;
            for (int k = 1; k < Terms; k++)
            {
                wave[i] += terms[k] * (factors[before][k] + ((factors[before + 1][k] - factors[before][k]) * (place - before)));
            }
        }

        sizes.Sort();
        return sizes.Count >= FewestPeriods && sizes[(int)(Odd * sizes.Count)] > Faintest * sizes[sizes.Count / 2];
    }

    /// <summary>In turns: how far the first tone has run ahead by each period. A step is small, and so equals its sine.</summary>
    private static double[] Ahead(double[][] factors)
    {
        double[] ahead = new double[factors.Length];
        for (int p = 1; p < ahead.Length; p++)
        {
            var (last, next) = (factors[p - 1], factors[p]);
            double sine = ((last[2] * next[1]) - (last[1] * next[2])) / ((Size(last) * Size(next)) + double.Epsilon);
            ahead[p] = ahead[p - 1] + (sine / Math.Tau);
        }

        return ahead;
    }

    private static double Size(double[] factors) => Math.Sqrt((factors[1] * factors[1]) + (factors[2] * factors[2]));

    /// <summary>The normal equations of the periods around one, nearer ones weighing more, from enough empty points.</summary>
    private static double[] Near(double[][] sums, int middle, double points)
    {
        double[] near = new double[sums[0].Length];
        for (int reach = 2; near[0] < points && reach < 2 * sums.Length; reach++)
        {
            Array.Clear(near);
            for (int p = Math.Max(0, middle - reach + 1); p < Math.Min(sums.Length, middle + reach); p++)
            {
                for (int k = 0; k < near.Length; k++)
                {
                    near[k] += sums[p][k] * (1 - ((double)Math.Abs(p - middle) / reach));
                }
            }
        }

        return near;
    }

    private static void SetTerms(double[] terms, double turns)
    {
        terms[0] = 1;
        for (int tone = 1; tone <= Tones; tone++)
        {
            (terms[(2 * tone) - 1], terms[2 * tone]) = PortableMath.Turn(tone * turns);
        }
    }

    /// <summary>The size of bend that a share of the trace stays under.</summary>
    private static double BendAt(ReadOnlySpan<double> values, int lag, double share)
    {
        // Steps of the golden ratio cover the run evenly, and fall in step with no period.
        const double Golden = 0.6180339887498949;
        double[] sample = new double[Extremes.SampleSize];
        for (int i = 0; i < sample.Length; i++)
        {
            double place = (i * Golden) - (int)(i * Golden);
            sample[i] = Math.Abs(Bend(values, lag + (int)(place * (values.Length - (2 * lag))), lag));
        }

        Array.Sort(sample);
        return sample[(int)(share * sample.Length)];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Bend(ReadOnlySpan<double> values, int at, int lag) =>
        values[at] - ((values[at - lag] + values[at + lag]) / 2);
}
