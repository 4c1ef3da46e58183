using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>
/// The noise along the run. It is measured where the baseline is empty, and carried across the rest. Noise is rough at every
/// scale and a peak is smooth, so a stretch that bends much over a peak width and is no rougher for it holds peaks.
/// </summary>
internal sealed class NoiseProfile
{
    // A block is this many peak widths and this many points long: about ten independent looks at the smooth trace.
    private const int BlockWidths = 4, BlockPoints = 16;

    // In peak widths: the lag at which a peak is smooth to a thousandth of its height.
    private const double RoughLag = 1.0 / 12;

    // In readings. A detector's filter makes closer readings alike, and so hides their noise.
    private const int ShortestLag = 5;

    // A block's colour is its noise over a peak width, over its roughness: 0.4 for white noise, 2 for a wandering baseline,
    // and hundreds for a tall peak. An empty block has at most the first figure, plus the second times the quiet blocks' colour.
    private const double EmptyColour = 1, OverQuietColour = 1.5;

    // A block is on top of a broad peak if the trace falls by this many of its deviations on both sides, within this many widths.
    private const double OnPeak = 50, Around = 60;

    // Of the noise from one reading to the next: a rougher block above a floor is a peak's flank.
    private const double Peaky = 30;

    // No detector's filter gives more. In a run with no empty stretch even the quietest blocks measure peaks.
    private const double MostColour = 20;

    // Empty blocks, on one side, whose median is the noise at a block.
    private const int Judges = 5;

    // Of the quiet noise: less is the chance of so few blocks.
    private const double Louder = 1.6;

    private NoiseProfile(double quietReadings, Polyline readings, Polyline smooth) =>
        (QuietReadings, Readings, Smooth) = (quietReadings, readings, smooth);

    /// <summary>Standard deviation of single readings, where the baseline is quietest.</summary>
    public double QuietReadings { get; }

    /// <summary>The same, against the trace's positions.</summary>
    public Polyline Readings { get; }

    /// <summary>Standard deviation of <see cref="Trace.Smooth"/>.</summary>
    public Polyline Smooth { get; }

    /// <param name="even">The readings that the trace was bunched from.</param>
    /// <param name="pointNoise">From one reading to the next: the least that the readings' noise can be.</param>
    /// <param name="least">The least noise of the smooth trace, from rounding.</param>
    public static NoiseProfile Of(Trace trace, ReadOnlySpan<double> even, double pointNoise, double least)
    {
        var blocks = Measure(trace, even, pointNoise);
        double limit = BaselineNoise.QuietLimit(blocks.ConvertAll(block => block.Smooth).ToArray());
        var quiet = blocks.FindAll(block => block.Smooth <= limit);
        double slow = 0, rough = 0;
        foreach (var block in quiet)
        {
            (slow, rough) = (slow + (block.Smooth / quiet.Count), rough + (block.Rough / quiet.Count));
        }

        double colour = quiet.Count > 0 ? Math.Sqrt(slow / rough) : 0, trusted = Math.Min(1, MostColour / colour);
        double ofReadings = Math.Sqrt(BaselineNoise.Quiet(quiet.ConvertAll(block => block.Readings).ToArray()));
        double readings = Math.Max(pointNoise, trusted * ofReadings);

        // Smoothing cannot lower noise further than it lowers white noise.
        double white = readings / Math.Sqrt(trace.ReadingsAveraged(trace.TypicalWidth));
        double smooth = Math.Max(trusted * Math.Sqrt(slow), Math.Max(least, white));

        double most = EmptyColour + (OverQuietColour * trusted * colour);
        var empty = blocks.FindAll(block => block.Smooth <= trusted * trusted * limit
            || (block.Smooth <= most * most * block.Rough && !IsOnPeak(trace, block)));
        return new NoiseProfile(
            readings,
            Follow(empty, block => block.Readings, readings, trace.Count),
            Follow(empty, block => block.Smooth, smooth, trace.Count));
    }

    /// <summary>The corners of <see cref="Readings"/>, without those that a level stretch makes needless.</summary>
    public List<NoisePoint> Points(Trace trace, double unit)
    {
        var (positions, levels) = (Readings.Positions, Readings.Levels);
        var points = new List<NoisePoint>();
        for (int i = 1; i < levels.Length - 1; i++)
        {
            if (levels[i - 1] != levels[i] || levels[i + 1] != levels[i] || (i == 1 && levels[i] != QuietReadings))
            {
                points.Add(new NoisePoint { TimeMin = trace.TimeS(positions[i]) / 60, Noise = levels[i] * unit });
            }
        }

        return points;
    }

