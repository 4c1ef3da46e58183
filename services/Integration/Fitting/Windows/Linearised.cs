using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Congener.Integration.Fitting.Numerics;

namespace Congener.Integration.Fitting.Windows;

/// <summary>
/// A window's model near some values of its parameters: the residuals, their slopes J, and the normal equations. The parts'
/// parameters come first, then the baseline's. Its memory is used again from fit to fit.
/// </summary>
internal sealed class Linearised
{
    private readonly Painter painter = new();
    private Window window = null!;
    private IReadOnlyList<Part> parts = [];
    private double[] slopes = [], normal = [], target = [], model = [], weights = [];
    private (int From, int To)[] reaches = [];
    private int[] firsts = [];
    private double tolerance;

    public Parameter[] Parameters { get; private set; } = [];

    /// <summary>Half the rate at which the cost falls with each parameter.</summary>
    public double[] Descent { get; private set; } = [];

    /// <summary>Of the values last tried.</summary>
    public double[] Residuals { get; private set; } = [];

    /// <param name="share">The share of a tall signal that counts as one deviation.</param>
    public void Pose(Window of, IReadOnlyList<Part> with, double[]? baseline, double share)
    {
        (window, parts, tolerance) = (of, with, share);
        Parameters =
        [
            .. parts.SelectMany(part => part.Parameters),
            .. window.Terms.Select((_, term) => Parameter.Unit with
            {
                Value = baseline?[term] ?? 0,
                Low = double.MinValue,
                High = double.MaxValue,
            }),
        ];
        var (size, count) = (Parameters.Length, window.Times.Count);
        slopes = slopes.Length < size * count ? new double[2 * size * count] : slopes;
        normal = normal.Length < size * size ? new double[2 * size * size] : normal;
        (reaches, firsts, Descent) = (new (int, int)[size], new int[size], new double[size]);
        (target, model, weights, Residuals) = ([.. window.Values], new double[count], new double[count], new double[count]);
        Compress(target);
    }

    /// <summary>The squares of the residuals and of the pulls.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Cost(double[] values, bool withSlopes = false)
    {
        var (count, at) = (window.Times.Count, 0);
        Array.Clear(model);
        foreach (var part in parts)
        {
            var length = part.Parameters.Length;
            var rows = withSlopes ? slopes.AsSpan(at * count, length * count) : [];
            var reach = painter.Add(part, values.AsSpan(at, length), window.Times, window.Noise, model, rows);
            reaches.AsSpan(at, withSlopes ? length : 0).Fill(reach);
            at += length;
        }

        foreach (var (term, from, to) in window.Terms)
        {
            Lanes.AddScaled(model.AsSpan(from..to), term.AsSpan(from..to), values[at]);
            term.AsSpan(from, withSlopes ? to - from : 0).CopyTo(slopes.AsSpan((at * count) + from));
            reaches[at++] = (from, to);
        }

        Compress(model);
        target.CopyTo(Residuals, 0);
        Lanes.AddScaled(Residuals, model, -1);
        var cost = Lanes.Dot(Residuals, Residuals);
        for (at = 0; at < values.Length; at++)
        {
            cost += Figures.Square((values[at] - Parameters[at].Expected.Value) / Parameters[at].Expected.Spread);
        }

        return cost;
    }

    /// <summary>Forms the normal equations at these values, and returns their cost.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Expand(double[] values)
    {
        var (cost, size, count) = (Cost(values, withSlopes: true), values.Length, window.Times.Count);
        for (var row = 0; row < size; row++)
        {
            var ((from, to), expected) = (reaches[row], Parameters[row].Expected);
            var own = slopes.AsSpan(row * count, count);
            Lanes.Multiply(own[from..to], weights.AsSpan(from..to));
            Descent[row] = Lanes.Dot(own[from..to], Residuals.AsSpan(from..to))
                - ((values[row] - expected.Value) / expected.Variance);
            firsts[row] = row;
            for (var column = row; column >= 0; column--)
            {
                int start = Math.Max(from, reaches[column].From), length = Math.Min(to, reaches[column].To) - start;
                normal[(row * size) + column] =
                    length > 0 ? Lanes.Dot(own.Slice(start, length), slopes.AsSpan((column * count) + start, length)) : 0;
                firsts[row] = length > 0 ? column : firsts[row];
            }

            normal[(row * size) + row] += 1 / expected.Variance;
        }

        return cost;
    }

    /// <summary>Factors the normal equations, with their diagonal raised by a share of itself.</summary>
    /// <param name="held">The parameters that are not to move.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Factor(Cholesky factor, double damping, List<int> held)
    {
        var size = Parameters.Length;
        var matrix = factor.Begin(firsts);
        for (var row = 0; row < size; row++)
        {
            var entries = ((row * size) + firsts[row])..((row * size) + row + 1);
            normal.AsSpan(entries).CopyTo(matrix[entries]);
            matrix[(row * size) + row] *= 1 + damping;
        }

        foreach (var at in held)
        {
            matrix.Slice(at * size, at).Clear();
            for (var row = at + 1; row < size; row++)
            {
                matrix[(row * size) + at] = 0;
            }
        }

        return factor.Decompose();
    }

    /// <summary>Scales some heights as the residuals were at the last <see cref="Expand"/>, in place.</summary>
    public void Weigh(double[] heights, int from, int to) => Lanes.Multiply(heights.AsSpan(from..to), weights.AsSpan(from..to));

    /// <summary>Jᵀ times some weighed heights.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(double[] heights, int from, int to, Span<double> product)
    {
        for (var row = 0; row < product.Length; row++)
        {
            int start = Math.Max(from, reaches[row].From), length = Math.Min(to, reaches[row].To) - start;
            product[row] = length > 0
                ? Lanes.Dot(heights.AsSpan(start, length), slopes.AsSpan((row * window.Times.Count) + start, length))
                : 0;
        }
    }

    // asinh(tolerance · y / noise) / tolerance: errors count in noises near the baseline, and as shares high above it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Compress(double[] heights)
    {
        var fours = Lanes.Of(heights);
        var rates = Lanes.Of(weights);
        for (var i = 0; i < fours.Length; i++)
        {
            var scaled = fours[i] * (tolerance / window.Noise);
            var root = Vector256.Sqrt(Lanes.All(1) + (scaled * scaled));
            fours[i] = Vector256.CopySign(Lanes.Log(Vector256.Abs(scaled) + root), scaled) * (1 / tolerance);
            rates[i] = Lanes.All(1 / window.Noise) / root;
        }
    }
}
