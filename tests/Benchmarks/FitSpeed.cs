using System.Globalization;
using Congener.Acquisition.RawFiles;
using Congener.Acquisition.V1;
using Congener.Integration.Fitting;
using Congener.Integration.Identifications;
using Congener.Integration.Runs;
using Congener.Integration.V1;
using Congener.Methods.V1;
using Congener.Metrology;
using Congener.Tests.Support;

namespace Congener.Benchmarks;

/// <summary>Crowded days from their files to their areas on one core, beside the reference folder's sketch of the fit.</summary>
internal static class FitSpeed
{
    private const int Days = 4, Rounds = 2;
    private const double Target = 3;

    // The sketch's own work on one thread, without Python's start.
    private const string Sketch = """
        import os, sys, time
        os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", LM_SO=sys.argv[2])
        sys.path.insert(0, sys.argv[1])
        import fit
        started = time.process_time()
        for day in sys.argv[3:]:
            fit.integrate(day)
        sys.stderr.write(f"\n{time.process_time() - started}")
        """;

    /// <param name="words">A Python that has SciPy, if not Debian's.</param>
    public static async Task<bool> RunAsync(string[] words)
    {
        string python = words is [var given] ? given : "/usr/bin/python3", tools = Repository.PathOf("..", "shared", "tools");
        if (!Directory.Exists(tools))
        {
            return Measure.Report("The sketch is in the reference folder ../shared, which is absent.", false);
        }

        var folder = Directory.CreateTempSubdirectory("congener-benchmark").FullName;
        try
        {
            string sketch = Path.Combine(tools, "sketch"), solver = Path.Combine(folder, "lm.so");
            await Measure.ProcessAsync(python, ["-B", Path.Combine(tools, "days.py"), "write", folder, "1", $"{Days}"]);
            await Measure.ProcessAsync(
                "gcc", ["-O3", "-march=native", "-shared", "-fPIC", "-o", solver, Path.Combine(sketch, "lm.c"), "-lm"]);
            return await CompareAsync(python, ["-B", "-c", Sketch, sketch, solver], Directory.GetDirectories(folder));
        }
        finally
        {
            Directory.Delete(folder, recursive: true);
        }
    }

    // Both sides count processor time, ours with the compiler's and the collector's threads.
    private static async Task<bool> CompareAsync(string python, string[] sketch, string[] days)
    {
        List<double> ours = [], theirs = [];
        for (var round = 0; round < Rounds; round++)
        {
            var (_, note) = await Measure.ProcessAsync(python, [.. sketch, .. days]);
            theirs.Add(double.Parse(note.Split('\n')[^1], CultureInfo.InvariantCulture) / Days);
            var started = Environment.CpuUsage.TotalTime;
            foreach (var day in days)
            {
                await IntegrateAsync(day);
            }

            ours.Add((Environment.CpuUsage.TotalTime - started).TotalSeconds / Days);
        }

        Console.WriteLine($"{Days} days of 15 runs, least of {Rounds} rounds");
        return Measure.Report(
            $"a crowded day: {ours.Min():F2} s, the sketch {theirs.Min():F2} s, {theirs.Min() / ours.Min():F1} times as fast "
            + $"(target {Target})",
            theirs.Min() >= Target * ours.Min());
    }

    private static async Task IntegrateAsync(string day)
    {
        IEnumerable<string[]> Rows(string sheet) =>
            File.ReadLines(Path.Combine(day, sheet)).Skip(1).Select(row => row.Split(','));
        var batch = new Batch();
        var method = new MethodDefinition { Reference = Reference.Ethanol, ReferenceCompound = "ethanol" };
        batch.Retention.AddRange(Rows("retention.csv").Select(row =>
            new RetentionTime { Compound = row[0], RetentionMin = double.Parse(row[1], CultureInfo.InvariantCulture) }));
        var held = new StandardContents { Name = "Standard", Compounds = { batch.Retention.Select(time => time.Compound) } };
        var (tables, signals) = (new List<PeaksIntegrated>(), new Dictionary<string, Signal?>());
        foreach (var row in Rows("sequence.csv"))
        {
            var run = new Run { Id = row[2], File = new RawFile { Name = row[2], Sha256 = row[2] } };
            var recording = RunSignal.Of(run, await File.ReadAllBytesAsync(Path.Combine(day, row[2])));
            var role = row[1] == "standard" ? Role.Standard : Role.Sample;
            batch.Injections.Add(new Injection { Name = row[0], Role = role, Run = run });
            tables.Add(new PeaksIntegrated(RunTable.Of(recording, [], vendorPeaks: false)) { RunId = run.Id });
            signals[run.Id] = RunTable.SignalOf(recording);
        }

        var identified = await Identification.OfAsync(
            batch, method, new BatchPlan { Standards = { held } }, tables, [],
            new FitSources(run => Task.FromResult(signals[run.Id])));
        if (identified.Injections.All(injection => injection.Parts.Count == 0))
        {
            throw new InvalidOperationException($"Nothing was fitted in {day}.");
        }
    }
}
