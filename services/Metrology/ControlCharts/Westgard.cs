namespace Congener.Metrology.ControlCharts;

/// <summary>A control's result and the analytical run that it was measured in.</summary>
public readonly record struct ControlResult(double Value, string Run);

/// <summary>Westgard's multirule: 1-2s warns; 1-3s, 2-2s, R-4s, 4-1s and 10x reject.</summary>
public static class Westgard
{
    // So many results in a row, all on one side, beyond so many standard deviations.
    private static readonly (int Count, double Beyond, ChartSignal Signal)[] Streaks =
    [
        (1, 2, new(Severity.Warning, "1-2s")),
        (1, 3, new(Severity.Rejection, "1-3s")),
        (2, 2, new(Severity.Rejection, "2-2s")),
        (4, 1, new(Severity.Rejection, "4-1s")),
        (10, 0, new(Severity.Rejection, "10x")),
    ];

    private static readonly ChartSignal RangeInRun = new(Severity.Rejection, "R-4s");

    /// <summary>Judges results, oldest first. A rule marks the point that completes it, whether or not 1-2s warned.</summary>
    /// <remarks>To judge controls of several levels together, pass their z-scores with centre 0 and sigma 1.</remarks>
    public static IReadOnlyList<ChartPoint> Judge(IEnumerable<ControlResult> results, double centre, double sigma)
    {
        var points = new List<ChartPoint>();
        var scores = new List<double>();
        var beyondTwo = new HashSet<(string Run, int Side)>();
        foreach (var (value, run) in results)
        {
            var score = Standardised.Score(value, centre, sigma);
            var side = Math.Sign(score);
            scores.Add(score);
            var signals = Streaks
                .Where(rule => scores.Count >= rule.Count
                    && scores[^rule.Count..].All(earlier => Standardised.Exceeds(side * earlier, rule.Beyond)))
                .Select(rule => rule.Signal).ToList();
            if (Standardised.Exceeds(side * score, 2))
            {
                beyondTwo.Add((run, side));
                if (beyondTwo.Contains((run, -side)))
                {
                    signals.Add(RangeInRun);
                }
            }

            points.Add(new ChartPoint(value, signals));
        }

        return points;
    }
}