    /// <summary>Leaves out what is silent: a clipped top, a gap or a floor. Where most is silent, so is the baseline.</summary>
    private static List<Block> Measure(Trace trace, ReadOnlySpan<double> even, double pointNoise)
    {
        var blocks = new List<Block>();
        int silent = 0, bunch = trace.Bunch;
        for (int from = 0; from < trace.Count;)
        {
            double width = trace.WidthAt(from);
            int wanted = (int)(BlockWidths * width) + BlockPoints;
            int length = Math.Clamp(trace.Count / BaselineNoise.FewestBlocks, BaselineNoise.ShortestBlock, wanted);
            int lag = (int)Math.Ceiling(width / 2), roughLag = Math.Max(1, (int)Math.Round(RoughLag * width));
            int readingLag = Math.Max(lag * bunch, Math.Min(ShortestLag, length / BlockWidths / 2));
            int span = length + (2 * Math.Max(2 * roughLag, (readingLag + bunch - 1) / bunch));
            if (from + span > trace.Count)
            {
                break;
            }

            var readings = even.Slice(from * bunch, span * bunch);
            var block = new Block(
                from + (span / 2.0),
                length,
                BaselineNoise.Variance(readings, readingLag),
                BaselineNoise.Variance(trace.Smooth.AsSpan(from, span), lag),
                BaselineNoise.RoughVariance(trace.Bunched.AsSpan(from, span), roughLag));
            from += length;

            // Where all the baseline has sunk, only peaks are left to measure.
            if (trace.Floor is { } floor && (readings.Contains(floor.Level) || Math.Sqrt(block.Rough) > Peaky * pointNoise))
            {
                continue;
            }

            silent += block.Rough == 0 ? 1 : 0;
            if (block.Rough > 0)
            {
                blocks.Add(block);
            }
        }

        // A recording of little more than one peak shows no baseline either.
        return silent >= blocks.Count || trace.Count < BlockPoints * BlockWidths ? [] : blocks;
    }

    // The flame's flicker up there says nothing of the baseline.
    private static bool IsOnPeak(Trace trace, Block block)
    {
        int at = (int)block.At, around = (int)(Around * trace.WidthAt(at));
        double fall = trace.Smooth[at] - Math.Max(trace.Lowest(at - around, at), trace.Lowest(at, at + around));
        return fall > OnPeak * Math.Sqrt(block.Smooth);
    }

    /// <summary>The louder side counts, so that noise which sets in at once is not taken for peaks where it begins.</summary>
    private static Polyline Follow(List<Block> empty, Func<Block, double> variance, double quiet, int count)
    {
        if (empty.Count < Judges)
        {
            return Polyline.Level(quiet);
        }

        double[] medians = new double[empty.Count - Judges + 1], judges = new double[Judges];
        for (int i = 0; i < medians.Length; i++)
        {
            for (int j = 0; j < Judges; j++)
            {
                judges[j] = variance(empty[i + j]);
            }

            Array.Sort(judges);
            medians[i] = judges[Judges / 2];
        }

        List<double> positions = [], levels = [];
        for (int i = 0; i < empty.Count; i++)
        {
            double sides = Math.Max(medians[Math.Max(0, i - Judges + 1)], medians[Math.Min(i, medians.Length - 1)]);

            // The judges may be far off, across a crowded stretch, and a block that is quiet itself overrules them.
            double noise = Math.Sqrt(Math.Min(sides, Louder * Louder * variance(empty[i])));
            noise = noise > Louder * quiet ? noise : quiet;

            // Among peaks the quieter end counts, since a peak that is missed is reported as not detected.
            if (i > 0 && empty[i].At - empty[i - 1].At > 2 * empty[i].Length && noise != levels[^1])
            {
                positions.Add(noise > levels[^1] ? empty[i].At - empty[i].Length : empty[i - 1].At + empty[i].Length);
                levels.Add(Math.Min(noise, levels[^1]));
            }

            positions.Add(empty[i].At);
            levels.Add(noise);
        }

        return new Polyline([0, .. positions, count], [levels[0], .. levels, levels[^1]]);
    }

    /// <summary>The variances of a stretch, whose middle is at a position.</summary>
    private sealed record Block(double At, double Length, double Readings, double Smooth, double Rough);
}
