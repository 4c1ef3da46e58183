using Congener.Acquisition.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Fitting;

/// <summary>A wax column on which the amyl alcohols are fused. Each run drifts a little, and each peak jitters.</summary>
/// <param name="shape">Gives every peak the column's own shape.</param>
internal sealed class Column(Func<SyntheticPeak, SyntheticPeak>? shape = null, int seed = 1)
{
    public const string ActiveAmyl = "2-methyl-1-butanol", Isoamyl = "isoamyl alcohol";

    /// <summary>In mV·s, of each compound of a standard.</summary>
    public const double StandardArea = 100;

    public static readonly IReadOnlyDictionary<string, double> Times = new Dictionary<string, double>
    {
        ["acetaldehyde"] = 2.0,
        ["ethyl acetate"] = 2.6,
        ["methanol"] = 2.8,
        ["ethanol"] = 3.2,
        ["1-propanol"] = 4.5,
        ["isobutanol"] = 5.4,
        ["1-butanol"] = 6.3,
        [ActiveAmyl] = 7.2,
        [Isoamyl] = 7.29,
    };

    private readonly Random random = new(seed);

    public static IEnumerable<string> Analytes => Times.Keys.Where(name => name != "ethanol");

    public static double SigmaS(double minutes) => 0.7 + (0.1 * minutes);

    /// <summary>A peak so many sigmas after a compound's time.</summary>
    public static SyntheticPeak At(string compound, double area, double sigmas = 0) =>
        new(Times[compound] + (sigmas * SigmaS(Times[compound]) / 60), area) { SigmaS = SigmaS(Times[compound]) };

    public static TraceBatch NewBatch() => new(Times.Select(time => (time.Key, time.Value)));

    public TraceBatch Calibrated(int standards = 3, TraceBatch? batch = null)
    {
        batch ??= NewBatch();
        for (var injection = 0; injection < standards; injection++)
        {
            batch.Add(Run(Analytes.Select(name => At(name, StandardArea))), Role.Standard);
        }

        return batch;
    }

    /// <summary>These peaks, and 20 mV·s of every compound that is not left out.</summary>
    public Signal Sample(string[] leftOut, params SyntheticPeak[] peaks) =>
        Run(Analytes.Except(leftOut).Select(name => At(name, 20)).Concat(peaks));

    public Signal Run(IEnumerable<SyntheticPeak> peaks)
    {
        double Within(double reach) => reach * ((2 * random.NextDouble()) - 1);
        var stretch = 1 + Within(0.002);
        var ethanol = At("ethanol", 300_000) with { SlowShare = 5e-4 };
        var all = peaks.Select(shape ?? (peak => peak)).Append(ethanol).Select(peak => peak with
        {
            RetentionMin = (peak.RetentionMin * stretch) + (Within(0.05) / 60),
            SigmaS = peak.SigmaS * (1 + Within(0.01)),
        });
        return new SyntheticTrace([.. all]) { Seed = random.Next(), RunMin = 8.5, RateHz = 10, Noise = 0.002, Bleed = 0.2 }
            .ToSignal();
    }
}
