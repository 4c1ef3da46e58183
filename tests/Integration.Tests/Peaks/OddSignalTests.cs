using Congener.Integration.Peaks;
using Congener.Integration.V1;
using Congener.Metrology;

namespace Congener.Integration.Tests.Peaks;

public class OddSignalTests
{
    [Theory]
    [InlineData("two points")]
    [InlineData("zero")]
    [InlineData("flat")]
    [InlineData("ramp")]
    [InlineData("step")]
    [InlineData("noise")]
    [InlineData("flickering last digit")]
    [InlineData("one spike")]
    [InlineData("dips")]
    public void A_signal_without_peaks_gives_none(string kind)
    {
        double[] noise = new SyntheticTrace([]) { Bleed = 0.5 }.ToSignal().Values;
        double[] values = kind switch
        {
            "two points" => [1, 2],
            "zero" => new double[500],
            "flat" => [.. noise.Select(_ => 7.3)],
            "ramp" => [.. noise.Select((_, i) => 0.1 * i)],
            "step" => [.. noise.Select((value, i) => i < 5000 ? value : value + 3)],
            "noise" => noise,
            "flickering last digit" => [.. noise.Select(value => Math.Round(value, 2))],
            "one spike" => [.. noise.Select((_, i) => i == 900 ? 50.0 : 0)],
            _ => new SyntheticTrace([new(3, -5), new(6, -50), new(6.5, -20)]).ToSignal().Values,
        };

        Assert.Empty(Integrator.Integrate(new Signal(0, 0.05, values)).Peaks);
    }

    [Theory]
    [InlineData(0.5)]
    [InlineData(0.9)]
    [InlineData(0.98)]
    public void Filtered_noise_is_not_taken_for_peaks(double memory)
    {
        for (int seed = 0; seed < 10; seed++)
        {
            var signal = new SyntheticTrace([]) { Seed = seed, Offset = 0 }.ToSignal();
            for (int pass = 0; pass < 2; pass++)
            {
                for (int i = 1; i < signal.Values.Length; i++)
                {
                    signal.Values[i] = (memory * signal.Values[i - 1]) + ((1 - memory) * signal.Values[i]);
                }
            }

            Assert.Empty(Integrator.Integrate(signal with { Values = signal.Values[500..] }).Peaks);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(0.4)]
    public void A_noiseless_trace_is_integrated(double bleed) =>
        Truth.Recovered(SyntheticTrace.Spirit(50) with { Noise = 0, Bleed = bleed }, 0.005);

    [Theory]
    [InlineData(21)]
    [InlineData(60)]
    [InlineData(600)]
    public void A_short_noiseless_trace_of_one_peak_is_integrated(int points)
    {
        double sigma = points / 12.0;
        double[] values = [.. Enumerable.Range(0, points).Select(i => Math.Exp(-0.5 * Math.Pow((i - (points / 2)) / sigma, 2)))];

        var peak = Assert.Single(Integrator.Integrate(new Signal(0, 1, values)).Peaks);

        Assert.Equal(1, peak.Area / (sigma * Math.Sqrt(Math.Tau)), 0.01);
    }

    [Theory]
    [InlineData(1e-200)]
    [InlineData(1e-9)]
    [InlineData(1e290)]
    public void The_unit_does_not_matter(double scale)
    {
        var signal = SyntheticTrace.Spirit(10).ToSignal();
        var wanted = Integrator.Integrate(signal).Peaks;

        var peaks = Integrator.Integrate(signal with { Values = [.. signal.Values.Select(value => value * scale)] }).Peaks;

        Assert.Equal(wanted.Count, peaks.Count);
        Assert.All(wanted.Zip(peaks), pair => Assert.Equal(1, pair.Second.Area / scale / pair.First.Area, 1e-6));
    }

    [Theory]
    [InlineData(double.NaN)]
    [InlineData(double.NegativeInfinity)]
    public void A_reading_that_is_no_number_is_refused(double reading) =>
        Assert.Throws<BadInputException>(() => Integrator.Integrate(new Signal(0, 1, [1, 2, reading, 5, 1])));

    [Fact]
    public void Any_signal_gives_a_well_formed_table()
    {
        for (int seed = 0; seed < 1500; seed++)
        {
            var random = new Random(seed);
            var signal = new Signal(-1, 0.2, Jumble(random));
            double at = random.NextDouble() * signal.EndS / 60;
            TimedEvent[] events =
                [new() { Action = (TimedAction)random.Next(1, 6), FromMin = at, ToMin = at + random.NextDouble() }];

            var peaks = Integrator.Integrate(signal, seed % 2 == 0 ? events : null).Peaks;

            Assert.Equal(peaks.OrderBy(peak => peak.RetentionMin), peaks);
            Assert.All(peaks, peak =>
            {
                Assert.True(peak.Area > 0 && peak.Height > 0 && peak.StartMin < peak.EndMin, $"seed {seed}: {peak}");
                Assert.InRange(peak.RetentionMin, peak.StartMin, peak.EndMin);
                Assert.DoesNotContain("NaN", peak.ToString(), StringComparison.Ordinal);
                Assert.DoesNotContain("Infinity", peak.ToString(), StringComparison.Ordinal);
            });
        }
    }

    private static double[] Jumble(Random random)
    {
        double[] values = new double[2 + random.Next(random.Next(2) == 0 ? 40 : 1500)];
        double noise = random.Next(3) * Math.Pow(10, -random.Next(5)), walk = 0, memory = random.Next(2);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = walk = (memory * walk) + (noise * (random.NextDouble() - 0.5));
        }

        for (int shapes = random.Next(25); shapes > 0; shapes--)
        {
            double centre = random.Next(values.Length), width = 0.3 + random.Next(20), height = Math.Pow(10, random.Next(-1, 4));
            int kind = random.Next(10);
            for (int i = 0; i < values.Length; i++)
            {
                double x = (i - centre) / width;
                values[i] += height * (kind == 0 ? (Math.Abs(x) < 1 ? 1 : 0) : Math.Exp(-x * x) * (kind == 1 ? -1 : 1));
            }
        }

        return random.Next(4) switch
        {
            0 => [.. values.Select(value => Math.Round(value))],
            1 => [.. values.Select(value => value % 300)],
            _ => values,
        };
    }
}
