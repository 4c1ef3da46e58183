namespace Congener.Integration.Fitting.Shapes;

/// <summary>A peak's shape on the <see cref="ShapeAxis"/>: exp(L + Σ cₘ·Φₘ), where each cₘ is 0 ± 1 beforehand.</summary>
internal sealed class Profile
{
    private const double Ln2 = 0.6931471805599453;

    private readonly int top;

    /// <param name="logHeights">L, which rises to one top and falls from it.</param>
    public Profile(double[] logHeights, IEnumerable<double[]> modes)
    {
        (LogHeights, Modes) = (logHeights, [.. modes]);
        top = Array.IndexOf(logHeights, logHeights.Max());
    }

    public double[] LogHeights { get; }

    public double[][] Modes { get; }

    public double TopX => ShapeAxis.X(top);

    /// <summary>At half height.</summary>
    public double HalfWidth
    {
        get
        {
            var half = LogHeights[top] - Ln2;
            var (first, last) = Above(half);
            double Short(int outside, int inside) => (half - LogHeights[outside]) / (LogHeights[inside] - LogHeights[outside]);
            return (last - first - Short(first, first + 1) - Short(last, last - 1)) * ShapeAxis.Step;
        }
    }

    /// <summary>The first and last place above a log height, with room on both sides to interpolate.</summary>
    public (int First, int Last) Above(double logHeight)
    {
        int Crossing(int inside, int outside)
        {
            while (Math.Abs(outside - inside) > 1)
            {
                var middle = (inside + outside) / 2;
                (inside, outside) = LogHeights[middle] > logHeight ? (middle, outside) : (inside, middle);
            }

            return outside;
        }

        return (Crossing(Math.Max(top, 1), 1), Crossing(top, ShapeAxis.Count - 3));
    }

    public Profile WithModes(int count) => new(LogHeights, Modes.Take(count));
}
