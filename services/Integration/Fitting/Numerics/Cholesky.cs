using System.Runtime.CompilerServices;

namespace Congener.Integration.Fitting.Numerics;

/// <summary>
/// A symmetric positive matrix as L·Lᵀ. Peaks far apart do not touch, so a row's leading zeros are skipped.
/// </summary>
internal sealed class Cholesky
{
    private double[] lower = [], perPivot = [];
    private int[] firsts = [];
    private int size;

    /// <summary>Null unless the matrix is positive.</summary>
    /// <param name="matrix">Row after row; only the lower triangle is read.</param>
    public static Cholesky? Of(double[] matrix, int size)
    {
        var factor = new Cholesky();
        matrix.AsSpan(0, size * size).CopyTo(factor.Begin(new int[size]));
        return factor.Decompose() ? factor : null;
    }

    /// <summary>The room in which to write the lower triangle, row after row, before <see cref="Decompose"/>.</summary>
    /// <param name="firstColumns">For each row, its first entry that is not zero.</param>
    public Span<double> Begin(int[] firstColumns)
    {
        (firsts, size) = (firstColumns, firstColumns.Length);
        if (perPivot.Length < size)
        {
            (lower, perPivot) = (new double[size * size], new double[size]);
        }

        return lower.AsSpan(0, size * size);
    }

    /// <returns>False unless the matrix is positive.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Decompose()
    {
        for (var i = 0; i < size; i++)
        {
            var row = lower.AsSpan(i * size, size);
            for (var j = firsts[i]; j < i; j++)
            {
                var from = Math.Max(firsts[i], firsts[j]);
                row[j] = (row[j] - Lanes.Dot(row[from..j], lower.AsSpan((j * size) + from, j - from))) * perPivot[j];
            }

            var square = row[i] - Lanes.Dot(row[firsts[i]..i], row[firsts[i]..i]);
            if (!(square > 0) || !double.IsFinite(square))
            {
                return false;
            }

            row[i] = Math.Sqrt(square);
            perPivot[i] = 1 / row[i];
        }

        return true;
    }

    public double At(int row, int column) => column <= row && column >= firsts[row] ? lower[(row * size) + column] : 0;

    /// <summary>Replaces v by L⁻¹v, whose square is vᵀ·M⁻¹·v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Whiten(Span<double> vector)
    {
        var start = Math.Max(0, vector.IndexOfAnyExcept(0.0));
        for (var i = start; i < size; i++)
        {
            var from = Math.Max(start, firsts[i]);
            vector[i] = (vector[i] - Lanes.Dot(vector[from..i], lower.AsSpan((i * size) + from, i - from))) * perPivot[i];
        }
    }

    /// <summary>Replaces v by M⁻¹v.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Solve(Span<double> vector)
    {
        Whiten(vector);
        for (var i = size - 1; i >= 0; i--)
        {
            vector[i] *= perPivot[i];
            Lanes.AddScaled(vector[firsts[i]..i], lower.AsSpan((i * size) + firsts[i], i - firsts[i]), -vector[i]);
        }
    }
}
