using Congener.Integration.Peaks;
using Congener.Metrology.Compounds;

namespace Congener.Integration.Identifications;

/// <summary>One way to read a run: a drift, and the peak that it gives each expected compound, or -1.</summary>
/// <param name="Score">A natural logarithm of odds; only differences count.</param>
internal sealed record Reading(Drift Drift, int[] Peaks, double Score);

/// <summary>
/// Finds the drift that best explains a run. A peak at an expected time counts for as much as it is unlikely to be there by
/// chance, and a drift counts against itself as it departs from the neighbouring run's.
/// </summary>
internal sealed class DriftSearch
{
    /// <summary>A fraction of the retention time. Past it the times belong to another column or programme.</summary>
    public const double MostDrift = 0.15;

    // A reading within these log odds of the best (about 7 to 1) cannot be ruled out.
    private const double Doubt = 2;

    // The log odds that a peak of solvent size is ethanol rather than any other compound.
    private const double SolventIsEthanol = 3;

    // Times drift by about these fractions between the sheet and a run, and between one run and the next.
    private const double FromSheet = 0.02, FromNeighbour = 0.006;

    private const int MostPairings = 60;

    private readonly RunPeaks run;
    private readonly IReadOnlyList<ExpectedTime> times;
    private readonly Drift centre;
    private readonly int[] named;
    private readonly int ethanol;
    private readonly double usual, pivotMin, spanMin;

    private DriftSearch(RunPeaks run, IReadOnlyList<ExpectedTime> times, Drift? beside)
    {
        (this.run, this.times) = (run, times);
        (centre, usual) = (beside ?? default, beside is null ? FromSheet : FromNeighbour);
        named = [.. times.Select(time => run.BySize.FirstOrDefault(peak => run.Named(peak) == time.Compound, -1))];
        ethanol = times.Select(time => time.Compound).ToList().IndexOf(Compound.Ethanol);
        pivotMin = times[ethanol >= 0 ? ethanol : times.Count / 2].Minutes;
        spanMin = 0.7 * times[^1].Minutes;
    }

    /// <summary>The best reading, and then every other that cannot be ruled out.</summary>
    /// <param name="times">In order of time.</param>
    /// <param name="beside">The drift of the neighbouring run, where it is known.</param>
    public static IReadOnlyList<Reading> Of(RunPeaks run, IReadOnlyList<ExpectedTime> times, Drift? beside)
    {
        if (times.Count == 0)
        {
            return [new Reading(default, [], 0)];
        }

        var search = new DriftSearch(run, times, beside);
        var readings = search.Trials().Select(search.Read).OrderByDescending(reading => reading.Score)
            .DistinctBy(reading => string.Join(' ', reading.Peaks)).Take(20).Select(search.Refit)
            .OrderByDescending(reading => reading.Score).ToList();
        return readings.FindAll(reading => reading.Score > readings[0].Score - Doubt);
    }

    private bool IsAnchor(int compound, int peak) =>
        named[compound] == peak || (compound == ethanol && run.Solvents.Contains(peak));

    private bool MayBe(int compound, int peak) => named[compound] >= 0 ? named[compound] == peak : run.Named(peak) is null;

    // Any one peak can be put on any one time, so only the solvent or a named peak may set a drift alone. Others go in pairs.
    private IEnumerable<Drift> Trials()
    {
        var pairings = run.BySize.SelectMany(peak => Enumerable.Range(0, times.Count)
                .Where(compound => MayBe(compound, peak) && Math.Abs((run.Time(peak) / times[compound].Minutes) - 1) <= MostDrift)
                .Select(one => (Expected: times[one].Minutes, Observed: run.Time(peak), Anchor: IsAnchor(one, peak))))
            .Take(MostPairings).ToList();
        yield return centre;
        foreach (var (expected, observed, _) in pairings.Where(pairing => pairing.Anchor))
        {
            yield return Drift.Through(expected, observed, centre.Stretch + ((observed - centre.Apply(expected)) / expected));
            yield return Drift.Through(expected, observed, centre.Stretch);
        }

        foreach (var early in pairings)
        {
            foreach (var late in pairings.Where(other => other.Expected > early.Expected))
            {
                var stretch = ((late.Observed - early.Observed) / (late.Expected - early.Expected)) - 1;
                if (Math.Abs(stretch) <= MostDrift)
                {
                    yield return Drift.Through(early.Expected, early.Observed, stretch);
                }
            }
        }
    }

