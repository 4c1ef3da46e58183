using Congener.Integration.Fitting.Numerics;

namespace Congener.Integration.Fitting.Windows;

/// <summary>
/// Fits parts to a window by the method of Levenberg and Marquardt, within the parameters' bounds, and says how well each is
/// then known. It holds scratch memory for one thread.
/// </summary>
internal sealed class Solver
{
    private const int MostSteps = 40, MostTries = 10;

    // Shares of the normal equations' diagonal. Below Undamped, a small gain shows that the least cost is near.
    private const double FirstDamping = 5e-5, LeastDamping = 1e-10, LeastRaised = 1e-7, Undamped = 1e-4;
    private const double Eased = 0.1, Raised = 8, ShortStep = 0.35;

    // A gain in cost that is not worth another step: in all, as a share of the cost, and however damped the step was.
    private const double SlightGain = 0.05, SlightShare = 2e-4, NoGain = 2e-3;

    // After so many steps, a trial is given up if so many more like the last would not make it good enough.
    private const int FairTrial = 2, Patience = 12;

    private readonly Linearised model = new();
    private readonly Cholesky factor = new();
    private Fit? examined;

    public Painter Painter { get; } = new();

    /// <param name="baseline">To start from.</param>
    /// <param name="tolerance">A looser one than the window's finds its way from further off.</param>
    /// <param name="giveUpAbove">The cost that a trial must get under to be of any use.</param>
    public Fit Solve(
        Window window, IEnumerable<Part> parts, double[]? baseline, double? tolerance = null, int steps = MostSteps,
        double giveUpAbove = double.PositiveInfinity)
    {
        // In order of time, with what reaches across the window last, the normal equations are a narrow band.
        List<Part> ordered = [.. parts.OrderBy(part => part.Kind is PartKind.Hump or PartKind.Flank).ThenBy(part => part.TimeS)];
        examined = null;
        model.Pose(window, ordered, baseline, tolerance ?? Window.Tolerance);
        var values = Array.ConvertAll(model.Parameters, one => Math.Clamp(one.Value, one.Low, one.High));
        var (damping, fees) = (FirstDamping, ordered.Sum(part => part.Fee));
        for (var step = 0; step < steps; step++)
        {
            var (cost, undamped) = (model.Expand(values), damping < Undamped);
            if (Improve(values, cost, ref damping) is not var (better, gain))
            {
                break;
            }

            values = better;
            var hopeless = step >= FairTrial && cost + fees - (Patience * gain) > giveUpAbove;
            if (hopeless || gain < (undamped ? SlightGain + (SlightShare * cost) : NoGain))
            {
                break;
            }
        }

        var (total, at) = (model.Cost(values) + fees, 0);
        var fitted = ordered.ConvertAll(part =>
            part with { Parameters = Array.ConvertAll(part.Parameters, parameter => parameter with { Value = values[at++] }) });
        return new Fit(window, fitted, values[at..], model.Residuals, double.IsFinite(total) ? total : double.PositiveInfinity);
    }

    /// <summary>The variance of a sum of a part's parameters, each times its slope. Infinite where the fit is singular.</summary>
    public double Variance(Fit fit, Part part, ReadOnlySpan<double> slopes) =>
        Whitened(fit, part, slopes) is { } whitened ? Lanes.Dot(whitened, whitened) : double.PositiveInfinity;

    public double Variance(Fit fit, Part part, int at) => Variance(fit, part, Only(at));

    /// <summary>Of a part's modes, row after row.</summary>
    public double[] ModeCovariance(Fit fit, Part part)
    {
        var rows = Enumerable.Range(Part.ModesAt, part.Profile.Modes.Length)
            .Select(at => Whitened(fit, part, Only(at)) ?? Only(at, model.Parameters.Length)).ToList();
        return [.. rows.SelectMany(_ => rows, (one, other) => Lanes.Dot(one, other))];
    }

    /// <summary>
    /// What adding a part at its present time and width would take off the cost, once all else had adjusted, and its size then.
    /// </summary>
    /// <param name="heights">The part's, at a size of 1. They are overwritten.</param>
    public (double Gain, double Size) Promise(Fit fit, double[] heights, int from, int to)
    {
        if (!Examine(fit))
        {
            return default;
        }

        model.Weigh(heights, from, to);
        var match = Lanes.Dot(heights.AsSpan(from..to), model.Residuals.AsSpan(from..to));
        if (!(match > 0))
        {
            return default;
        }

        var shared = new double[model.Parameters.Length];
        model.Project(heights, from, to, shared);
        factor.Whiten(shared);
        var whole = Lanes.Dot(heights.AsSpan(from..to), heights.AsSpan(from..to));
        var unexplained = Math.Max(whole - Lanes.Dot(shared, shared), LeastRaised * whole);
        return (match * match / unexplained, match / unexplained);
    }

    private static double[] Only(int at, int length = 0)
    {
        var slopes = new double[Math.Max(length, at + 1)];
        slopes[at] = 1;
        return slopes;
    }

    private (double[] Values, double Gain)? Improve(double[] values, double cost, ref double damping)
    {
        var (parameters, held) = (model.Parameters, new List<int>());
        for (var at = 0; at < values.Length; at++)
        {
            if (model.Descent[at] > 0 ? values[at] >= parameters[at].High : values[at] <= parameters[at].Low)
            {
                held.Add(at);
            }
        }

        double[] move = new double[values.Length], trial = new double[values.Length];
        for (var tries = 0; tries < MostTries; tries++, damping = Math.Max(damping * Raised, LeastRaised))
        {
            if (!model.Factor(factor, damping, held))
            {
                continue;
            }

            model.Descent.CopyTo(move, 0);
            held.ForEach(at => move[at] = 0);
            factor.Solve(move);
            foreach (var length in (ReadOnlySpan<double>)[1, ShortStep])
            {
                for (var at = 0; at < values.Length; at++)
                {
                    trial[at] = Math.Clamp(values[at] + (length * move[at]), parameters[at].Low, parameters[at].High);
                }

                if (cost - model.Cost(trial) is > 0 and var gain)
                {
                    damping = length == 1 ? Math.Max(damping * Eased, LeastDamping) : 2 * damping;
                    return (trial, gain);
                }
            }
        }

        return null;
    }

    private bool Examine(Fit fit)
    {
        if (!ReferenceEquals(examined, fit))
        {
            model.Pose(fit.Window, fit.Parts, fit.Baseline, Window.Tolerance);
            model.Expand(Array.ConvertAll(model.Parameters, parameter => parameter.Value));
            examined = model.Factor(factor, LeastDamping / 100, []) ? fit : null;
        }

        return examined is not null;
    }

    private double[]? Whitened(Fit fit, Part part, ReadOnlySpan<double> slopes)
    {
        if (!Examine(fit))
        {
            return null;
        }

        var vector = new double[model.Parameters.Length];
        var first = fit.Parts.TakeWhile(other => !ReferenceEquals(other, part)).Sum(other => other.Parameters.Length);
        slopes.CopyTo(vector.AsSpan(first));
        factor.Whiten(vector);
        return vector;
    }
}
