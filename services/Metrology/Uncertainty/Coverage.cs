using System.Collections.Concurrent;
using MathNet.Numerics.Distributions;

namespace Congener.Metrology.Uncertainty;

public static class Coverage
{
    // From here on Student's t is 2.00 or less.
    private const int Ample = 60;

    private static readonly ConcurrentDictionary<int, double> Factors = new();

    /// <summary>
    /// k for 95 %, by GUM G.6.4: Student's t for the whole degrees of freedom, to two decimals, and at least 2.
    /// </summary>
    public static double Factor(double degreesOfFreedom) => Factors.GetOrAdd(
        (int)Math.Clamp(degreesOfFreedom + 1e-9, 1, Ample),
        whole => Math.Round(StudentT.InvCDF(0, 1, whole, 0.975), 2));
}
