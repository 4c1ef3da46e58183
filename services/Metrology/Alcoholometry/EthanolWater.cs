using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace Congener.Metrology.Alcoholometry;

/// <summary>Mixtures of ethanol and water by OIML R 22. Sugar or other extract makes these figures wrong.</summary>
/// <remarks>Densities are in g/L, which is kg/m³. Strength (ABV) is in %vol at 20 °C.</remarks>
public static class EthanolWater
{
    private const double ReferenceC = 20;

    // A row for each power of (t − 20 °C), a column for each power of the mass fraction.
    private static readonly double[][] Coefficients =
    [
        [
            998.20123, -192.9769495, 389.1238958, -1668.103923, 13522.15441, -88292.78388, 306287.4042, -613838.1234,
            747017.2998, -547846.1354, 223446.0334, -39032.85426,
        ],
        [
            -0.20618513, 0.1693443461530087, -10.46914743455169, 71.96353469546523, -704.7478054272792, 3924.090430035045,
            -12101.64659068747, 22486.46550400788, -26055.62982188164, 18523.73922069467, -7420.201433430137,
            1285.617841998974,
        ],
        [
            -0.0052682542, -0.0119301300505701, 0.2517399633803461, -2.170575700536993, 13.53034988843029,
            -50.29988758547014, 109.635566657757, -142.2753946421155, 108.043594285623, -44.14153236817392,
            7.442971530188783,
        ],
        [
            3.6130013e-05, -0.0006802995733503803, 0.01876837790289664, -0.2002561813734156, 1.02299296671922,
            -2.895696483903638, 4.810060584300675, -4.672147440794683, 2.458043105903461, -0.5411227621436812,
        ],
        [-3.8957702e-07, 4.075376675622027e-06, -8.76305857347111e-06, 6.515031360099368e-06, -1.51578483698721e-06],
        [7.169354e-09, -2.788074354782409e-08, 1.345612883493354e-08],
        [-9.9739231e-11],
    ];

    /// <param name="massFraction">Of ethanol, 0 to 1.</param>
    /// <param name="temperatureC">−20 to 40 °C.</param>
    public static double DensityGPerL(double massFraction, double temperatureC = ReferenceC)
    {
        Require(massFraction, 0, 1, "The mass fraction of ethanol");
        Require(temperatureC, -20, 40, "For the alcoholometric tables, the temperature in °C");
        return Polynomial.Evaluate(
            temperatureC - ReferenceC, Array.ConvertAll(Coefficients, row => Polynomial.Evaluate(massFraction, row)));
    }

    public static double DensityAtAbvGPerL(double abv, double temperatureC = ReferenceC) =>
        DensityGPerL(MassFraction(abv), temperatureC);

    public static double Abv(double massFraction) => 100 * massFraction * (DensityGPerL(massFraction) / DensityGPerL(1));

    public static double MassFraction(double abv)
    {
        Require(abv, 0, 100, "The strength in %vol");
        return abv is 0 or 100 ? abv / 100 : Bisection.FindRoot(fraction => Abv(fraction) - abv, 0, 1, accuracy: 1e-11);
    }

    private static void Require(double value, double lowest, double highest, string what)
    {
        if (!(value >= lowest && value <= highest))
        {
            throw new BadInputException(FormattableString.Invariant($"{what} must be from {lowest} to {highest}, not {value}."));
        }
    }
}
