using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

public class OverloadTests
{
    public static TheoryData<string, double, double, double> Faults()
    {
        var faults = new TheoryData<string, double, double, double>();
        foreach (string kind in new[] { "hard", "noisy", "soft", "wrap", "signed wrap", "fold", "mark", "negative mark", "zero" })
        {
            foreach (var (rateHz, overloadS) in new[] { (20.0, 0.0), (5, 0), (50, 6) })
            {
                faults.Add(kind, kind == "fold" ? 0.6 : 0.1, rateHz, overloadS);
                faults.Add(kind, kind == "soft" ? 0.35 : 0.85, rateHz, overloadS);
            }
        }

        return faults;
    }

    [Theory]
    [MemberData(nameof(Faults))]
    public void An_overloaded_solvent_is_one_flagged_peak_and_the_rest_are_sound(
        string kind, double share, double rateHz, double overloadS)
    {
        var trace = SyntheticTrace.Spirit(100) with { RateHz = rateHz };
        var peaks = trace.Peaks.Select(peak => peak.Area > 1e5 ? peak with { OverloadS = overloadS } : peak);
        trace = trace with { Peaks = [.. peaks] };
        var signal = Distort(trace.ToSignal(), kind, share);

        var table = Integrator.Integrate(signal);

        Assert.Equal(10, table.Peaks.Count);
        Assert.Same(table.Peaks[5], Assert.Single(table.Peaks, peak => peak.Defect.Length > 0));
        Assert.StartsWith("clipped", PeakMeasure.Between(signal, 5, 5.5, null, table.Noise).Defect, StringComparison.Ordinal);
        Assert.Equal(1, table.Peaks[3].Area / trace.Peaks[3].Area, 0.01);
    }

    [Fact]
    public void Every_peak_that_reaches_the_ceiling_is_flagged()
    {
        var signal = new SyntheticTrace([new(3, 1000), new(3.12, 200), new(5, 30), new(7, 110)]).ToSignal();

        var peaks = Integrator.Integrate(signal with { Values = [.. signal.Values.Select(value => Math.Min(value, 48))] }).Peaks;

        Assert.Equal([true, true, false, true], peaks.Select(peak => peak.Defect.Length > 0));
    }

    [Fact]
    public void Sound_peaks_are_not_flagged_whatever_their_shape_rate_and_rounding()
    {
        var random = new Random(5);
        for (int seed = 0; seed < 400; seed++)
        {
            var peak = new SyntheticPeak(1 + (random.NextDouble() / 10), Math.Pow(10, (7 * random.NextDouble()) - 1.5))
            {
                OverloadS = random.Next(3) == 0 ? 0 : random.Next(-20, 20),
                TailS = random.NextDouble(),
            };
            var signal = new SyntheticTrace([peak]) { Seed = seed, RunMin = 3, RateHz = 1 + random.Next(60) }.ToSignal();
            double step = (signal.Values.Max() - 12) / Math.Pow(10, 0.7 + (4 * random.NextDouble()));
            signal = signal with { Values = [.. signal.Values.Select(value => step * Math.Round(value / step))] };

            Assert.All(Integrator.Integrate(signal).Peaks, found => Assert.True(found.Defect == "", $"{seed} {peak}: {found}"));
        }
    }

    [Fact]
    public void Two_compounds_in_one_blunt_peak_below_the_solvent_are_not_flagged()
    {
        var trace = new SyntheticTrace([new(3, 100_000), new(8, 500), new(8.04, 500)]);

        Assert.All(Integrator.Integrate(trace.ToSignal()).Peaks, (Peak peak) => Assert.Empty(peak.Defect));
    }

    private static Signal Distort(Signal signal, string kind, double share)
    {
        double ceiling = share * signal.Values.Max();
        var random = new Random(1);
        return signal with
        {
            Values = [.. signal.Values.Select(value => kind switch
            {
                "soft" => ceiling * Math.Tanh(value / ceiling),
                _ when value < ceiling => value,
                "hard" => ceiling,
                "noisy" => ceiling * (1 + (0.01 * (random.NextDouble() - 0.5))),
                "wrap" => value % ceiling,
                "signed wrap" => ((value + ceiling) % (2 * ceiling)) - ceiling,
                "fold" => (2 * ceiling) - value,
                "mark" => 9.9e37,
                "negative mark" => int.MinValue,
                _ => 0,
            })],
        };
    }
}
