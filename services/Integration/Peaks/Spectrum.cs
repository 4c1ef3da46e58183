using System.Numerics;
using System.Runtime.CompilerServices;

namespace Congener.Integration.Peaks;

/// <summary>A fast Fourier transform on <see cref="PortableMath"/>, so that every machine finds the same period.</summary>
internal static class Spectrum
{
    /// <summary>The power at each frequency up to half the sampling rate. Element k has k cycles in twice the length.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double[] Power(double[] values)
    {
        int size = (int)BitOperations.RoundUpToPowerOf2((uint)values.Length);
        double[] real = new double[size], imaginary = new double[size];
        for (int i = 0, reversed = 0; i < values.Length; i++)
        {
            real[reversed] = values[i];
            for (int bit = size / 2; bit > 0 && ((reversed ^= bit) & bit) == 0;)
            {
                bit /= 2;
            }
        }

        for (int half = 1; half < size; half *= 2)
        {
            var turn = PortableMath.Turn(0.5 / half);
            double cos = 1, sin = 0;
            for (int k = 0; k < half; k++)
            {
                for (int i = k, j = k + half; j < size; i += 2 * half, j += 2 * half)
                {
                    double re = (cos * real[j]) - (sin * imaginary[j]), im = (cos * imaginary[j]) + (sin * real[j]);
                    (real[j], imaginary[j]) = (real[i] - re, imaginary[i] - im);
                    (real[i], imaginary[i]) = (real[i] + re, imaginary[i] + im);
                }

                (cos, sin) = ((cos * turn.Cos) - (sin * turn.Sin), (cos * turn.Sin) + (sin * turn.Cos));
            }
        }

        double[] power = new double[size / 2];
        for (int k = 0; k < power.Length; k++)
        {
            power[k] = (real[k] * real[k]) + (imaginary[k] * imaginary[k]);
        }

        return power;
    }
}