    private Reading Read(Drift drift)
    {
        var (peaks, gains) = (new int[times.Count], new double[times.Count]);
        for (var compound = 0; compound < times.Count; compound++)
        {
            var predicted = drift.Apply(times[compound].Minutes);
            var next = run.From(predicted);
            peaks[compound] = -1;
            for (var peak = Math.Max(0, next - 3); peak < Math.Min(run.Peaks.Count, next + 3); peak++)
            {
                if (MayBe(compound, peak) && Gain(compound, peak, predicted) is var gain && gain > gains[compound])
                {
                    (peaks[compound], gains[compound]) = (peak, gain);
                }
            }

            if (peaks[compound] >= 0 && Array.IndexOf(peaks, peaks[compound], 0, compound) is >= 0 and var earlier)
            {
                var loser = gains[earlier] < gains[compound] ? earlier : compound;
                (peaks[loser], gains[loser]) = (-1, 0);
            }
        }

        var odd = run.Solvents.Count > 0 && ethanol >= 0 && (peaks[ethanol] < 0 || !IsAnchor(ethanol, peaks[ethanol]));
        return new Reading(drift, peaks, gains.Sum() - Cost(drift, odd));
    }

    // A window is 2.5 deviations. By chance, peaks this large or larger would be spread evenly over the run.
    private double Deviation(int compound, int peak) => run.Window(times[compound], peak) / 2.5;

    private double Gain(int compound, int peak, double predicted)
    {
        var deviation = Deviation(compound, peak);
        var off = (run.Time(peak) - predicted) / deviation;
        return Math.Abs(off) > 4
            ? 0
            : PortableMath.Log(spanMin / (Math.Sqrt(Math.Tau) * deviation * run.Rank(peak))) - (off * off / 2)
                + (IsAnchor(compound, peak) ? SolventIsEthanol : 0);
    }

    // Heavy tails, so that enough peaks outweigh any jump. A shift, a stretch and anything between them cost the same.
    // A solvent other than ethanol is odd enough without a jump in the times as well.
    private double Cost(Drift drift, bool oddSolvent)
    {
        var moved = (drift.Apply(pivotMin) - centre.Apply(pivotMin)) / pivotMin;
        var stretch = drift.Stretch - centre.Stretch;
        var twist = stretch - Math.Clamp(stretch, Math.Min(0, moved), Math.Max(0, moved));
        return ((oddSolvent ? 5 : 1.5) * Surprise(moved)) + (5 * Surprise(twist));
    }

    private double Surprise(double share) => PortableMath.Log(1 + Math.Pow(share / usual, 2));

    // Weighted least squares through all of a reading's peaks, its stretch held where they are too close together to tell.
    private Reading Refit(Reading reading)
    {
        var points = reading.Peaks.Index().Where(pair => pair.Item >= 0)
            .Select(pair =>
                (X: times[pair.Index].Minutes, Y: run.Time(pair.Item), W: Math.Pow(Deviation(pair.Index, pair.Item), -2)))
            .ToList();
        if (points.Count < 2)
        {
            return reading;
        }

        var (weight, hold) = (points.Sum(point => point.W), 1 / (FromSheet * FromSheet));
        var (x, y) = (points.Sum(point => point.W * point.X) / weight, points.Sum(point => point.W * point.Y) / weight);
        var slope = (points.Sum(point => point.W * (point.X - x) * (point.Y - y)) + (hold * (1 + reading.Drift.Stretch)))
            / (points.Sum(point => point.W * (point.X - x) * (point.X - x)) + hold);
        var fitted = Read(Drift.Through(x, y, slope - 1));
        return fitted.Score > reading.Score ? fitted : reading;
    }
}
