using System.Text;
using Congener.LiveRuns;
using Congener.Metrology;
using Congener.Metrology.Compounds;

namespace Congener.Agent.Simulation;

/// <summary>
/// A wax column and a flame detector, with noise, drift and an imperfect syringe. The same seed gives the same runs.
/// </summary>
public sealed class VirtualChromatograph(int seed)
{
    /// <summary>Long enough for the last compound.</summary>
    public const double RunMin = 12;

    // Absolute alcohol then stays within a range of 1 V.
    private const double MvSecondsPerMgPerL = 0.005;
    private const double NoiseMv = 0.0001, OffsetMv = 5, BleedMv = 0.01, TailS = 0.4, SyringeShare = 0.01;

    // The area per mass is relative to ethanol's.
    private static readonly Dictionary<string, (double RetentionMin, double Response)> Column = new()
    {
        ["diethyl ether"] = (2.9, 0.95),
        ["acetaldehyde"] = (3.3, 0.75),
        ["acetone"] = (3.7, 1.05),
        ["methyl acetate"] = (4.0, 0.66),
        ["ethyl acetate"] = (4.3, 0.77),
        ["methanol"] = (4.6, 0.82),
        ["2-propanol"] = (4.9, 1.1),
        [Compound.Ethanol] = (5.35, 1),
        ["2-butanol"] = (6.2, 1.45),
        ["1-propanol"] = (6.6, 1.5),
        ["isobutanol"] = (7.6, 1.6),
        ["isoamyl acetate"] = (8.2, 1.35),
        ["1-butanol"] = (8.7, 1.6),
        ["isoamyl alcohol"] = (10.1, 1.6),
        ["1-pentanol"] = (10.7, 1.62),
        ["1-hexanol"] = (11.3, 1.65),
    };

    private readonly Random random = new(seed);

    /// <exception cref="BadInputException">The liquid holds a compound that the column has no time for.</exception>
    public static void Check(Liquid liquid)
    {
        if (liquid.Shares.Keys.FirstOrDefault(compound => !Column.ContainsKey(compound)) is { } unknown)
        {
            throw new BadInputException($"The simulator's column has no {unknown}. It has {string.Join(", ", Column.Keys)}.");
        }
    }

    /// <summary>The detector's output in mV, from the injection on.</summary>
    public double[] Run(VirtualInjection injection, double intervalS, int points)
    {
        Check(injection.Liquid);
        var values = new double[points];
        var (syringe, stretch) = (1 + (SyringeShare * Normal()), 1 + (0.0005 * Normal()));
        foreach (var compound in injection.Liquid.Shares.Keys)
        {
            var (retentionMin, response) = Column[compound];
            var area = syringe * MvSecondsPerMgPerL * response * injection.Liquid.MgPerL(compound);
            AddPeak(values, intervalS, 60 * retentionMin * stretch, compound == Compound.Ethanol ? 2 : 1.1, area);
        }

        var (tail, lag) = (0.0, 1 - Math.Exp(-intervalS / TailS));
        var (gain, ceiling) = injection.Fault switch
        {
            RunFault.Overload => (20, double.MaxValue),
            RunFault.Clipping => (1, OffsetMv + (0.6 * values.Max())),
            _ => (1, double.MaxValue),
        };
        for (var i = 0; i < points; i++)
        {
            tail += lag * (values[i] - tail);
            var baseline = OffsetMv + (BleedMv * Math.Pow(i * intervalS / 60 / RunMin, 2));
            values[i] = Math.Min(baseline + (gain * tail), ceiling) + (NoiseMv * Normal());
        }

        return values;
    }

    /// <summary>Writes a run under the sample's name as a data system does: bit by bit, while it lasts.</summary>
    /// <param name="speed">Times real time.</param>
    /// <exception cref="IOException">The file exists.</exception>
    public async Task WriteAsync(VirtualInjection injection, string path, double speed, CancellationToken cancel)
    {
        const double IntervalS = 0.05;
        var run = new RunFile(Guid.NewGuid().ToString("N"), DateTimeOffset.Now, IntervalS)
        {
            SampleName = injection.Name,
            Source = "Congener simulator",
            Simulated = true,
        };
        var values = Run(injection, IntervalS, (int)Math.Round(RunMin * 60 / IntervalS));

        // About two writes a second.
        var piece = (int)Math.Clamp(speed / 2 / IntervalS, 1, values.Length);
        await using var file = new FileStream(path, FileMode.CreateNew, FileAccess.Write, FileShare.Read, bufferSize: 0);
        await file.WriteAsync(Encoding.UTF8.GetBytes(run.Header()), cancel);
        foreach (var (number, some) in values.Chunk(piece).Index())
        {
            await Task.Delay(TimeSpan.FromSeconds(some.Length * IntervalS / speed), cancel);
            await file.WriteAsync(Encoding.UTF8.GetBytes(run.Lines(number * piece, some)), cancel);
        }

        await file.WriteAsync(Encoding.UTF8.GetBytes(RunFile.EndLine(values.Length)), cancel);
    }

    private static void AddPeak(double[] values, double intervalS, double centreS, double sigmaS, double area)
    {
        var last = Math.Min(values.Length - 1, (int)((centreS + (8 * sigmaS)) / intervalS));
        for (var i = Math.Max(0, (int)((centreS - (8 * sigmaS)) / intervalS)); i <= last; i++)
        {
            var z = ((i * intervalS) - centreS) / sigmaS;
            values[i] += area / (sigmaS * Math.Sqrt(Math.Tau)) * Math.Exp(-z * z / 2);
        }
    }

    private double Normal() => Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(Math.Tau * random.NextDouble());
}
