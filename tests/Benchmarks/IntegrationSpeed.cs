using System.Globalization;
using Congener.Acquisition.InstrumentFiles;
using Congener.Integration.Peaks;
using Congener.Metrology;
using Congener.Tests.Support;

namespace Congener.Benchmarks;

/// <summary>
/// The integrator and the whole command beside the reference folder's SciPy integrator, on its simulated traces.
/// </summary>
internal static class IntegrationSpeed
{
    private const int Traces = 200, Rounds = 5;
    private const double Target = 3;

    /// <param name="words">A Python that has SciPy, if not Debian's.</param>
    public static async Task<bool> RunAsync(string[] words)
    {
        string python = words is [var given] ? given : "/usr/bin/python3", tools = Repository.PathOf("..", "shared", "tools");
        if (!Directory.Exists(tools))
        {
            return Measure.Report("The baseline is in the reference folder ../shared, which is absent.", false);
        }

        var folder = Directory.CreateTempSubdirectory("congener-benchmark").FullName;
        try
        {
            await Measure.ProcessAsync(python, ["-B", Path.Combine(tools, "traces.py"), folder, "1", $"{Traces}"]);
            return await CompareAsync(python, Path.Combine(tools, "scipy_baseline.py"), Directory.GetFiles(folder, "???.csv"));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    private static async Task<bool> CompareAsync(string python, string baseline, string[] files)
    {
        Signal[] signals = Array.ConvertAll(files, file => InstrumentFile.Read(file, File.ReadAllBytes(file))[0].Signal!);
        string[] command = ["peaks", .. files, "--format", "json"];
        List<double> ours = [], theirs = [], ourProcess = [], theirProcess = [];
        for (int round = 0; round < Rounds; round++)
        {
            var (seconds, note) = await Measure.ProcessAsync(python, [baseline, .. command]);
            theirProcess.Add(seconds);
            theirs.Add(double.Parse(note.Split(' ')[0], CultureInfo.InvariantCulture));
            ourProcess.Add((await Measure.ProcessAsync("dotnet", [Measure.Tool, .. command])).Seconds);
            ours.Add(Measure.Seconds(() => Array.ForEach(signals, signal => Integrator.Integrate(signal))));
        }

        Console.WriteLine($"{files.Length} traces, {Environment.ProcessorCount} cores, least of {Rounds} rounds");
        return Report("integrating a trace on one core", ours.Min() / files.Length, theirs.Min() / files.Length)
            & Report("the whole process", ourProcess.Min(), theirProcess.Min());
    }

    private static bool Report(string what, double oursS, double theirsS) => Measure.Report(
        $"{what}: {1000 * oursS:G4} ms, SciPy {1000 * theirsS:G4} ms, {theirsS / oursS:F1} times as fast (target {Target})",
        theirsS >= Target * oursS);
}
