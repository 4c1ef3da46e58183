using Congener.Tests.Support;

namespace Congener.Benchmarks;

/// <summary>The main job on an existing store, beside starting and stopping that store and the host with no work.</summary>
internal static class AnalyzeSpeed
{
    private const int Rounds = 7;
    private const double MostSeconds = 5, MostTimes = 2;

    public static async Task<bool> RunAsync(string[] _)
    {
        var scratch = Directory.CreateTempSubdirectory("congener-benchmark").FullName;
        try
        {
            string[] store = ["--data", Path.Join(scratch, "data")];
            await Measure.ProcessAsync("dotnet", [Measure.Tool, "analyze", FreshCopy(scratch, 0), .. store]);
            List<double> idle = [], busy = [];
            for (var round = 1; round <= Rounds; round++)
            {
                string[] list = [Measure.Tool, "batch", "list", "--count", "1", .. store];
                idle.Add((await Measure.ProcessAsync("dotnet", list)).Seconds);
                string[] analyze = [Measure.Tool, "analyze", FreshCopy(scratch, round), .. store];
                busy.Add((await Measure.ProcessAsync("dotnet", analyze)).Seconds);
            }

            Console.WriteLine(
                $"{Environment.ProcessorCount} cores, least of {Rounds} rounds; the slowest analyze took {busy.Max():F2} s");
            return Measure.Report($"analyze raw-traces: {busy.Min():F2} s (at most {MostSeconds})", busy.Min() <= MostSeconds)
                & Measure.Report(
                    $"with no work: {idle.Min():F2} s, so {busy.Min() / idle.Min():F2} times as long (at most {MostTimes})",
                    busy.Min() <= MostTimes * idle.Min());
        }
        finally
        {
            Directory.Delete(scratch, recursive: true);
        }
    }

    // The store knows bytes that it has seen, so each round's files end in more empty lines.
    private static string FreshCopy(string scratch, int round)
    {
        var copy = Directory.CreateDirectory(Path.Join(scratch, $"batch-{round}")).FullName;
        foreach (var file in Directory.EnumerateFiles(Repository.PathOf("examples", "raw-traces")))
        {
            File.WriteAllText(Path.Join(copy, Path.GetFileName(file)), File.ReadAllText(file) + new string('\n', round));
        }

        return copy;
    }
}
