using System.Text;
using Congener.Acquisition.InstrumentFiles;
using Congener.Integration.Peaks;
using Congener.Tests.Support;

namespace Congener.Benchmarks;

/// <summary>What ten times the points cost to read and integrate: sampled faster, and in a longer run with more peaks.</summary>
internal static class IntegrationScaling
{
    private const int Rounds = 40;
    private const double Most = 12;

    public static Task<bool> RunAsync(string[] _)
    {
        var spirit = SyntheticTrace.Spirit(100);
        var repeated = Enumerable.Range(0, 10).SelectMany(
            run => spirit.Peaks.Select(peak => peak with { RetentionMin = peak.RetentionMin + (run * spirit.RunMin) }));
        return Task.FromResult(
            Compare("ten times the rate", spirit, spirit with { RateHz = 10 * spirit.RateHz })
            & Compare(
                "ten times the run and the peaks", spirit, spirit with { RunMin = 10 * spirit.RunMin, Peaks = [.. repeated] }));
    }

    private static bool Compare(string what, SyntheticTrace small, SyntheticTrace large)
    {
        byte[] smallFile = Encoding.UTF8.GetBytes(small.ToCsv()), largeFile = Encoding.UTF8.GetBytes(large.ToCsv());
        double smallS = double.MaxValue, largeS = double.MaxValue;
        for (int round = 0; round < Rounds; round++)
        {
            // Ten small runs together are as likely to be interrupted as one large one.
            smallS = Math.Min(smallS, Measure.Seconds(() => Integrate(smallFile, times: 10)) / 10);
            largeS = Math.Min(largeS, Measure.Seconds(() => Integrate(largeFile, times: 1)));
        }

        double smallMb = Megabytes(smallFile), largeMb = Megabytes(largeFile);
        return Measure.Report(
            $"{what}: {1000 * smallS:F2} to {1000 * largeS:F2} ms ({largeS / smallS:F1} times), "
            + $"{smallMb:F2} to {largeMb:F2} MB allocated ({largeMb / smallMb:F1} times; at most {Most})",
            largeS <= Most * smallS && largeMb <= Most * smallMb);
    }

    private static double Megabytes(byte[] file)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        Integrate(file, times: 1);
        return (GC.GetAllocatedBytesForCurrentThread() - before) / 1e6;
    }

    private static void Integrate(byte[] file, int times)
    {
        for (int i = 0; i < times; i++)
        {
            Integrator.Integrate(InstrumentFile.Read("trace.csv", file)[0].Signal!);
        }
    }
}
