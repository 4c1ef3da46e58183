using Congener.Metrology.Statistics;

namespace Congener.Metrology.Interlab;

/// <summary>The robust mean and standard deviation of ISO 13528.</summary>
/// <param name="Sd">0 where so many values are equal that the others are clamped onto them.</param>
public sealed record AlgorithmA(double Mean, double Sd, int Count)
{
    private const int MostRounds = 10_000;

    /// <summary>Over half of the values were equal, so the first scale was their standard deviation and not their MAD.</summary>
    public bool StartedFromSd { get; init; }

    /// <summary>Of the mean, as an assigned value.</summary>
    public double StandardUncertainty => 1.25 * Sd / Math.Sqrt(Count);

    public static AlgorithmA Of(IEnumerable<double> means)
    {
        var values = Descriptive.AtLeast(2, means, "A robust mean");
        var median = Descriptive.Median(values);
        var scale = 1.483 * Descriptive.Median(values.Select(value => Math.Abs(value - median)));
        var tied = !LabCell.IsSpread(scale, median);
        var start = tied ? Descriptive.Sd(values) : scale;

        // Worked about the median, so that the test for convergence is not lost in the values' size.
        var (shift, sd) = (0.0, start);
        for (var round = 0; round < MostRounds && sd > 1e-9 * start; round++)
        {
            var clamped = Array.ConvertAll(values, value => Math.Clamp(value - median, shift - (1.5 * sd), shift + (1.5 * sd)));
            var (nextShift, nextSd) = (Descriptive.Mean(clamped), 1.134 * Descriptive.Sd(clamped));
            var settled = Math.Abs(nextShift - shift) + Math.Abs(nextSd - sd) <= 1e-12 * sd;
            (shift, sd) = (nextShift, nextSd);
            if (settled)
            {
                break;
            }
        }

        var spread = sd > 1e-9 * start && LabCell.IsSpread(sd, median);
        return new AlgorithmA(spread ? median + shift : median, spread ? sd : 0, values.Length) { StartedFromSd = tied };
    }
}
