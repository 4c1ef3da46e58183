namespace Congener.Metrology.ControlCharts;

/// <summary>The sums after a point, both zero or more, in standard deviations of a plotted value.</summary>
public sealed record CusumPoint(double Score, double Upper, double Lower, IReadOnlyList<ChartSignal> Signals);

/// <summary>The two-sided tabular CUSUM, which finds a small lasting shift sooner than a Shewhart chart.</summary>
public static class Cusum
{
    public const string UpperRule = "CUSUM high";
    public const string LowerRule = "CUSUM low";
    public const double UsualInterval = 4.79;

    /// <summary>Judges values, oldest first. A signal resets nothing: start a new series once the cause is mended.</summary>
    /// <param name="sigma">The standard deviation of a plotted value: σ/√n for means of n.</param>
    /// <param name="k">The allowance, half the shift to detect, in σ.</param>
    /// <param name="h">The decision interval, in σ. The defaults give a false alarm about once in 376 points.</param>
    public static IReadOnlyList<CusumPoint> Judge(
        IEnumerable<double> values, double centre, double sigma, double k = 0.5, double h = UsualInterval)
    {
        if (!(k >= 0 && h > 0 && double.IsFinite(k + h)))
        {
            throw new BadInputException("A CUSUM needs an allowance of zero or more and a decision interval above zero.");
        }

        var points = new List<CusumPoint>();
        double upper = 0, lower = 0;
        foreach (var value in values)
        {
            var score = Standardised.Score(value, centre, sigma);
            upper = Math.Max(0, upper + score - k);
            lower = Math.Max(0, lower - score - k);
            var signals = new[] { (Sum: upper, Rule: UpperRule), (Sum: lower, Rule: LowerRule) }
                .Where(side => Standardised.Exceeds(side.Sum, h))
                .Select(side => new ChartSignal(Severity.Rejection, side.Rule));
            points.Add(new CusumPoint(score, upper, lower, [.. signals]));
        }

        return points;
    }
}
