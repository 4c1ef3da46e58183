using Congener.Integration.V1;

namespace Congener.Integration.Peaks;

/// <summary>
/// The bottom of the converter's range, where the baseline has sunk below it. The readings there look like a perfect baseline,
/// and every peak has lost its feet.
/// </summary>
internal sealed class Floor
{
    // Equal readings in a row that noise does not give.
    private const int ShortestRun = 8;

    // A peak creeps off a true baseline by last digits, and jumps off a floor: by this many steps of the converter, and by
    // this share of the height that it then reaches.
    private const double JumpInSteps = 5, JumpShare = 1e-4;

    // Of the runs' ends: noise and very tall peaks leave a floor gently too.
    private const double LeastJumping = 0.3;

    // In peak widths. A Gaussian cut off at up to a fifth of its height rises by at least as much as was cut within this.
    private const double Rise = 0.2;

    // In peak widths: a shorter run is noise that touches the floor, and takes nothing from an area.
    private const double ShortestLoss = 0.5;

    // Readings in a fourth difference.
    private const int RoughnessPoints = 5;

    private readonly List<(int First, int Last)> runs;

    private Floor(double level, List<(int, int)> runs) => (Level, this.runs) = (level, runs);

    public double Level { get; }

    /// <summary>Null unless the lowest reading is a floor.</summary>
    /// <param name="step">The converter's step.</param>
    public static Floor? Of(ReadOnlySpan<double> values, double lowest, double step)
    {
        var runs = new List<(int, int)>();
        int ends = 0, jumps = 0;
        for (int next = 0; values[next..].IndexOf(lowest) is >= 0 and int skipped;)
        {
            int first = next + skipped, length = values[first..].IndexOfAnyExcept(lowest);
            next = length < 0 ? values.Length : first + length;
            if (next - first >= ShortestRun)
            {
                runs.Add((first, next - 1));
                ends += (first > 0 ? 1 : 0) + (next < values.Length ? 1 : 0);
                var (before, after) = (values[..first].LastIndexOf(lowest) + 1, values[next..].IndexOf(lowest));
                jumps += first > 0 && IsJump(values[before..first], ^1, lowest, step) ? 1 : 0;
                jumps += length > 0 && IsJump(after < 0 ? values[next..] : values.Slice(next, after), 0, lowest, step) ? 1 : 0;
            }
        }

        return jumps > LeastJumping * ends ? new Floor(lowest, runs) : null;
    }

    /// <summary>The noise of what rises above the floor. That may be peaks alone, so only its lower half counts.</summary>
    public double PointNoise(ReadOnlySpan<double> values)
    {
        List<double> levels = [], sizes = [];
        for (int i = 0, clear = 0; i < values.Length; i++)
        {
            clear = values[i] > Level ? clear + 1 : 0;
            if (clear >= RoughnessPoints)
            {
                levels.Add(values[i - (RoughnessPoints / 2)]);
                sizes.Add(Math.Abs(BaselineNoise.Roughness(values, i - (RoughnessPoints / 2), 1)));
            }
        }

        double middle = levels.Order().ElementAtOrDefault(levels.Count / 2);
        double[] lower = [.. sizes.Where((_, i) => levels[i] <= middle).Order()];
        return lower.ElementAtOrDefault(lower.Length / 2) / BaselineNoise.MedianRoughness;
    }

    public List<SignalFloor> Stretches(Readings readings, Trace trace)
    {
        var stretches = new List<SignalFloor>();
        foreach (var (first, last) in runs)
        {
            double fromS = readings.Signal.TimeS(first), toS = readings.Signal.TimeS(last);
            double widthS = trace.WidthAt(trace.Nearest(toS)) * trace.IntervalS;
            if (toS - fromS >= ShortestLoss * widthS)
            {
                // A peak's front is steeper than its tail, and says more. The last stretch has only a tail to go by.
                double risen = readings.At(toS < readings.Signal.EndS ? toS + (Rise * widthS) : fromS - (Rise * widthS));
                stretches.Add(new SignalFloor
                {
                    FromMin = fromS / 60,
                    ToMin = toS / 60,
                    Level = Level * readings.Unit,
                    Depth = (risen - Level) * readings.Unit,
                });
            }
        }

        return stretches;
    }

    private static bool IsJump(ReadOnlySpan<double> above, Index edge, double lowest, double step) =>
        above[edge] - lowest >= Math.Max(JumpInSteps * step, JumpShare * (Extremes.Range(above).High - lowest));
}
