namespace Congener.Integration.Peaks;

/// <summary>
/// Arithmetic that gives the same bits on every machine. <see cref="Math.Exp"/> and <see cref="Math.Log(double)"/> call the
/// platform's C library, whose last digit differs; these use only operations that IEEE 754 fixes.
/// </summary>
internal static class PortableMath
{
    public const double Ln2 = 0.6931471805599453;

    /// <summary>Good to 1e-11, relative.</summary>
    public static double Exp(double x)
    {
        x = Math.Clamp(x, -300, 300);
        double twos = Math.Round(x / Ln2), r = x - (twos * Ln2);
        double high = (1.0 / 120) + (r * ((1.0 / 720) + (r * ((1.0 / 5040) + (r * ((1.0 / 40320) + (r * (1.0 / 362880))))))));
        double series = 1 + (r * (1 + (r * (0.5 + (r * ((1.0 / 6) + (r * ((1.0 / 24) + (r * high)))))))));
        return series * BitConverter.Int64BitsToDouble(((long)twos + 1023) << 52);
    }

    /// <summary>For x above 0; good to 1e-12.</summary>
    public static double Log(double x)
    {
        int twos = Math.ILogB(x * 1.4142135623730951);
        double mantissa = Math.ScaleB(x, -twos), z = (mantissa - 1) / (mantissa + 1), series = 0;
        for (int power = 13; power >= 1; power -= 2)
        {
            series = (series * z * z) + (1.0 / power);
        }

        return (twos * Ln2) + (2 * z * series);
    }

    /// <summary>The cosine and sine of an angle in whole turns; good to 1e-9.</summary>
    public static (double Cos, double Sin) Turn(double turns)
    {
        double angle = Math.Tau * (turns - Math.Round(turns)), cos = 0, sin = 0;
        for (int power = 20; power > 0; power -= 2)
        {
            cos = (1 - cos) * angle * angle / (power * (power - 1));
            sin = (1 - sin) * angle * angle / (power * (power + 1));
        }

        return (1 - cos, angle * (1 - sin));
    }

    /// <summary>Solves normal equations in place, leaving the answer in <paramref name="right"/>.</summary>
    /// <param name="matrix">Square and symmetric, row after row.</param>
    /// <returns>False where the equations have no single answer.</returns>
    public static bool Solve(Span<double> matrix, Span<double> right)
    {
        int size = right.Length;
        for (int pivot = 0; pivot < size; pivot++)
        {
            if (!(matrix[(pivot * size) + pivot] > 0))
            {
                return false;
            }

            for (int row = pivot + 1; row < size; row++)
            {
                double factor = matrix[(row * size) + pivot] / matrix[(pivot * size) + pivot];
                for (int column = pivot; column < size; column++)
                {
                    matrix[(row * size) + column] -= factor * matrix[(pivot * size) + column];
                }

                right[row] -= factor * right[pivot];
            }
        }

        for (int row = size - 1; row >= 0; row--)
        {
            for (int column = row + 1; column < size; column++)
            {
                right[row] -= matrix[(row * size) + column] * right[column];
            }

            right[row] /= matrix[(row * size) + row];
        }

        return double.IsFinite(right[0]);
    }
}
